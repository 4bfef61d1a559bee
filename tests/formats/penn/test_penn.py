"""The kinds of Penn trees and tagged text."""

import re

import pytest
from helpers import data
from lxml import etree
from nltk import Tree

from cascade import CascadeError
from cascade.formats import write_corpus


def words(xml):
    return [(w.text, tag(w), w.get("lemma")) for w in etree.fromstring(xml).iter("w")]


def tag(word):
    return "-".join(filter(None, [word.get("pos"), word.get("function")])) or None


def body(xml):
    return xml.removeprefix("<corpus>\n").removesuffix("\n</corpus>\n")


def write(xml, format):
    return "".join(write_corpus([xml], format, "f"))


def nltk_trees(text):
    return Tree.fromstring(f"(FILE {text})")


def test_cess_has_the_words_of_its_three_part_leaves(read):
    content = data("dialects/cess.tbf").read_bytes()
    leaves = re.findall(r"\(([^\s()]+) ([^\s()]+) ([^\s()]+)\)", content.decode("latin-1"))
    assert len(leaves) > 100
    assert words(read(content)) == [(form, pos, lemma) for pos, form, lemma in leaves]


def test_floresta_has_the_words_that_nltk_reads(read):
    content = data("dialects/floresta.ptb").read_bytes()
    text = re.sub(r"(?m)^#.*", "", content.decode("latin-1"))
    expected = nltk_trees(re.sub(r"\((\W)\)", r"(\1 \1)", text)).pos()
    assert [word[:2] for word in words(read(content))] == expected


def test_icepahc_has_the_words_that_nltk_reads(read):
    text = data("dialects/icepahc.psd").read_text("utf-8")
    leaves = nltk_trees(text).pos()
    expected = [
        (leaf, pos)
        for leaf, pos in leaves
        if pos not in ("ID", "CODE") and leaf != "0" and leaf[0] != "*"
    ]
    xml = read(text)
    assert [(f"{form}-{lemma}", pos) for form, pos, lemma in words(xml)] == expected
    assert etree.fromstring(xml).xpath("s/@id") == [leaf for leaf, pos in leaves if pos == "ID"]


def test_untagged_wsj_has_the_words_of_the_tagged_one(read):
    tagged = nltk_trees(data("wsj/parsed/wsj_0003.mrg").read_text()).pos()
    expected = [(form, None, None) for form, pos in tagged if pos != "-NONE-"]
    assert words(read(data("dialects/wsj.prd").read_text())) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "( (METADATA (YEAR 1350) (BY anon)) (IP (CODE {a}) (NP *con*) (C 0) (NUM 0)) (ID A,1))",
            '<s metadata="(YEAR 1350) (BY anon)" id="A,1"><IP><code form="{a}"/> '
            '<NP><trace form="*con*"/></NP> <C><trace form="0"/></C> <w pos="NUM">0</w></IP></s>',
        ),
        ("( (CODE <P_2>) (ID A,2))", "<!-- (CODE <P_2>) (ID A,2) -->"),
        (
            "(S (SYM *) (CD 0) (ID well-known) (UH *sigh*))",
            '<s><S><w pos="SYM">*</w> <w pos="CD">0</w> <w pos="ID">well-known</w> '
            '<w pos="UH">*sigh*</w></S></s>',
        ),
        (
            "(S (NP Ann) (VP says (SBAR 0 (S (NP 0 degrees) (VP *T*-1)))) .)",
            '<s><S><NP><w>Ann</w></NP> <VP><w>says</w> <SBAR><trace form="0"/> <S><NP><w>0</w> '
            '<w>degrees</w></NP> <VP><trace form="*T*-1"/></VP></S></SBAR></VP> <w>.</w></S></s>',
        ),
        (
            "(S (NP big birds) (VP sing songs))",
            "<s><S><NP><w>big</w> <w>birds</w></NP> <VP><w>sing</w> <w>songs</w></VP></S></s>",
        ),
        (
            "(S (NP Ann) (VP (V sings)) (!))",
            '<s><S><w pos="NP">Ann</w> <VP><w pos="V">sings</w></VP> <w pos="!">!</w></S></s>',
        ),
        (
            "(S (NP Ann/NNP) sings/VBZ)",
            '<s><S><NP><w pos="NNP">Ann</w></NP> <w pos="VBZ">sings</w></S></s>',
        ),
    ],
)
def test_conventions(text, expected, read):
    assert body(read(text)) == expected


