"""A beginner's mistakes: each message says what to do next."""

import pytest
from click.testing import CliRunner
from helpers import tagged

from cascade.cli import main

RULE = r"""<rule match='[@pos="NN"]'><NP>\w</NP></rule>"""
CHUNKS = f'<multiquery unit="s">\n<grammar>{RULE}</grammar>\n</multiquery>'


@pytest.fixture
def said(files):
    files(
        {
            "chunks.xml": CHUNKS,
            "parse.xml": '<multiquery unit="s"><pnep>S -> NN</pnep></multiquery>',
            "rootless.xml": '<pnep grammar="rules.cfg"/>',
            "rules.cfg": "S -> NN",
            "story.txt": "It rains.",
            "story.xml": f"<corpus>{tagged('gulls/NNS')}{tagged('rain/NN')}</corpus>",
            "untagged.xml": "<s><w>rain</w></s>",
        }
    )
    return lambda command: CliRunner().invoke(main, command.split()).output


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("chunks.xml story.xml", "cascade run chunks.xml story.xml"),
        ("run story.xml chunks.xml", "name the query first"),
        ("run story.txt sentences", "name the query first"),
        ("run rules.cfg story.xml", '<pnep grammar="FILE"/>'),
        ("parse parse.xml story.txt", "a query is run with `cascade run`"),
        ("test .", "this is a folder; name a query file"),
        ("run chunks story.xml", "did you mean 'chunks.xml'?"),
        ("run en-chunks.xml story.xml", "for the bundled multiquery, write en-chunks"),
        ("run chunks.xml stroy.xml", "did you mean 'story.xml'?"),
        ("run chunks.xml texts/story.xml", "there is no folder 'texts'"),
        ("run chunks.xml story.xml out.xml", "put -o before it"),
        ("run chunks.xml story.xml -o out/story.xml", "make the folder 'out' first"),
        ("run chunks.xml story.txt", "`cascade run sentences`"),
        ("explain chunks.xml story.txt", "`cascade run sentences`"),
        ("run en-chunks untagged.xml", "tag the corpus first"),
        ("run parse.xml untagged.xml", "a <w> needs a tag in @pos"),
        ("run parse.xml story.xml", "no rule has the tag NNS"),
        ("run rootless.xml story.xml", "no rule has s. To parse inside it, set unit="),
        ("export parse.xml story.xml", "run `cascade annotate` first"),
    ],
)
def test_in_a_command(said, command, advice):
    assert advice in said(command)


@pytest.mark.parametrize(
    ("right", "wrong", "advice"),
    [
        (' unit="s"', "", 'work on the root element itself, unless select="…" or unit="…"'),
        ('[@pos="NN"]', '"rain"', "`cascade explain` shows why"),
        ('"s"', "“s”", "straight quotes"),
        ("'", '"', "goes in single ones"),
        (r"\w", r"< \w", "in text, write < as &lt;"),
        ("</grammar>", "", "close the <grammar> of line 2"),
        ("</multiquery>", "</multiquery><grammar/>", "put one element around it all"),
        (f"<grammar>{RULE}</grammar>", RULE, "goes inside another element, such as <grammar>"),
        ("<grammar>", '<query href="prase.xml"/><grammar>', "did you mean 'parse.xml'?"),
        ("<grammar>", '<query href="lib"/><grammar>', "paths start from the folder of q.xml"),
    ],
)
def test_in_a_query(said, files, right, wrong, advice):
    files({"q.xml": CHUNKS.replace(right, wrong)})
    assert advice in said("run q.xml story.xml")


@pytest.mark.parametrize(
    ("markup", "is_lost"),
    [("<NP/>", True), ("<NP>/w</NP>", True), ("rain", False), ("<NP>{$w/@pos}</NP>", False)],
)
def test_a_forgotten_match(said, files, markup, is_lost):
    files({"q.xml": CHUNKS.replace(r"<NP>\w</NP>", markup)})
    assert (r"q.xml:2: the markup has no \w" in said("check q.xml")) == is_lost


def test_swapped_arguments_of_grep_and_export(cli, files):
    files({"c.xml": "<s/>", "q.xml": "<multiquery/>", "c.xml.annotations.sqlite": ""})
    assert "cascade grep '[NP]' c.xml" in cli("grep", "c.xml", "[NP]").stderr
    assert "cascade export q.xml c.xml" in cli("export", "c.xml", "q.xml").stderr


@pytest.mark.parametrize(
    ("format", "name", "warning"),
    [
        ("tsv", "n.xlsx", "end its name in .tsv"),
        ("xml", "n.tsv", 'give <statistics> format="tsv"'),
        ("tsv", "n.tsv", ""),
    ],
)
def test_a_report_under_the_name_of_another_format(cli, files, format, name, warning):
    files({"q.xml": f'<statistics select="//w" format="{format}"/>', "c.xml": "<s><w>a</w></s>"})
    done = cli("run", "q.xml", "c.xml", "-o", name)
    assert done.returncode == 0
    assert warning in done.stderr if warning else not done.stderr
