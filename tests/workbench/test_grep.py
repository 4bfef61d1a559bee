import pytest
from click.testing import CliRunner
from helpers import data, tagged

from cascade.base.errors import CascadeError
from cascade.cli.grep import command
from cascade.corpus.opening import Corpus
from cascade.workbench.search.searching import PatternSearch, XPathSearch

CHUNKED = """<corpus>
<s><NP><w pos="PRP">She</w></NP><w pos="VBD">saw</w>
<NP><w pos="DT">the</w><w pos="NNS">cats</w></NP><w pos="RB">today</w></s>
</corpus>"""


def found(search, text, whole=False):
    hits = search.hits(Corpus.of_xml(text, "c").xml, 30, whole)
    return [(hit.location.line, *hit[1:]) for hit in hits]


def test_words_inside_phrases_have_the_sentence_as_context():
    expected = [(3, "She saw", "the cats", "today")]
    assert found(PatternSearch('["DT"], ["NN#"]'), CHUNKED) == expected
    assert found(XPathSearch("//NP[w[2]]"), CHUNKED) == expected


def test_hits_come_once_and_in_order():
    search = PatternSearch('[text="she"] | ["RB"] | "CATS"', ignores_case=True)
    assert [hit[2] for hit in found(search, CHUNKED)] == ["She", "cats", "today"]
    assert found(PatternSearch('[text="she"]'), CHUNKED) == []


def test_tokens_of_plain_tei_have_their_own_lines():
    text = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><p>a x
