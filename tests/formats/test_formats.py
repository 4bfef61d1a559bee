"""Reading and writing each format."""

from collections import Counter
from pathlib import Path

import pytest
from helpers import data
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from nltk import Tree

from cascade import CascadeError
from cascade.corpus.opening import open_corpus
from cascade.corpus.running import Run
from cascade.formats import write_corpus
from cascade.formats.base import ReadOptions, WriteOptions
from cascade.formats.building import Converted, laid_out
from cascade.formats.guessing import FORMATS
from cascade.formats.splitting import numbered
from cascade.formats.xml import unchanged
from cascade.multiquery.program import Loaded

CONLLU = """\
# sent_id = 1
# text = Don't <go> & "stay"
0.1 you you PRON _ _ _ _ 3:nsubj _
1-2 Don't _ _ _ _ _ _ _ _
1 Do do AUX VB Mood=Imp 3 aux _ _
2 n't not PART _ _ 3 advmod _ A=<&">
3 _ _ X X _ 0 root 0:root SpaceAfter=No
3.1 go go VERB _ _ _ _ 3:conj _

1 a a DET _ _ 2 det _ Chunk=B-NP
2 cat cat NOUN _ _ 0 root _ Gloss=x|Chunk=I-NP

"""
CONLLU = "".join(x if x[0] == "#" else x.replace(" ", "\t") for x in CONLLU.splitlines(True))
VERTICAL = """\
<text url="a?b=1&c=2">
<!-- a note -->
<sentence n="1">
<name type="a &amp; b">
It&apos;s\tPRP\tit
</name>
<g/>
"\tQ\t"
<g/>
&\tCC\tand
<gap/>
</sentence>
</text>
<text>
&lt;\tSYM
</text>
"""
SAMPLES = {
    "conll": "The DT B-NP\ncat NN I-NP\nR&D NN B-NP\n< SYM O\n\nGo VB B-s\n\n",
    "conllu": CONLLU,
    "tagged": "[ The/DT cat/NN ] ate/VBD 1/2/CD\nGo/VB\n",
    "brackets": "( (S (NP-SBJ-1 (-NONE- *)) (VP=2 (VB go) (-LRB- -LRB-)) (A+B (NN x))))\n",
    "vertical": VERTICAL,
    "treetagger": "R&D\tNP\t<unknown>\n.\tSENT\t.\nGo\tVV\tgo\n\n",
    "freeling": "El el DA0MS0 0.9\ngato gato NCMS000\n\n¡ ¡ Faa\n\n",
    "text": "One & two.\nThree <4>.\n\nFive.\n",
}


@pytest.fixture
def read(files):
    def as_xml(text, name="corpus", **options):
        files({name: text})
        return "".join(unchanged(open_corpus(Path(name), **options).xml))

    return as_xml


def write(xml, format, **options):
    return "".join(write_corpus([xml], format, "corpus", **options))


def sentences(xml):
    return [line for line in xml.splitlines() if line.startswith("<s")]


@pytest.mark.parametrize("format", SAMPLES)
def test_each_format_is_recognised_and_comes_back_whole(format, read, caplog):
    assert write(read(SAMPLES[format]), format) == SAMPLES[format]
    assert open_corpus(Path("corpus")).format == format
    assert caplog.messages == []


def test_conll(read):
    assert read("a DT B-NP\nb NN I-NP\nc VB I-VP\n\nd _ O\n") == (
        '<corpus>\n<s><NP><w pos="DT">a</w> <w pos="NN">b</w></NP> <VP><w pos="VB">c</w></VP></s>\n'
        "<s><w>d</w></s>\n</corpus>\n"
    )


def test_conllu_shows_patterns_only_words_and_phrases(read):
    first, second = etree.fromstring(read(CONLLU))
    assert [(w.text, w.get("pos")) for w in first] == [("Do", "VB"), ("n't", "PART"), ("_", "X")]
    assert [w.get("misc") for w in second.find("NP")] == [None, "Gloss=x"]


def test_heads_follow_their_words_when_one_is_removed(read, caplog):
    root = etree.fromstring(read(CONLLU))
    root[0].remove(root[0][0])
    rows = write(etree.tostring(root, encoding="unicode"), "conllu").splitlines()[3:5]
    assert [(r.split("\t")[0], r.split("\t")[6]) for r in rows] == [("1", "2"), ("2", "0")]
    assert caplog.messages == []


def test_brackets(read):
    assert sentences(read(SAMPLES["brackets"] + "(s (grup-nom the cat))")) == [
        '<s><S><NP function="SBJ-1"><trace form="*"/></NP> <VP function="=2"><w pos="VB">go</w> '
        '<w pos="-LRB-">(</w></VP> <node cat="A+B"><w pos="NN">x</w></node></S></s>',
        '<s><node cat="s"><grup-nom><w>the</w> <w>cat</w></grup-nom></node></s>',
    ]


