"""<column>, and reports as CSV."""

import csv
import io
import sys
from pathlib import Path

import pytest
from helpers import ROOT, load_error
from lxml import etree

import cascade
from cascade.corpus.reporting import Reports
from cascade.multiquery.program import Loaded

CORPUS = """<c>
<s><NP><w p="D">the</w><w p="N">1,000</w></NP></s>
<s><NP><w p="N">Füße &amp; "co"</w></NP></s>
</c>"""
MARK = b"\xef\xbb\xbf"


def query(step, settings, **columns):
    inside = "".join(f'<column name="{name}" select="{path}"/>' for name, path in columns.items())
    return f'<multiquery unit="s"><{step} {settings}>{inside}</{step}></multiquery>'


def report(text, corpus=CORPUS):
    result = cascade.load(text).run(corpus)
    (written,) = result.reports.values()
    return written, result.rows()


@pytest.mark.parametrize("format", ["xml", "tsv", "csv"])
def test_an_extract_has_exactly_its_columns(format):
    columns = {"text": ".", "line": "w/@p", "none": "@x", "n": "count(w)", "half": "count(w) div 4"}
    written, rows = report(query("extract", f'select="NP" format="{format}"', **columns))
    expected = [["the 1,000", "D N", "", 2, 0.5], ['Füße & "co"', "N", "", 1, 0.25]]
    assert rows == [dict(zip(columns, cells, strict=True)) for cells in expected]
    if format == "xml":
        items = etree.fromstring(written)
        table = [items[0].xpath("column/@name"), *([c.text or "" for c in i] for i in items)]
    else:
        table = list(csv.reader(io.StringIO(written), delimiter="," if format == "csv" else "\t"))
    assert table == [list(columns), *(list(map(str, cells)) for cells in expected)]


def test_a_column_reads_words_in_their_dialect():
    corpus = """<root><document><sentences><sentence id="1"><tokens>
      <token id="1"><word>dogs</word><lemma>dog</lemma><POS>NNS</POS></token>
      <token id="2"><word>bark</word><lemma>bark</lemma><POS>VBP</POS></token>
    </tokens></sentence></sentences></document></root>"""
    text = query("extract", 'select=".//token[1]"', word=".", all="..", first="@id = 1")
    _, rows = report(text.replace('unit="s"', 'unit="sentence"'), corpus)
    assert rows == [{"word": "dogs", "all": "dogs bark", "first": "true"}]


def test_statistics_count_distinct_rows():
    corpus = "<s><w>abcdefghij</w><w>ab</w><w>e&#769;</w><w>é</w><w>é</w></s>"
    text = query("statistics", 'select="w" format="csv"', n="string-length(.)", first="@x")
    assert report(text, corpus)[0] == "n,first,count\n1,,2\n2,,2\n10,,1\n"
    _, rows = report(query("statistics", 'select="w"', word="."), corpus)
    assert rows[0] == {"word": "é", "count": 3}


def test_withdrawn_rows_are_not_counted():
    steps = """<constraint mode="insert" target="@n" values="1 to 3" backtrack="yes"/>
        <statistics><column name="n" select="@n"/></statistics>
        <if test="@n != 2" goto="backtrack"/>"""
    assert report(f"<multiquery>{steps}</multiquery>", "<s/>")[1] == [{"n": "2", "count": 1}]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "-", "@x", "\tx", "\rx", " =1"])
def test_text_that_begins_as_a_formula_stays_text_in_csv(text):
    value = "".join(f"&#{ord(character)};" for character in text)
    steps = query("extract", 'format="csv"', a="@a", n="-1").replace('name="a"', 'name="=a"')
    written, rows = report(steps, f'<s a="{value}"/>')
    table = list(csv.reader(io.StringIO(written, newline="")))
    assert table == [["'=a", "n"], ["'" + text, "-1"]]
    assert rows == [{"=a": text, "n": -1}]


@pytest.mark.parametrize(
    ("format", "cell"), [("csv", '"a\nb\r&#x000000A;"'), ("tsv", "a b &#x000000A;")]
)
def test_line_breaks_in_a_value(format, cell):
    corpus = '<!DOCTYPE s [<!ENTITY e "x">]><s a="a&#10;b&#13;&amp;#x000000A;"/>'
    assert report(query("extract", f'format="{format}"', a="@a"), corpus)[0] == f"a\n{cell}\n"


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ('<extract select="NP/w[2]"', 'file,line,text\n<string>,2,"1,000"\n'),
        ('<statistics select="NP/w[2]"', 'value,count,percent\n"1,000",1,100.00\n'),
        ('<concordance find="NP/w[2]"', 'file,line,left,match,right\n<string>,2,the,"1,000",\n'),
    ],
)
def test_every_report_can_be_csv(step, expected):
    assert report(f'<multiquery unit="s">{step} output="a.csv"/></multiquery>')[0] == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (query("extract", "", a=".", b=".").replace('"b"', '"a"'), "two columns are named 'a'"),
        (query("extract", "", a=".").replace('"a"', '" "'), "needs a name"),
        (query("statistics", "", count="."), "adds the column 'count' itself"),
        (query("statistics", 'by="."', a="."), "both 'by' and <column>"),
        (query("statistics", 'tokens="yes"', a="."), "both 'tokens' and <column>"),
        (query("concordance", 'find="w"', a="."), "unknown element 'column'"),
    ],
)
def test_columns_that_cannot_be(text, message):
    assert message in load_error(text)


