import csv
import io
import re
import unicodedata
from urllib.parse import unquote

import pytest
from helpers import analyses, data, load_error, run
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import cascade
from cascade.files.tables import read_rows

PLACES = "form,pos\nNew,JJ\nYork,NNP\nNew York,CITY\nNew York Times,PAPER\n"
SAW = "form,pos,lemma,lang\nsaw,NN,saw,en\nsaw,VBD,see,en\nsaw,VB,,en\nsaw,NN,saw,en\n"


def lookup(settings="", lexicon=""):
    return f'<lookup select=".//w" {settings}><lexicon href="l.csv" {lexicon}/></lookup>'


def words(text):
    return "<s>" + " ".join(f"<w>{word}</w>" for word in text.split()) + "</s>"


def attributes(query, text):
    return [dict(child.attrib) for child in etree.fromstring(run(query, words(text)))]


def test_the_first_lexicon_that_knows_the_key_wins(files):
    files({"a.tsv": "form\tpos\ncat\tNAME\nthe\t\n", "b.csv": "form;n\ncat;1\ndog;2\nthe;3"})
    query = '<lookup select="w"><lexicon href="a.tsv"/><lexicon href="b.csv"/></lookup>'
    assert attributes(query, "cat dog the emu") == [{"pos": "NAME"}, {"n": "2"}, {}, {}]


def test_a_key_and_empty_cells(files):
    files({"l.csv": "lemma,pos,xml:lang\nsee,,en\n"})
    result = run(lookup('key="@lemma"'), '<s><w lemma="see" pos="V">saw</w><w>see</w></s>')
    assert result == '<s><w lemma="see" pos="V" xml:lang="en">saw</w><w>see</w></s>'


def test_normalization(files):
    mapping = '<tokenizer parent="words"><map from="ſv" to="su"/></tokenizer>'
    files({"l.csv": "form,pos\nCafé,N\nus,P\n", "t.xml": mapping})
    text = "Cafe\u0301 CAFÉ vſ"
    assert attributes(lookup(), text) == [{"pos": "N"}, {}, {}]
    assert attributes(lookup('normalize="yes"'), text) == [{"pos": "N"}, {"pos": "N"}, {}]
    assert attributes(lookup('normalize="yes" tokenizer="t.xml"'), text)[2] == {"pos": "P"}


def test_the_longest_entry_is_wrapped(files):
    files({"l.csv": PLACES})
    assert run(lookup(), words("New York Times New New York")) == (
        '<s><mw pos="PAPER"><w>New</w> <w>York</w> <w>Times</w></mw> <w pos="JJ">New</w> '
        '<mw pos="CITY"><w>New</w> <w>York</w></mw></s>'
    )


@pytest.mark.parametrize(
    ("between", "joined"),
    [(" <!-- c --> ", True), ("", True), (", ", False), ("<pc/>", False), ("</s><s>", False)],
)
def test_only_successive_selected_siblings_are_joined(files, between, joined):
    files({"l.csv": PLACES})
    assert ("<mw" in run(lookup(), f"<c><s><w>New</w>{between}<w>York</w></s></c>")) == joined


def test_a_second_lookup_annotates_the_words_inside(files):
    files({"l.csv": PLACES})
    twice = "<multiquery>" + lookup('tag="name"') * 2 + "</multiquery>"
    assert run(twice, '<s xmlns="urn:x"><w>New</w><w>York</w></s>') == (
        '<s xmlns="urn:x"><name pos="CITY"><w pos="JJ">New</w><w pos="NNP">York</w></name></s>'
    )


def test_several_readings_are_kept(files):
    files({"l.csv": SAW})
    count = """<set select="w" attribute="n" value="{count(tokenize(@pos, ';'))}"/>"""
    assert attributes(f"<multiquery>{lookup()}{count}</multiquery>", "saw") == [
        {"pos": "NN;VBD;VB", "lemma": "saw;see;", "lang": "en", "ambiguous": "pos lemma", "n": "3"}
    ]


def test_a_later_lookup_settles_an_attribute(files):
    files({"l.csv": "form,pos\nsaw,NN\n"})
    result = run(lookup(), '<s><w pos="NN;VB" ambiguous="pos">saw</w></s>')
    assert result == '<s><w pos="NN">saw</w></s>'


def test_readings_can_be_recovered(files):
    cells = st.text("a;%3B", max_size=4)

    @given(st.lists(st.tuples(cells, cells), min_size=1, max_size=4, unique=True))
    def check(rows):
        files({"l.csv": "form\tpos\tlemma\n" + "".join(f"x\t{a}\t{b}\n" for a, b in rows)})
        (found,) = attributes(lookup(), "x")
        columns = [
            [unquote(value) for value in found[name].split(";")]
            if name in found.get("ambiguous", "")
            else [found.get(name, "")] * len(rows)
            for name in ("pos", "lemma")
        ]
        assert list(zip(*columns, strict=True)) == rows

    check()


def test_readings_and_lengths_as_a_choice_point(files):
    files({"l.csv": PLACES + "York,VB\n"})

    def tags(backtrack):
        found = analyses(lookup(f'backtrack="{backtrack}"'), words("New York"))
        return [" ".join(re.findall(r'pos="(\w+)"', analysis)) for analysis in found]

    assert tags("yes") == ["CITY", "JJ NNP", "JJ VB"]
    assert tags("optional") == ["CITY", "JJ NNP", "JJ VB", "JJ", "NNP", "VB", ""]


