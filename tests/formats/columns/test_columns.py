"""CoNLL's shared tasks, TreeTagger and the headers of verticals."""

import html
import random
from pathlib import Path

import pytest
from helpers import data
from lxml import etree
from nltk.corpus.reader import ConllChunkCorpusReader

from cascade import CascadeError
from cascade.corpus import batches
from cascade.corpus.opening import open_corpus
from cascade.formats import write_corpus
from cascade.formats.guessing import FORMATS
from cascade.formats.splitting import numbered

NEWS = """\
-DOCSTART- -X- -X- O

# id = 7
# # B-NP O
Herons NNS I-NP O
leave VBP B-VP O
New NNP B-NP I-LOC
Ross NNP I-NP I-LOC

#birds NN B-NP O

"""


def write(xml, format, **options):
    return "".join(write_corpus([xml], format, "corpus", **options))


def tagged(xml):
    root = etree.fromstring(xml)
    return [[(w.text, w.get("pos")) for w in s.iter("w")] for s in root.iter("s")]


def forms(xml):
    return [" ".join(form for form, _ in sentence) for sentence in tagged(xml)]


def test_conll_2003_comes_back_with_entities_comments_and_documents(read, caplog):
    xml = read(NEWS)
    assert forms(xml) == ["# Herons leave New Ross", "#birds"]
    assert etree.fromstring(xml).xpath("//w[@ner='I-LOC']/text()") == ["New", "Ross"]
    assert write(xml, "conll") == NEWS
    assert caplog.messages == []


def test_two_columns_hold_entities_or_tags(read):
    assert "<s><LOC><w>La</w> <w>Paz</w></LOC> <w>#</w></s>" in read("La B-LOC\nPaz I-LOC\n# O\n")
    assert tagged(read("# newdoc\n# SYM\nsan jose\tNNP\n")) == [[("#", "SYM"), ("san jose", "NNP")]]


@pytest.mark.parametrize("scheme", ["IOB1", "BIIB", "BIES", "BMES", "BILU"])
def test_each_scheme_gives_the_spans_that_it_spells(scheme, read):
    chance = random.Random(1)
    spans = [(chance.choice("XYO"), chance.randint(1, 3)) for _ in range(200)]
    tags, before = [], "O"
    for label, length in spans:
        if scheme == "IOB1":
            letters = ("B" if label == before else "I") + "I" * (length - 1)
        elif length == 1:
            letters = scheme[3]
        else:
            letters = scheme[0] + scheme[1] * (length - 2) + scheme[2]
        tags += ["O" if label == "O" else f"{letter}-{label}" for letter in letters]
        before = label
    root = etree.fromstring(read("".join(f"a NN {tag}\n" for tag in tags)))
    found = [(phrase.tag, len(phrase)) for phrase in root.iter("X", "Y")]
    assert found == [span for span in spans if span[0] != "O"]


def test_other_columns_must_be_named(read):
    text = "1\tBonn\tB-LOC\tO\n2\tliegt\tO\tO\n"
    with pytest.raises(CascadeError, match="name the columns with --columns"):
        read(text, "a.conll")
    xml = read(text, "a.conll", columns=["n", "word", "chunk", "inner"])
    assert '<LOC><w n="1" inner="O">Bonn</w></LOC>' in xml


@pytest.mark.parametrize("blank", ["", "\t", "  ", "\t\t \t"])
def test_batches_end_at_any_blank_line_but_keep_a_sentence_with_its_notes(blank, read, monkeypatch):
    whole = read(NEWS * 9)
    assert read((NEWS * 9).replace("\n\n", f"\n{blank}\n")) == whole
    monkeypatch.setattr(batches, "_CHARACTERS", 1)
    blocks = list(batches.blocks(open_corpus(Path("corpus.txt")), False, None))
    assert len(blocks) >= 9
    parts = [
        part
        for block in blocks
        for part in FORMATS["conll"].read(numbered([block.text], block.line), block.options)
    ]
    assert parts == list(FORMATS["conll"].read(numbered([NEWS * 9]), blocks[0].options))


@pytest.mark.parametrize(
    ("format", "block"),
    [
        ("conllu", "1\ta" + "\t_" * 8),
        ("freeling", "a a A"),
        ("vertical", "a\tA"),
        ("treetagger", "a\tA\ta"),
        ("tagged", "a/A"),
        ("brackets", "(S (A a))"),
        ("text", "a"),
    ],
)
def test_a_blank_line_may_hold_tabs_and_spaces(format, block, read):
    plain = read(f"{block}\n\n{block}\n", format=format)
    assert read(f"{block}\n\t \t\n{block}\n", format=format) == plain