def test_hyphens_in_words_with_lemmas(read):
    xml = read("( (IP (N co-ops-co-op) (, ---) (V ran-run) (FW etc)) (ID A))")
    assert words(xml) == [
        ("co-ops", "N", "co-op"),
        ("-", ",", "-"),
        ("ran", "V", "run"),
        ("etc", "FW", None),
    ]


def test_hyphens_are_the_words_own_where_the_file_has_no_lemmas(read):
    xml = read("( (IP (D a) (ADJ well-worn) (N path)) (ID A))", "a.psd")
    assert words(xml)[1] == ("well-worn", "ADJ", None)


def test_escapes_are_read_and_written(read):
    tree = r"( (X (A -LRB--RRB-) (B -LCB--RCB-) (C -LSB--RSB-) (D 3\/4) (E \*) (-NONE- *)))" + "\n"
    xml = read(tree)
    assert [word[0] for word in words(xml)] == ["()", "{}", "[]", "3/4", "*"]
    assert write(xml, "brackets") == tree


HEADERS = ["# by us -- (c)", "%% a\n%% b", "/*\nsome (old\n\ntext\n*/", "*x* notice *x*", "<+ x +>"]


@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize(
    "text",
    [
        "(S (D a) (N cat))",
        "(\n (S\n  (d a a)\n  (n cat cat)))",
        "( (S (NP a cat)))",
        "(NP a cat)",
        "a/D cat/N",
        "a_D cat_N",
    ],
)
def test_a_header_hides_no_format(header, text, read):
    xml = read(f"{header}\n{text}\n{header}\n{text}\n")
    assert [word[0] for word in words(xml)] == ["a", "cat"] * 2
    assert len(etree.fromstring(xml).xpath("comment()")) >= 2


@pytest.mark.parametrize(
    "text",
    [
        "(This is a note.)",
        "(S he said) and left (at last)",
        "((laughs)) so we left",
        "# Title\nCall my_function and/or wait.",
        "ice_cream\nhot_dog",
    ],
)
def test_prose_is_still_prose(text, read):
    assert body(read(text)).startswith("<p>")


def test_an_open_comment_is_an_error(read):
    with pytest.raises(CascadeError, match=r"a.psd:2: the comment that begins here has no \*/"):
        read("(S (N a))\n/* b\n(S (N c))\n", "a.psd")


def test_a_deep_tree_needs_no_recursion(read):
    assert read("(S " * 2000 + "(N a)" + ")" * 2000, flat=True).count("<w") == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("New_York_NNP 1/2_CD ._.", [("New_York", "NNP"), ("1/2", "CD"), (".", ".")]),
        (r"New_York/NNP 1\/2/CD", [("New_York", "NNP"), ("1/2", "CD")]),
        ("#/# 5/CD\n;/: %/NN", [("#", "#"), ("5", "CD"), (";", ":"), ("%", "NN")]),
    ],
)
def test_tagged_words(text, expected, read):
    assert [word[:2] for word in words(read(text))] == expected


def test_an_escaped_slash_begins_no_tag(read):
    with pytest.raises(CascadeError, match="is not written word/TAG"):
        read(r"a/DT 1\/2", "a.pos")


def test_phrases_of_one_word_show_no_tags(read):
    assert words(read("(S (NP we) (VP (PRT up)))")) == [("we", None, None), ("up", None, None)]