def test_a_constraint_chooses_the_reading(files):
    files({"l.csv": SAW})
    check = """<constraint test="w/@pos = 'VB'" on-violation="backtrack"/>"""
    query = "<multiquery>" + lookup('backtrack="yes"') + check + "</multiquery>"
    assert attributes(query, "saw") == [{"pos": "VB", "lang": "en"}]


TSV = 'form\tpos\tlemma\ncafé\tN\tcafé\n"\tQ\t"\n,\tC\t,\n'
CSV = 'form,pos,lemma\ncafé,N,café\n"""",Q,""""\n",",C,","\n'
SEMICOLONS = 'form;pos;lemma\ncafé;N;café\n"""";Q;""""\n,;C;,\n'


@pytest.mark.parametrize(
    "saved",
    [
        TSV,
        CSV,
        SEMICOLONS,
        TSV.replace('"', '""""'),
        TSV.replace("\t", " \t\xa0"),
        TSV.replace("\n", "\t\t\r\n\r\n").encode("utf-16"),
        TSV.replace("\n", "\r").encode("cp1252"),
        TSV + "\ufeff" + TSV,
        "My words, with tags; draft\n\n" + TSV,
        "sep=;\n" + SEMICOLONS,
        "\ufeffMy words;;\n;;\n" + SEMICOLONS + ";;\n",
        CSV.replace(",Q,", ' , "Q" , '),
        unicodedata.normalize("NFD", CSV),
    ],
)
def test_lexicons_as_people_save_them(files, saved):
    files({"l.csv": saved})
    assert attributes(lookup(), 'café " ,') == [
        {"pos": "N", "lemma": "café"},
        {"pos": "Q", "lemma": '"'},
        {"pos": "C", "lemma": ","},
    ]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_what_the_csv_module_writes_is_read_back(tmp_path, delimiter):
    cell = st.text('ab,;" \n', min_size=1, max_size=5).map(str.strip).filter(bool)

    @given(st.lists(st.lists(cell, min_size=2, max_size=2), max_size=4))
    def check(rows):
        stream = io.StringIO()
        csv.writer(stream, delimiter=delimiter).writerows(rows)
        (tmp_path / "t").write_text(f"sep={delimiter}\n{stream.getvalue()}", newline="")
        assert [cells for _, cells in read_rows(tmp_path / "t")] == rows

    check()


@pytest.mark.parametrize(
    ("table", "settings"),
    [
        ("cat\tNN\n", 'columns="form pos"'),
        ("Form\tPOS\ncat\tNN\n", 'columns="form pos"'),
        ("Word\tPart of speech\ncat\tNN\n", 'columns="form pos" header="yes"'),
    ],
)
def test_naming_the_columns(files, table, settings):
    files({"l.csv": table})
    assert attributes(lookup(lexicon=settings), "cat Form Word") == [{"pos": "NN"}, {}, {}]


def test_a_plain_list_of_multiword_entries(files):
    files({"l.csv": "of course\n1,000\n"})
    result = run(lookup(lexicon='columns="form"'), words("of course"))
    assert result == "<s><mw><w>of</w> <w>course</w></mw></s>"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("cat\tNN\nrun\tVB\n", "1: cannot tell whether this row is the header"),
        ("cat,noun\nrun,verb\ndog,noun\n", "1: cannot tell"),
        ("cat,noun,cat\nran,verb,run\n", "1: cannot tell"),
        ("Words, draft\nform,pos\ncat,NN\n", "1: cannot tell"),
        ("\nform,part of speech\ncat,NN\n", "2: this row cannot name the attributes"),
        ("form,pos,pos\n", "1: this row cannot name the attributes: the name 'pos' is already"),
        ("form pos\ncat NN\n", "1: a lexicon needs columns"),
        ("form,pos\ncat,NN\n1,000,CD\n", "3: 3 cells in a table of 2 columns"),
        ("form,,pos\ncat,x,NN\n", "2: 'x' is in column 2, which has no name"),
        ("form,pos\n,NN\n", "2: the first cell, which is the key, is empty"),
        ('form,pos\n",Q\ncat,NN\n', "2: a quoted cell is not closed"),
        ('form,pos\n",Q\ncat,NN\n",R\n', "2: the key runs over several lines"),
        ("form,pos\ncat,N\x1bN\n", "2: holds the control character U+001B"),
    ],
)
def test_bad_lexicons(files, table, message):
    files({"l.csv": table})
    assert f"l.csv:{message}" in load_error(lookup())


def test_bad_settings(files):
    files({"l.csv": PLACES})
    assert "at least one <lexicon" in load_error("<lookup/>")
    assert "needs names" in load_error(lookup(lexicon='header="no"'))
    assert "columns: '1st' is not an XML name" in load_error(lookup(lexicon='columns="form 1st"'))
    with pytest.raises(cascade.CascadeError, match="works on elements"):
        run('<lookup select="text()"><lexicon href="l.csv"/></lookup>', "<s>New</s>")


def test_a_lexicon_made_from_a_treebank_offers_every_gold_tag(files):
    lines = data("ud/en_ewt-ud-dev.conllu").read_text("utf-8").split("\n")
    rows = [line.split("\t") for line in lines if re.match(r"\d+\t", line)][:8000]
    files({"l.csv": "form\tpos\tlemma\n" + "".join(f"{r[1]}\t{r[4]}\t{r[2]}\n" for r in rows)})
    corpus = etree.Element("s")
    for row in rows:
        etree.SubElement(corpus, "w", gold=row[4]).text = row[1]
    found = cascade.load(lookup()).run(corpus).root
    assert len(found) == len(rows)
    assert [w.text for w in found if w.get("gold") not in w.get("pos", "").split(";")] == []