def test_a_csv_file_has_a_byte_order_mark_and_a_pipe_has_none(cli, files, monkeypatch):
    files({"c.xml": CORPUS, "q.xml": query("extract", 'select=".//w[2]" format="csv"', p="@p")})
    assert cli("run", "q.xml", "c.xml", env={}).stdout == "p\nN\n"
    assert not cli("run", "q.xml", "c.xml", "-o", "a.csv").stderr
    assert Path("a.csv").read_bytes() == MARK + b"p\nN\n"
    for _ in range(2):  # as with >> in a shell
        with Path("b.csv").open("a", encoding="utf-8") as stream, monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream)
            stream.writelines(Reports(Loaded.read(Path("q.xml"), False).queries).text(None, None))
    assert Path("b.csv").read_bytes() == MARK + b"p\np\n"


@pytest.mark.parametrize("name", ["r.csv", "r.tsv", "r.xml"])
def test_a_report_with_columns_replaces_only_an_earlier_report(cli, files, name):
    files({"c.xml": CORPUS, "q.xml": query("extract", f'output="{name}"', a=".", b=".")})
    assert [cli("run", "q.xml", "c.xml", "-o", "o.xml").returncode for _ in range(2)] == [0, 0]
    Path(name).write_text("a,b\nmy,own\n")
    assert "is not a report" in cli("run", "q.xml", "c.xml", "-o", "o.xml").stderr


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_manual_s_verbs_by_speaker(cli, files, jobs):
    page = (ROOT / "docs/reports.md").read_text("utf-8").partition("Save it as `verbs.xml`")[2]
    steps, table = (block.partition("\n")[2] for block in page.split("```")[1:4:2])
    debate = """<TEI><u who="#{}"><s><w msd="UPosTag=VERB" lemma="{}">x</w>
        <w msd="UPosTag=NOUN" lemma="bill">x</w></s></u></TEI>"""
    said = [("Bo", "wait"), ("Ann", "vote"), ("Ann", "vote")]
    files({f"debates/{n}.xml": debate.format(*each) for n, each in enumerate(said)})
    files({"verbs.xml": steps})
    cli("run", "verbs.xml", "debates", "-o", "verbs.csv", "--jobs", jobs)
    assert Path("verbs.csv").read_text("utf-8-sig") == table


def test_the_manual_s_table_from_trees():
    page = (ROOT / "docs/reports.md").read_text("utf-8").partition("Save it as `svo.xml`")[2]
    _, steps, prose, table, *_ = page.split("```")
    result = cascade.load(steps.removeprefix("xml\n")).run(text=prose.split('"')[1])
    assert list(result.reports.values()) == [table.removeprefix("csv\n")]


DEBATE = '<c><u who="A"><s><w>a</w></s><s><w n="0">b</w></s></u></c>'


@pytest.mark.parametrize("step", ["extract", "statistics"])
@pytest.mark.parametrize("path", ["ancestor::*/@who", "enclosing('u', 'speaker')", "@x"])
def test_a_column_that_is_always_empty_is_warned_of(caplog, step, path):
    text = query(step, 'select="w"', once="@n", zero="count(x)", who=path)
    report(text.replace("<column", "\n<column"), DEBATE)
    assert caplog.messages == [
        f"<query>:4: the column 'who' is empty in every row: select=\"{path}\" found no value"
    ]


def test_one_value_in_any_process_is_enough(files, cli):
    corpus = "<c>" + f"<s><w>{'a' * 500}</w></s>" * 1000 + '<s><w n="1"/></s></c>'
    files({"q.xml": query("statistics", 'select="w"', late="@n", never="@x"), "c.xml": corpus})
    (warning,) = cli("run", "q.xml", "c.xml", "--jobs", 2).stderr.splitlines()
    assert "'never' is empty" in warning


def test_a_withdrawn_row_does_not_fill_a_column(caplog):
    report(
        """<multiquery unit="s"><try else="end"/>
           <extract select="w"><column name="n" select="@n"/></extract>
           <if test="w/@n" goto="backtrack"/><label name="end"/></multiquery>""",
        DEBATE,
    )
    assert "'n' is empty in every row" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        query("extract", 'select="VP"', word="."),
        query("statistics", 'select="VP"'),
        query("concordance", 'select="VP" find="w"'),
    ],
)
def test_an_empty_table_is_blamed_on_its_select(caplog, text):
    assert report(text)[1] == []
    assert caplog.messages == ['<query>:1: select="VP" found nothing, so the report is empty']
