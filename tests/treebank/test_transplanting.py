"""Trees over corrected sentences, against the same correction made in the tree itself."""

import random
from copy import deepcopy

import pytest
from lxml import etree

from cascade.treebank.store.transplanting import transplant

WORDS = [
    "otter",
    "badger",
    "swims",
    "quickly",
    "under",
    "willow",
    "bridge",
    "every",
    "morning",
    "café",
]


def random_tree(chance):
    root = etree.Element("s")
    for form in chance.sample(WORDS, chance.randint(2, 9)):
        word = etree.SubElement(root, "w", pos="N")
        word.text, word.tail = form, " "
    for _ in range(chance.randint(1, 8)):
        parent = chance.choice([e for e in root.iter() if len(e)])
        start = chance.randrange(len(parent))
        held = parent[start : chance.randint(start + 1, len(parent))]
        parent.insert(start, phrase := etree.Element(chance.choice("ABC")))
        phrase.extend(held)
    return root


def flat(tree):
    source = deepcopy(tree)
    etree.strip_tags(source, *"ABC")
    return source


def shape(element):
    return element.tag, dict(element.attrib), (element.text or "").strip(), [*map(shape, element)]


def correct(tree, chance):
    """Returns whether a tree can follow that for sure."""
    words = list(tree.iter("w"))
    word, kind = chance.choice(words), chance.randrange(6)
    if kind == 0:
        word.tail = "\n  "
    elif kind == 1:
        word.attrib.update({"pos": "V", "lemma": "x"})
    elif kind == 2:
        at = chance.randrange(len(word.text))
        word.text = word.text[:at] + chance.choice(["", "z", "zz"]) + word.text[at + 1 :]
    elif kind == 3:
        word.text = "0"
    elif kind == 4:
        while len(word.getparent()) == 1:
            word = word.getparent()
        word.getparent().remove(word)
    else:
        while word.getnext() is None and word.getparent() is not tree:
            word = word.getparent()
        word.addnext(etree.fromstring("<w>0</w>"))
    return kind < 3


def test_a_tree_follows_any_correction():
    chance = random.Random(1)
    for _ in range(400):
        tree = random_tree(chance)
        expected = deepcopy(tree)
        is_sure = correct(expected, chance)
        found, found_sure = transplant(tree, flat(tree), flat(expected))
        assert (shape(found), found_sure) == (shape(expected), is_sure)
        assert "".join(found.itertext()) == "".join(expected.itertext())


@pytest.mark.parametrize(
    ("tree", "old", "new", "expected", "is_sure"),
    [
        (
            "<A><w>Oters</w></A> <w>nap</w>.",
            "Oters nap.",
            "Otters  nap.",
            "<A><w>Otters</w></A>  <w>nap</w>.",
            True,
        ),
        (
            "<A>cafe\u0301</A> b",
            "cafe\u0301 b",
            "cafe\u0301<!--c--> b",
            "<A>cafe\u0301</A><!--c--> b",
            True,
        ),
        ('<w p="B">a</w>', '<w p="A">a</w>', '<w p="C">a</w>', '<w p="C">a</w>', False),
        ('<w p="B">a</w>', '<w p="A">a</w>', '<w p="A" l="x">a</w>', '<w p="B" l="x">a</w>', True),
        ("<w>the</w>", "<w>teh</w>", '<w l="x">teh</w>', '<w l="x">the</w>', True),
        (
            "<w>into</w> b",
            "<w>in</w> <w>to</w> b",
            "<w>in</w> <w>to</w>  b",
            "<w>into</w>  b",
            True,
        ),
        ("<w>do</w><w>nt</w>", "<w>dont</w>", " <w>dont</w>", " <w>do</w><w>nt</w>", True),
        ("<A>a <B><w>*</w></B></A> b", "a b", "a  b", "<A>a <B><w>*</w></B></A>  b", True),
        ("a<?mark here?> b<!--c-->", "a b<!--c-->", "a  b", "a<?mark here?>  b", True),
        ("<B>a</B> b", "<A>a</A> b", "<A>a</A>  b", "<B>a</B>  b", True),
        ("<A>a b</A> c", "a b c", "a <hi>b c</hi>", "<A>a <hi>b c</hi></A>", False),
        ("<A><w/></A>b", "<w/>b", '<w l="x"/>b', '<A><w l="x"/></A>b', True),
    ],
)
def test_both_sides_changes_are_kept(tree, old, new, expected, is_sure):
    found, found_sure = transplant(*(etree.fromstring(f"<s>{x}</s>") for x in (tree, old, new)))
    assert (etree.tostring(found, encoding=str), found_sure) == (f"<s>{expected}</s>", is_sure)