<hi>b
x</hi> <!-- x
--> x
x</p></TEI>"""
    assert [hit[0] for hit in found(PatternSearch('"x"'), text)] == [1, 3, 4, 5]
    assert [hit[2] for hit in found(PatternSearch("[hi]"), text)] == ["b x"]


def test_the_pattern_stays_text():
    text = "<s><w>'/>&lt;a&amp;{b}</w></s>"
    assert len(found(PatternSearch('[text="\'/><a&^{b}"]'), text)) == 1


def test_what_lies_outside_the_sentences_is_not_missed_in_silence(caplog):
    text = "<t><head>a</head><p><s>a</s></p></t>"
    assert len(found(PatternSearch('"a"'), text, whole=True)) == 2 and not caplog.text
    assert len(found(PatternSearch('"a"'), text)) == 1
    assert "to see the text between them, add --whole" in caplog.text
    assert found(XPathSearch("//p/s"), text) == []
    assert "to see the <p> elements" in caplog.text


def test_it_streams():
    def chunks():
        yield "<corpus><s>a</s>"
        raise AssertionError("read too far")

    corpus = Corpus.of_xml("", "c")
    corpus.chunks = chunks()
    assert next(PatternSearch('"a"').hits(corpus.xml, 5, False)).match == "a"


def test_columns_count_cells_and_controls_are_spelt_out(files):
    lines = ["日本/A 猫/N [b]/A", "e\u0301/A x/N &#x9b;/A", "abc/A xyz/N"]
    files({"c.xml": "<corpus>" + "\n".join(map(tagged, lines)) + "</corpus>"})
    assert CliRunner().invoke(command, ['["N"]', "c.xml"]).output.splitlines() == [
        "c.xml:1  日本  猫   [b]",
        "c.xml:2     e\u0301  x    \\x9b",
        "c.xml:3   abc  xyz",
    ]


def test_statuses_and_the_hint(cli, files):
    files({"c.xml": CHUNKED})
    done = cli("grep", '"the", "cats"', "c.xml")
    assert (done.returncode, done.stdout) == (1, "") and 'write [text="the"]' in done.stderr
    done = cli("grep", '["RB"]', "absent.xml", "c.xml")
    assert done.returncode == 2 and "absent.xml" in done.stderr and "today" in done.stdout


@pytest.mark.parametrize(
    ("kind", "text", "end"),
    [
        (PatternSearch, '["DT"] ["NN"]', '\n    ["DT"] ["NN"]\n           ^'),
        (XPathSearch, "//w[$x]", "\n    //w[$x]\n        ^"),
        (XPathSearch, "//w[. = '\x1b']", "XML cannot hold"),
    ],
)
def test_errors(kind, text, end):
    with pytest.raises(CascadeError) as caught:
        kind(text)
    assert str(caught.value).endswith(end)


def test_lines_of_a_real_corpus(cli, files):
    lines = data("conll2000/train.txt").read_text().split("\n")[:5000]
    files({"c.conll": "\n".join(lines)})
    places = [row.split()[0] for row in cli("grep", '[text="of"]', "c.conll").stdout.splitlines()]
    assert places == [f"c.conll:{n}" for n, line in enumerate(lines, 1) if line.startswith("of ")]


def test_ignoring_case_folds_it(cli, files):
    files({"c.xml": "<p>Füße FÜSSE Fusse ΦΩΣ φως</p>"})
    found = cli("grep", "-i", "--width", "0", '"fü%e" | "füße" | "φωσ"', "c.xml").stdout
    assert [row.split()[1] for row in found.splitlines()] == ["Füße", "FÜSSE", "ΦΩΣ", "φως"]


@pytest.mark.parametrize(
    ("xpath", "hint"),
    [
        ("//np", "unknown element 'np'; did you mean 'NP'?"),
        ("//w[@POS = 'DT']", "unknown attribute 'POS'; did you mean 'pos'?"),
        ("//w[@pos = DT]", "put it in quotes: 'DT'"),
        ("//NP[w/@pos = 'XX']/*[@xml:id]", ""),
    ],
)
def test_an_xpath_that_finds_nothing_names_what_the_corpus_lacks(files, xpath, hint):
    files({"c.xml": CHUNKED.replace("<s>", "<s><w>Oh</w></s><s>")})
    done = CliRunner().invoke(command, ["--xpath", xpath, "c.xml"])
    assert done.exit_code == 1
    assert hint in done.output if hint else not done.output


def test_an_element_outside_the_sentences_is_not_called_unknown(files):
    files({"c.xml": CHUNKED})
    assert "unknown" not in CliRunner().invoke(command, ["--xpath", "//corpus/s", "c.xml"]).output


def test_counting(files):
    files({"in/a.xml": CHUNKED, "in/b.xml": "<s><w>Oh</w></s>"})
    for corpus, status, expected in [
        ("in/a.xml", 0, "2\n"),
        ("in/b.xml", 1, "0\n"),
        ("in", 0, "in/a.xml:2\nin/b.xml:0\n"),
    ]:
        done = CliRunner().invoke(command, ["-c", "[NP]", corpus])
        assert (done.exit_code, done.stdout) == (status, expected)


@pytest.mark.parametrize("second", ["NP-SBJ", "NP-SBJ-1"])
@pytest.mark.parametrize(
    "search",
    [["--xpath", "//NP-SBJ"], ["--xpath", "//S[NP-SBJ/w]"], ["[NP-SBJ]"], ["[NP-SBJ or X], [VP]"]],
)
def test_a_label_with_a_function_gets_the_query_that_works(files, search, second):
    tree = "( (S ({} (NNS Boats)) (VP (VBP leak) (NP (NN oil)))))\n"
    files({"a.mrg": tree.format("NP-SBJ") + tree.format(second)})
    done = CliRunner().invoke(command, [*search, "a.mrg"])
    assert done.exit_code == 1
    advised = done.stderr.partition('<NP function="SBJ">; write ')[2].strip()
    assert CliRunner().invoke(command, ["-c", *search[:-1], advised, "a.mrg"]).stdout == "2\n"


def test_a_function_that_the_corpus_lacks_is_named(files):
    files({"c.xml": CHUNKED})
    done = CliRunner().invoke(command, ["[NP-SBJ]", "c.xml"])
    assert "no <NP> here has the function SBJ" in done.stderr
