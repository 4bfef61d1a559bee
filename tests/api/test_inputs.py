"""What a script can pass as a corpus."""

import gzip
import io
from pathlib import Path
from xml.etree import ElementTree

import pytest
from lxml import etree

import cascade

KEEP = cascade.load('<multiquery unit="s p"><constraint test="true()"/></multiquery>')
ODD = ["<b>", "&amp;", "]]>", '"', "=1+1", "a/b", "_", "New York", "\u00a0"]


def pairs(result):
    return [(row["text"], row.get("pos")) for row in result.words()]


def error(*arguments, **options):
    with pytest.raises(cascade.CascadeError) as caught:
        KEEP.run(*arguments, **options)
    return str(caught.value)


@pytest.mark.parametrize("text", ["<b>x</b> & &amp; ]]>", "the/DT cat/NN", "(S (NP a))", "a.xml"])
def test_text_stays_text(text):
    assert KEEP.run(text=text).root.findtext("p") == text


def test_text_has_paragraphs_and_loses_what_xml_cannot_hold(caplog):
    result = KEEP.run(text="\ufeffOne\x00two\r\n\r\nThree\x0cfour")
    assert [p.text for p in result.root] == ["One two", "Three four"]
    assert "<text>:1: the control character U+0000" in caplog.text
    assert error(text="a\nb\udc80").startswith("<text>:2: U+DC80")


def test_text_in_another_format():
    assert pairs(KEEP.run(text="a/DT cat/NN", format="tagged")) == [("a", "DT"), ("cat", "NN")]


def test_words_and_tags_stay_as_given():
    tagged = [(word, word) for word in ODD]
    assert pairs(KEEP.run([tagged])) == tagged
    assert pairs(KEEP.run([ODD])) == [(word, None) for word in ODD]


def test_a_control_character_keeps_its_word_in_place(caplog):
    assert pairs(KEEP.run([["a"], ["\x07", "b"]])) == [("a", None), ("\ufffd", None), ("b", None)]
    assert "<sentences>:2: XML cannot hold U+0007" in caplog.text


@pytest.mark.parametrize(
    "given",
    [
        [[("a", "DT"), ("cat", None)]],
        [[["a", "DT"], "cat"]],
        [("a", "DT"), ("cat", "")],
        (zip(["a", "cat"], ["DT", None], strict=True) for _ in range(1)),
    ],
)
def test_ways_to_give_a_sentence(given):
    assert pairs(KEEP.run(given)) == [("a", "DT"), ("cat", None)]


def test_a_problem_names_the_number_of_its_sentence():
    query = cascade.load('<multiquery unit="s"><constraint test="w[2]"/></multiquery>')
    problems = query.run([["a", "b"], ["c\nd", "e"], [], ["f"]]).problems
    assert [(each.file, each.line) for each in problems] == [("<sentences>", 3), ("<sentences>", 4)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (None, "No corpus is given. A corpus is a path"),
        (7, "this int. A corpus is a path"),
        (b"<s/>", "this bytes"),
        ({"a": "DT"}, "this dict"),
        ("It rained. We left.", 'text="…"'),
        ("今天下雨。", 'text="…"'),
        ("rain\x00 " * 999, 'text="…"'),
        ("", 'text="…"'),
        ("my corpus.xml", "my corpus.xml: cannot be read"),
        (["It rained.", "We left."], "is no word"),
        ([__file__], "names of files"),
        ([["a"], 3], "<sentences>:2: 3 is no sentence"),
        ([["a", float("nan")]], "<sentences>:1: nan is neither"),
        ([[("a", "DT", "B-NP")]], "is neither"),
        ([["a", " "]], "cannot be blank"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_anything_else_is_explained(given, message):
    assert message in error(given)


def test_text_is_one_string_in_the_place_of_a_corpus():
    assert "not both" in error("<s/>", text="a")
    assert "not list" in error(text=["a"])


def test_open_files(files):
    text = "é/NN b/VB\r\n"
    files({"a.pos": text.encode("utf-8-sig"), "a.pos.gz": gzip.compress(text.encode("utf-16"))})
    for file in (
        Path("a.pos").open(encoding="utf-8", newline=""),  # noqa: SIM115
        Path("a.pos").open("rb"),  # noqa: SIM115
        Path("a.pos.gz").open("rb"),  # noqa: SIM115
        gzip.open("a.pos.gz"),  # noqa: SIM115
        io.StringIO(text),
        io.BytesIO(text.encode()),
    ):
        with file:
            assert pairs(KEEP.run(file)) == [("é", "NN"), ("b", "VB")]
            assert not file.closed
        assert "closed file" in error(file)
    with Path("a.pos").open(encoding="ascii") as file:
        assert '"rb"' in error(file)


def test_an_open_file_and_its_result_find_the_dtd(files):
    files({"d/a.xml": '<!DOCTYPE s SYSTEM "a.dtd"><s>&x;</s>', "d/a.dtd": '<!ENTITY x "é">'})
    with Path("d/a.xml").open("rb") as file:
        assert KEEP.run(KEEP.run(file)).root.text == "é"


@pytest.mark.parametrize("library", [etree, ElementTree])
def test_element_trees(library):
    root = library.fromstring('<c xmlns="urn:x"><s><w pos="NN">a</w></s>tail</c>')
    for given in (root, root[0], library.ElementTree(root)):
        assert pairs(KEEP.run(given)) == [("a", "NN")]
    assert root[0].tail == "tail"


@pytest.fixture
def doc():
    spacy = pytest.importorskip("spacy")
    return spacy.tokens.Doc(
        spacy.vocab.Vocab(),
        words=["Cats", "<3", "!", "\n ", "Go"],
        spaces=[True, False, False, False, False],
        tags=["NNS", "VBP", ".", "_SP", ""],
        pos=["NOUN", "VERB", "PUNCT", "SPACE", "VERB"],
        lemmas=["cat", "<3", "!", "\n ", "go"],
        heads=[1, 1, 1, 2, 4],
        deps=["nsubj", "ROOT", "punct", "dep", "ROOT"],
    )


def test_a_spacy_doc_keeps_what_it_knows(doc):
    result = KEEP.run(doc)
    assert "".join(result.root[0].itertext()) == doc.text
    columns = ("sentence", "text", "pos", "lemma", "dephead", "join")
    assert [tuple(map(row.get, columns)) for row in result.words()] == [
        (0, "Cats", "NNS", "cat", "2", None),
        (0, "<3", "VBP", "<3", "0", "right"),
        (0, "!", ".", "!", "2", None),
        (1, "Go", "VERB", "go", "0", None),
    ]
    assert pairs(KEEP.run(iter([doc[1:2], doc[4:]]))) == [("<3", "VBP"), ("Go", "VERB")]
