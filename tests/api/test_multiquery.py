"""The Python API."""

from itertools import islice
from pathlib import Path

import pytest
from helpers import bracketed, tagged
from lxml import etree

import cascade

MARK = '<multiquery unit="s"><set attribute="a" value="é"/></multiquery>'
OPTIONAL = '<grammar backtrack="optional"><rule match="$WORD">-</rule></grammar>'


def test_the_public_names():
    assert cascade.__all__ == [
        "CascadeError",
        "Multiquery",
        "Problem",
        "Result",
        "Step",
        "Treebank",
        "learn",
        "load",
        "sentences",
    ]


def test_one_multiquery_runs_on_paths_strings_and_elements(files):
    files({"q.xml": MARK, "c.xml": "<c><s/></c>"})
    query, element = cascade.load(Path("q.xml")), etree.fromstring("<x><c><s/></c>tail</x>")[0]
    for corpus in ("c.xml", Path("c.xml"), "<c><s/></c>", element):
        assert query.run(corpus).xml == '<c><s a="é"/></c>'
    assert element[0].attrib == {}


def test_one_multiquery_serves_several_namespaces():
    query = cascade.load('<set select="w" attribute="n" value="{count(../w)}{max(../w)}"/>')
    for namespace in ("urn:a", "", "urn:b", "urn:a"):
        assert query.run(f'<s xmlns="{namespace}"><w>7</w></s>').root[0].get("n") == "17"


def test_a_bundled_multiquery():
    result = cascade.load("en-chunks").run(tagged("the/DT cat/NN sleeps/VBZ"))
    assert result.ok
    assert bracketed(result.root) == "[NP the cat] [VP sleeps]"


def test_problems_are_returned_and_not_printed(capsys):
    result = cascade.load('<constraint test="@a" message="no a"/>').run("\n<s/>")
    assert (result.ok, result.problems) == (False, [cascade.Problem("<string>", 2, "no a")])
    assert capsys.readouterr() == ("", "")


def test_write(tmp_path):
    corpus = '<?xml version="1.0" encoding="ISO-8859-1"?><s/>'
    cascade.load(MARK).run(corpus).write(tmp_path / "out.xml")
    assert etree.parse(tmp_path / "out.xml").getroot().get("a") == "é"


def test_analyses_are_lazy_and_independent():
    query, corpus = cascade.load(OPTIONAL), f"<s>{'a ' * 100}</s>"
    one, other = query.analyses(corpus), query.analyses(corpus)
    kept = [next(one), next(other), *islice(one, 2)]
    assert [analysis.text[-4:] for analysis in kept] == ["- - ", "- - ", "- a ", "a - "]


def test_analyses_takes_one_unit():
    with pytest.raises(cascade.CascadeError, match="holds 2"):
        cascade.load(MARK).analyses("<c><s/><s/></c>")


@pytest.mark.parametrize(
    ("corpus", "message"),
    [
        ("missing.xml", "missing.xml: "),
        ("<c>\n<s></c>", "<string>:2: "),
        ("<c/><c/>", "<string>:1: "),
    ],
)
def test_a_bad_corpus_raises(files, corpus, message):
    with pytest.raises(cascade.CascadeError, match=message):
        cascade.load(MARK).run(corpus)