def test_penn_tagged_sentences_run_over_lines(read):
    text = "=====\n[ a/DT ]\n\n[ b/NN ]\nc/VB ./. \n\n''/'' \n[ d/NN ]\n=====\ne/UH\n"
    assert write(read(text, flat=True), "tagged") == "a/DT b/NN c/VB ./. ''/''\nd/NN\ne/UH\n"


def test_vertical_columns_can_be_named(read):
    xml = read("<s>\n1\ta\tDT\n<g/>\n2\t.\tF\n</s>\n", columns=["n", "word", "pos"])
    assert sentences(xml) == ['<s><w n="1" pos="DT" join="right">a</w> <w n="2" pos="F">.</w></s>']
    assert write(xml, "vertical", columns=["word", "lemma"]) == "<s>\na\t_\n<g/>\n.\t_\n</s>\n"


def test_blank_lines_end_sentences_in_a_vertical_without_tags(read):
    assert write(read("a\tA\n\nb\tB\n", "x.vrt"), "tagged") == "a/A\nb/B\n"


@pytest.mark.parametrize("format", ["conll", "conllu", "tagged", "brackets", "vertical"])
def test_flat_leaves_only_words_in_sentences(format, read):
    xml = read(SAMPLES[format])
    for flat in read(SAMPLES[format], flat=True), read(xml, flat=True):
        before, after = etree.fromstring(xml), etree.fromstring(flat)
        assert before.xpath("//s/*//w") and not after.xpath("//s/*//w")
        assert before.xpath("//w/text()") == after.xpath("//w/text()")


TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>Title</teiHeader><p><s xml:id="a">
  <PP><w msd="UPosTag=ADP">in</w> <NP><w ana="NP" lemma="NY" join="right">New York</w></NP></PP>
  <pc c5="PUN"><choice><sic>,</sic><corr>.</corr></choice></pc></s></p></TEI>"""


@pytest.mark.parametrize(
    ("format", "expected", "left_out"),
    [
        ("conll", "in ADP B-PP\nNew_York NP I-PP\n. PUN O\n\n", "nested <NP> (1)"),
        ("tagged", "in/ADP [ New_York/NP ] ./PUN\n", "<PP> (1)"),
        ("brackets", "( (PP (ADP in) (NP (NP New_York))) (PUN .))\n", "@lemma (1)"),
        ("freeling", "in _ ADP\nNew_York NY NP\n. _ PUN\n\n", "spaces in words"),
        ("text", "in New York.\n", "readings in a <choice> (1)"),
        (
            "conllu",
            "# sent_id = a\n# text = in New York.\n1\tin\t_\tADP\t_\t_\t_\t_\t_\tChunk=B-PP\n"
            "2\tNew York\tNY\t_\tNP\t_\t_\t_\t_\tSpaceAfter=No|Chunk=I-PP\n"
            "3\t.\t_\t_\tPUN\t_\t_\t_\t_\t_\n\n",
            "nested <NP> (1)",
        ),
        (
            "vertical",
            '<TEI>\n<p>\n<s xml:id="a">\n<PP>\nin\tADP\t_\n<NP>\nNew York\tNP\tNY\n<g/>\n</NP>\n'
            "</PP>\n.\tPUN\t_\n</s>\n</p>\n</TEI>\n",
            "<teiHeader>",
        ),
    ],
)
def test_writers_take_tei_and_say_once_what_they_left_out(format, expected, left_out, caplog):
    assert "".join(write_corpus(iter(TEI), format, "corpus")) == expected  # a character a chunk
    (message,) = caplog.messages
    assert left_out in message
    assert f"the conversion worked; only what the {format} format cannot hold" in message


@pytest.mark.parametrize(
    ("format", "text", "line"),
    [
        ("conll", "\n\na A O\n\n\nb B B-NP\nX X I-NP\n", 7),
        ("conllu", "# c\n1-2" + "\t_" * 9 + "\n1\tX" + "\t_" * 8, 3),
        ("tagged", "a/A\n\nb/B X/X\n", 3),
        ("brackets", "(A (B b)) (C (D d))\n(S\n (NP\n\n  (X X)))", 5),
        ("vertical", "<p>\n<!--c-->\n<s>\n<!--c-->\na\tA\n<g/>\n<b/>\nX\tX\n</s>\n</p>", 8),
        ("freeling", "a a A\n\nb b B\nX x X\n", 4),
        ("text", "a\nb\n\n\nX\n", 5),
    ],
)
def test_a_run_names_the_lines_of_the_source(format, text, line, read, files):
    converted = read(text, format=format)
    check = """<constraint select="descendant-or-self::*[text()='X']" test="false()"/>"""
    for unit in "", f'unit="{"p" if format == "text" else "s"}"':
        files({"q.xml": f"<multiquery {unit}>{check}</multiquery>"})
        problems = []
        run = Run(Loaded.read(Path("q.xml")), problems.append)
        assert "".join(run.annotate(open_corpus(Path("corpus"), format))) == converted
        assert [problem.line for problem in problems] == [line]


@pytest.mark.parametrize(
    ("format", "text", "message"),
    [
        ("conll", "a A O\nb B O\nc C\n", ":3: conll needs a word, a tag and a chunk"),
        ("conll", "a A NP\n", ":1: 'NP' is no chunk tag"),
        ("conllu", "# c\n1 a\n", ":2: conllu needs 10 columns"),
        ("conllu", ("1" + "\t_" * 9 + "\n") * 2, ":2: the ID is '1', but word 2 is due"),
        ("tagged", "a/A\nb\n", ":2: 'b' is not written word/TAG"),
        ("tagged", "[ a/A\n", ":1: this [ is not closed"),
        ("brackets", "\n(S (A a)\n", ":2: the tree that begins here is not closed"),
        ("brackets", "(S (A a)))\n", ":1: ')' stands outside any tree"),
        ("vertical", "<p>\n<s>\n</p>\n", ":3: </p> comes while the <s> of line 2 is open"),
        ("vertical", "<p>\na\n", ":1: this <p> is never closed"),
        ("vertical", '<p a="1" a="2">\n', ':1: \'<p a="1" a="2">\' is no tag'),
        ("freeling", "a a A\nb B\n", ":2: freeling needs a form"),
        ("xml", "<a>\n</b>", ":2: not well-formed XML"),
        (None, "a\tDT\ta\n", ": it looks like columns, but its format cannot be told; say which"),
    ],
)
def test_faults_are_named_with_their_line(format, text, message, read):
    with pytest.raises(CascadeError) as caught:
        read(text, format=format)
    assert str(caught.value).startswith("corpus" + message)


@pytest.mark.parametrize("format", ["conll", "conllu", "freeling"])
def test_batches_give_what_the_whole_file_gives(format, read):
    reader, text, line = FORMATS[format], SAMPLES[format], 1
    reading, writing = ReadOptions("f", head=text.splitlines()), WriteOptions("f", Counter())
    written = ""
    for batch in text.split("\n\n"):
        parts = list(reader.read(numbered([batch], line), reading))
        assert all(part.line >= line for part in parts)
        xml = ["<corpus>", *(laid_out(part.xml) for part in parts), "</corpus>"]
        written += "".join(FORMATS["conll"].write(xml, writing))
        line += batch.count("\n") + 2
    whole = WriteOptions("f", Counter())
    assert written == "".join(FORMATS["conll"].write([read(text)], whole))
    assert +writing.left_out == +whole.left_out


@given(
    st.sampled_from(["conll", "conllu", "tagged", "brackets", "vertical", "freeling"]),
    st.lists(st.sampled_from([*"a<>&\"'/()[]#_=é\xa0", "&amp;", "&#10;"]), min_size=1, max_size=4),
)
def test_any_word_survives(format, pieces):
    root = etree.fromstring('<corpus><s><w pos="X"/></s></corpus>')
    root[0][0].text = form = "".join(pieces)
    text = write(etree.tostring(root, encoding="unicode"), format)
    parts = FORMATS[format].read(numbered([text]), ReadOptions("f", head=text.splitlines()))
    (word,) = etree.fromstring("".join(unchanged(Converted(parts, "f", {})))).iter("w")
    assert (word.text, word.get("pos")) == (form, "X")


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("ud/bg_btb-ud-dev.conllu", "conllu"),
        ("ud/en_ewt-ud-dev.conllu", "conllu"),
        ("xml/brown.vrt", "vertical"),
        ("xml/siparl.vert", "vertical"),
        ("freeling/es-dev.tagged", "freeling"),
    ],
)
def test_real_files_come_back_byte_for_byte(name, format, read):
    original = data(name).read_bytes()
    assert write(read(original), format).encode() == original


def test_penn_trees_equal_those_that_nltk_reads(read):
    original = data("wsj/parsed/wsj_0003.mrg").read_text()
    assert Tree.fromstring(f"({write(read(original), 'brackets')})") == Tree.fromstring(
        f"({original})"
    )


@pytest.mark.parametrize("format", ["conll", "tagged", "brackets", "vertical", "freeling"])
def test_trailing_spaces_and_windows_line_ends_change_nothing(format, read):
    assert read(SAMPLES[format].replace("\n", " \r\n")) == read(SAMPLES[format])


def test_an_empty_file_is_reported(read, caplog):
    assert read("", "a.conllu") == "<corpus>\n</corpus>\n"
    assert caplog.messages == ["a.conllu: the file is empty"]
