"""<extract>, <concordance> and <statistics>."""

import csv
import io
from pathlib import Path

import pytest
from helpers import load_error
from lxml import etree

import cascade

CORPUS = """<c>
<s><w p="D">The</w><w p="N">cat</w><w p="V">sat</w></s>
<s><w p="D">the</w> <w p="N">R&amp;D</w></s>
</c>"""


def rows(step, corpus=CORPUS):
    (report,) = (
        cascade.load(f'<multiquery unit="s">{step}</multiquery>').run(corpus).reports.values()
    )
    return list(csv.reader(io.StringIO(report), "excel-tab"))[1:]


@pytest.mark.parametrize("what", ["""match='[@p="N"]'""", '''find="w[@p='N']"'''])
def test_concordance(what):
    assert rows(f'<concordance {what} format="tsv"/>') == [
        ["<string>", "2", "The", "cat", "sat"],
        ["<string>", "3", "the", "R&D", ""],
    ]


def test_concordance_of_plain_text_cuts_contexts_at_words():
    found = rows(
        """<concordance match='"c"' width="6" format="tsv"/>""",
        "<s>alpha beta c un<b>do</b>ne x</s>",
    )
    assert found == [["<string>", "1", "beta", "c", "undone"]]


def test_statistics_gather_over_all_units():
    assert rows('<statistics select="w" normalize="yes" format="tsv"/>')[:2] == [
        ["the", "2", "40.00"],
        ["cat", "1", "20.00"],
    ]
    assert rows('<statistics tokens="yes" format="tsv"/>', "<s>a, a</s>") == [
        ["a", "2", "66.67"],
        [",", "1", "33.33"],
    ]


@pytest.mark.parametrize(
    "step",
    ['<extract select="w[2]"/>', '<statistics select="w[2]"/>', '<concordance find="w[2]"/>'],
)
def test_xml_reports_leave_the_corpus_alone(step):
    result = cascade.load(f'<multiquery unit="s">{step}</multiquery>').run(CORPUS)
    assert result.xml == CORPUS
    (report,) = result.reports.values()
    found = etree.fromstring(report).xpath("item/w | item/match | item[@count]")
    assert sorted(node.text for node in found) == ["R&D", "cat"]


def test_withdrawn_rows_are_gone_and_a_result_counts_as_a_change():
    step = """<constraint mode="insert" target="@n" values="1 to 3" backtrack="yes"/>
        <extract select="@n" format="tsv"/><if-not-changed goto="backtrack"/>
        <if test="@n != 2" goto="backtrack"/>"""
    assert rows(step, "<s/>") == [["<string>", "1", "2"]]


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("-x", "'-x"),
        ('"=1"', '"=1"'),
        ("\t=a\nb", "'=a b"),
        ("-1.5", "-1.5"),
        ("--", "--"),
    ],
)
def test_cells_stay_text_in_a_spreadsheet(text, cell):
    assert rows('<extract format="tsv"/>', f"<s>{text}</s>")[0][2] == cell


@pytest.mark.parametrize(
    "name", ["../x.tsv", "/tmp/x.tsv", ".bashrc", "a/../../x.xml", "x.py", "C:\\x.xml"]
)
def test_a_report_cannot_be_named_out_of_its_folder(name):
    assert "inside the folder" in load_error(f'<extract output="{name}"/>')


def test_where_reports_go(cli, files):
    files(
        {
            "a.xml": CORPUS,
            "b.xml": CORPUS,
            "named.xml": '<statistics select="//w/@p" output="sub/p.tsv"/>',
        }
    )
    files(
        {
            "main.xml": '<statistics select="//w/@p" format="tsv"/>',
            "evil.xml": '<extract output="a.xml"/>',
        }
    )
    assert "D\t4\t40.00\n" in cli("run", "main.xml", "a.xml", "b.xml").stdout
    assert cli("run", "named.xml", "a.xml", "b.xml", "-o", "out").returncode == 0
    assert "D\t4\t40.00\n" in Path("out/sub/p.tsv").read_text()
    assert "--reports" in cli("run", "named.xml", "a.xml").stderr
    assert "would overwrite" in cli("run", "evil.xml", "a.xml", "--reports", ".").stderr
    assert "would overwrite" in cli("run", "main.xml", "a.xml", "-o", "a.xml").stderr
    assert Path("a.xml").read_text() == CORPUS
    Path("linked").mkdir()
    Path("linked/sub").symlink_to(Path("out/sub").resolve())
    assert "leads out of" in cli("run", "named.xml", "a.xml", "--reports", "linked").stderr


def test_all_analyses_count_the_rows_before_their_choice_point_once(files, cli):
    steps = """<extract output="before.tsv"/>
      <constraint mode="insert" target="@n" values="1 to 3" backtrack="yes"/>
      <extract output="after.tsv"/>"""
    files({"q.xml": f"<multiquery>{steps}</multiquery>", "c.xml": "<s>x</s>"})
    assert cli("run", "q.xml", "c.xml", "--all", "--reports", ".").returncode == 0
    assert [Path(f"{name}.tsv").read_text().count("c.xml") for name in ("before", "after")] == [
        1,
        3,
    ]