@pytest.mark.parametrize("stop", ["SENT", "$.", "FS"])
def test_treetagger_sentences_end_at_their_tag(stop, read):
    xml = read(f"Go\tVV\tgo\n!\t{stop}\t!\n)\t)\t)\nBlick\tNP\t<unknown>\n.\t{stop}\t.\n")
    assert forms(xml) == ["Go ! )", "Blick ."]
    assert '<w pos="NP">Blick</w>' in xml


@pytest.mark.parametrize("name", ["a.tt", "a.vrt", "a.tagged", "a.out"])
def test_treetagger_output_has_sentences_under_any_name(name, read):
    assert forms(read("Go\tVV\tgo\n.\tSENT\t.\n" * 2, name)) == ["Go .", "Go ."]


def test_a_line_break_in_treetagger_output_needs_no_end_tag(read):
    assert "Go</w> <br/> <w" in read("<p>\nGo\tVV\tgo\n<br>\n.\tSENT\t.\n</p>\n")


def test_comments_with_no_sentence_are_reported(read, caplog):
    assert forms(read("# only a few words\n", "a.conll")) == []
    assert caplog.messages == ["a.conll: left out 1 line that no sentence follows"]


def test_treetagger_keeps_sgml_around_and_inside_sentences(read):
    lines = '<doc\xa0n="1"> <head> A </head> <p> <name> B </name> c . <q> D . E . </q> </p> </doc>'
    rows = {word: f"{word}\tNN\tx" for word in "ABcDE"} | {".": ".\tSENT\t."}
    xml = read("\n".join(rows.get(each, each.replace("\xa0", " ")) for each in lines.split(" ")))
    assert forms(xml) == ["A", "B c .", "D .", "E ."]
    assert etree.fromstring(xml).xpath("doc/p/s/name/w/text()") == ["B"]


@pytest.mark.parametrize(
    "header",
    [
        "<!-- #vrt positional-attributes: word lemma pos feats/ -->",
        "<!-- Positional attributes: word lemma pos feats -->",
        "#vrt positional-attributes: word lemma pos feats",
        "# columns = form, lemma, pos, feats",
        "Token\tLemma\tPOS\tFeats",
    ],
)
@pytest.mark.parametrize("body", ["<s>\n{}\n</s>\n", "{}\n\n"])
def test_a_vertical_names_its_columns(header, body, read, caplog):
    xml = read(f"{header}\n" + body.format("Geese\tgoose\tNNS\tPl"))
    assert '<s><w lemma="goose" pos="NNS" feats="Pl">Geese</w></s>' in xml
    assert caplog.messages == []
    assert tagged(read(write(xml, "vertical", columns=["pos", "word"]))) == [[("Geese", "NNS")]]


def test_a_header_with_a_name_twice_is_refused(read):
    with pytest.raises(CascadeError, match=":1: 'pos' cannot name this column"):
        read("<!-- #vrt positional-attributes: word pos pos -->\na\tb\tc\n")


def test_dutch_entities_equal_those_that_nltk_reads(read, monkeypatch):
    path = data("dialects/conll2002-ned.txt").resolve()
    monkeypatch.setattr("nltk.data.path", [str(path.parent)])
    reader = ConllChunkCorpusReader(str(path.parent), [path.name], None)
    xml = read(path.read_bytes())
    assert tagged(xml) == [sentence for sentence in reader.tagged_sents() if sentence]
    entities = [
        (tree.label(), [form for form, _ in tree])
        for sentence in reader.chunked_sents()
        for tree in sentence.subtrees(lambda tree: tree.label() != "S")
    ]
    phrases = etree.fromstring(xml).xpath("s/*[w]")
    assert [(phrase.tag, phrase.xpath("w/text()")) for phrase in phrases] == entities


@pytest.mark.parametrize(
    ("name", "end", "columns"),
    [
        ("xml/brown.vrt", "</sentence>", []),
        ("xml/siparl.vert", "</s>", ["word", "lempos", "pos", *(f"c{n}" for n in range(11))]),
    ],
)
def test_verticals_equal_their_lines_split_at_tabs(name, end, columns, read):
    text = data(name).read_text()
    at = columns.index("pos") if columns else 1
    expected = [
        [(html.unescape(row[0]), html.unescape(row[at])) for row in rows if len(row) > 1]
        for sentence in text.split(end)[:-1]
        for rows in [[line.split("\t") for line in sentence.splitlines()]]
    ]
    assert tagged(read(text, columns=columns)) == expected
