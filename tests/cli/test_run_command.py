"""`cascade run` and `cascade init`, as real processes."""

from pathlib import Path

import pytest

MARK = '<multiquery unit="s"><set attribute="a" value="я"/></multiquery>'
CHOOSE = """<multiquery unit="s">
<constraint mode="insert" target="@a" values="1 to xs:integer(@n)" backtrack="yes"/>
<if-not test="@a - 1" goto="backtrack"/>
</multiquery>"""


def test_standard_input_to_standard_output_in_any_locale(files, cli):
    files({"q.xml": MARK})
    done = cli("run", "q.xml", "-", stdin="<c><s>é</s></c>", env={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stdout, done.stderr) == (0, '<c><s a="я">é</s></c>', "")


def test_the_output_may_replace_the_corpus(files, cli):
    files({"q.xml": MARK, "c.xml": "<c><s/></c>"})
    done = cli("run", "q.xml", "c.xml", "-o", "c.xml")
    assert (done.returncode, done.stdout) == (0, "")
    assert Path("c.xml").read_text("utf-8") == '<c><s a="я"/></c>'


def test_a_violation_gives_status_1_and_still_the_result(files, cli):
    files({"q.xml": '<constraint select="w" test="@pos" message="no tag: {.}"/>'})
    files({"c.xml": "<s>\n<w>a</w></s>\n"})
    done = cli("run", "q.xml", "c.xml", "-o", "out.xml")
    assert (done.returncode, done.stderr) == (1, "c.xml:2: no tag: a\n")
    assert Path("out.xml").read_text() == "<s>\n<w>a</w></s>\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bad.xml", "missing.xml"], "bad.xml:1: "),
        (["q.xml", "missing.xml"], "missing.xml: "),
        (["q.xml", "broken.xml"], "broken.xml:3: "),
        (["q.xml", "nan.xml"], "q.xml:2: "),
        (["en-chunk", "nan.xml"], "did you mean 'en-chunks'"),
        (["q.xml", "nan.xml", "--max-analyses", "0"], "--max-analyses"),
    ],
)
def test_a_run_that_cannot_finish_touches_nothing(files, cli, arguments, message):
    start = '<c>\n<s n="2"/>\n'
    files({"q.xml": CHOOSE, "bad.xml": "<nope/>", "out.xml": "old"})
    files({"broken.xml": start + "<s></c>", "nan.xml": start + '<s n="x"/></c>'})
    before = set(Path().iterdir())
    done = cli("run", *arguments, "-o", "out.xml")
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert (Path("out.xml").read_text(), set(Path().iterdir())) == ("old", before)


def test_all_counts_and_truncates(files, cli):
    files({"q.xml": CHOOSE, "c.xml": '<c xmlns="urn:c">\n<s n="1"/>\n<s n="3"/>\n<s n="4"/></c>'})
    done = cli("run", "q.xml", "c.xml", "--all", "--max-analyses", 2)
    assert done.stdout.split("\n")[1:] == [
        '<analyses count="0"><s n="1"/></analyses>',
        '<analyses count="2"><s n="3" a="2"/><s n="3" a="3"/></analyses>',
        '<analyses count="2" truncated="yes"><s n="4" a="2"/><s n="4" a="3"/></analyses></c>',
    ]
    assert done.returncode == 1
    assert [line.split()[0] for line in done.stderr.splitlines()] == ["c.xml:2:"]


def test_all_replaces_the_root_and_stops_at_1000(files, cli):
    grammar = '<grammar backtrack="optional"><rule match="$WORD">-</rule></grammar>'
    files({"q.xml": grammar, "c.xml": f"<!--c-->\n<s>{'a ' * 30}</s>"})
    done = cli("run", "q.xml", "c.xml", "--all")
    assert done.stdout.startswith('<!--c-->\n<analyses count="1000" truncated="yes"><s>- - ')
    assert (done.returncode, done.stdout.count("<s>")) == (0, 1000)


def test_trace(files, cli):
    files({"q.xml": CHOOSE, "c.xml": '<s n="2"/>'})
    done = cli("run", "q.xml", "c.xml", "--trace")
    assert done.stdout == '<s n="2" a="2"/>'
    assert [": ".join(line.split(": ")[:2]) for line in done.stderr.splitlines()] == [
        "c.xml:1: unit",
        "q.xml:2: step",
        "q.xml:2: choice",
        "q.xml:3: jump",
        "q.xml:2: withdraw",
        "q.xml:2: step",
        "q.xml:3: no jump",
    ]


@pytest.mark.parametrize(
    ("query", "warning"),
    [
        (MARK, "no <s> element"),
        (f"<multiquery>{MARK}</multiquery>", "matched no element"),
        ('<constraint select="w" test="@pos"/>', "no step changed or checked anything"),
    ],
)
def test_a_run_that_does_nothing_says_so(files, cli, query, warning):
    files({"q.xml": query})
    done = cli("run", "q.xml", "-", stdin="<c/>\n")
    assert (done.returncode, done.stdout) == (0, "<c/>\n")
    assert warning in done.stderr


@pytest.mark.parametrize("encoding", ["UTF-16", "ISO-8859-1"])
def test_the_output_is_utf8_and_says_so(files, cli, encoding):
    corpus = f'<?xml version="1.0" encoding="{encoding}"?>\r\n<s>é</s>'
    files({"q.xml": MARK, "c.xml": corpus.encode(encoding)})
    expected = '<?xml version="1.0" encoding="UTF-8"?>\n<s a="я">é</s>'
    assert cli("run", "q.xml", "c.xml").stdout == expected


def test_init_gives_examples_that_run_and_never_overwrites(cli):
    assert cli("init", "demo").returncode == 0
    query = Path("demo/multiqueries/en-chunks.xml")
    assert "<NP>" in cli("run", query, "demo/corpora/en-tagged.xml").stdout
    query.write_text("mine")
    assert (cli("init", "demo").returncode, query.read_text()) == (2, "mine")


def test_the_summary_is_printed_though_a_file_is_broken(cli, files):
    query = '<multiquery unit="s"><set attribute="x" value="1"/></multiquery>'
    files({"q.xml": query, "in/a.xml": "<t><s/></t>", "in/b.xml": "<t><s>"})
    done = cli("run", "q.xml", "in", "-o", "out", "--summary")
    *_, error, summary = done.stderr.splitlines()
    assert (done.returncode, error) == (2, "no output for 1 of 2 files")
    assert summary.startswith("1 unit, 0 failed, ")
    assert "incomplete" in summary
