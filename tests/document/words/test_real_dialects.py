"""Real files of each dialect, against a reading of each that shares no code with Cascade."""

import re
from xml.etree import ElementTree

import pytest
from helpers import data
from lxml import etree

import cascade
from cascade.corpus.opening import open_corpus
from cascade.document.words.places import PlacedSentence
from cascade.workbench.passages import Passages
from cascade.workbench.score.comparing import sentences_in
from cascade.workbench.search.searching import PatternSearch

MENOTA = "{http://www.menota.org/ns/1.0}"


def named(root, *names):
    return [element for element in root.iter() if element.tag.rpartition("}")[2] in names]


def universal(root):
    return [(w.text, re.match(r"UPosTag=(\w+)", w.get("msd"))[1]) for w in named(root, "w", "pc")]


def folia(root):
    tags = [w.find("{*}pos") for w in named(root, "w")]
    forms = [w.findtext("{*}t") for w in named(root, "w")]
    return [(f, "" if t is None else t.get("class")) for f, t in zip(forms, tags, strict=True)]


def in_attributes(name, form, tag):
    return lambda root: [(w.get(form), w.get(tag)) for w in root.iter(name) if w.get(form)]


def alpino(root):
    words = sorted(root.iterfind(".//node[@word]"), key=lambda node: int(node.get("begin")))
    return [(w.get("word"), w.get("pos")) for w in words]


def menota(root):
    def form(word):
        levels = [
            "".join(word.find(MENOTA + level).itertext()) for level in ("norm", "dipl", "facs")
        ]
        return next(filter(str.strip, levels), "").strip()

    return [(form(w), w.get(f"{MENOTA}msa", "")) for w in named(root, "w", "pc") if form(w)]


READINGS = {
    "dialects/alpino.xml": alpino,
    "dialects/folia-chunking.xml": folia,
    "dialects/folia-sonar.xml": folia,
    "dialects/proiel.xml": in_attributes("token", "form", "part-of-speech"),
    "xml/bnc-FX8.xml": lambda root: [
        (w.text.strip(), w.get("pos", w.get("c5"))) for w in named(root, "w", "c")
    ],
    "xml/menota-sample.external-entities.xml": menota,
    "xml/opencorpora-annot.xml": lambda root: [
        (w.get("text"), w.find(".//g").get("v")) for w in root.iter("token")
    ],
    "xml/parlamint-tr.ana.xml": universal,
    "xml/siparl.ana.xml": universal,
    "xml/tiger-smultron_de_banana.xml": in_attributes("t", "word", "pos"),
}
WITH_SENTENCES = [name for name in READINGS if "menota" not in name]


def independently(name):
    # Entities whose DTD is absent stay as they are written.
    text = re.sub(r"&(?!#|(amp|lt|gt|quot|apos);)", "&amp;", data(name).read_text("utf-8"))
    return READINGS[name](ElementTree.fromstring(re.sub(r"<!DOCTYPE.*?]>", "", text, flags=re.S)))


def written(path):
    return [(w.form, w.tag) for s in sentences_in([path], None) for w in s.words]


@pytest.mark.parametrize("name", READINGS)
def test_writers_see_the_words_and_tags(name):
    assert written(data(name)) == independently(name)


@pytest.mark.parametrize("name", WITH_SENTENCES)
def test_show_and_grep_see_the_same(name):
    expected = independently(name)
    trees = [passage.trees[0] for passage in Passages(open_corpus(data(name)).xml)]
    shown = [
        (w.text, w.element.get("pos", "")) for tree in trees for w in PlacedSentence(tree).words
    ]
    assert shown == expected
    form, tag = expected[2]
    pattern = f'[text="{form}" and @pos="{tag}"]' if tag else f'[text="{form}"]'
    hits = list(PatternSearch(pattern).hits(open_corpus(data(name)).xml, 10, False))
    assert [hit.match for hit in hits] == [form] * expected.count((form, tag))


@pytest.mark.parametrize("name", WITH_SENTENCES)
def test_a_view_gives_back_all_that_it_was_given(name, tmp_path):
    steps = """<set select=".//w | .//pc | .//c" attribute="seen" value="{.}/{@pos}"/>"""
    result = cascade.load(f'<multiquery unit="s" view="plain">{steps}</multiquery>').run(data(name))
    seen = [element.attrib.pop("seen") for element in result.root.iterfind(".//*[@seen]")]
    assert sorted(seen) == sorted(f"{form}/{tag}" for form, tag in independently(name))
    original = etree.parse(data(name)).getroot()
    assert etree.tostring(result.root, method="c14n") == etree.tostring(original, method="c14n")


def test_heads_of_parlamint():
    path = data("xml/siparl.ana.xml")
    root = ElementTree.parse(path).getroot()
    forms = {
        w.get("{http://www.w3.org/XML/1998/namespace}id"): w.text for w in named(root, "w", "pc")
    }
    links = [(link.get("target").replace("#", "").split(), link) for link in named(root, "link")]
    expected = [
        (forms[word], forms.get(head), link.get("ana").partition(":")[2].replace("_", ":"))
        for (head, word), link in links
    ]
    found = [
        (
            w.form,
            [None, *(v.form for v in s.words)][int(w.attributes["dephead"])],
            w.attributes["deprel"],
        )
        for s in sentences_in([path], None)
        for w in s.words
    ]
    assert found == expected
