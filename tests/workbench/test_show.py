import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import tagged
from lxml import etree, html

import cascade
from cascade.cli import diff, grep, show

NUMBERED = "<corpus>" + "".join(tagged(f"w{n}/N") for n in range(1, 9)) + "</corpus>"
NOTHING = '<set select="." attribute="seen" value="yes"/>'


def shown(*arguments):
    return CliRunner().invoke(show.command, arguments, catch_exceptions=False)


def test_a_tree_in_the_terminal(cli):
    tree = "(S (NP (DT the) (NN cat)) (VP (VBD saw) (NP (PRP us))) (. .))"
    assert cli("show", "-", stdin=tree).stdout.splitlines() == [
        "sentence 1",
        "s",
        "└── S",
        "    ├── NP  the/DT cat/NN",
        "    ├── VP",
        "    │   ├── saw/VBD",
        "    │   └── NP  us/PRP",
        "    └── ./.",
    ]


def test_all_attributes(files):
    files({"c.xml": '<s><w pos="N" lemma="cat">cats</w></s>'})
    assert shown("c.xml", "--attributes").output.endswith("└── cats pos=N lemma=cat\n")


def test_choosing_sentences(files):
    files({"c.xml": NUMBERED})
    assert re.findall(r"w(\d)/N", shown("c.xml", "-n", "1,3-4,7-").output) == list("13478")
    assert [shown("c.xml", "-n", bad).exit_code for bad in ("0", "3-2", "x", "")] == [2] * 4
    with pytest.raises(cascade.CascadeError, match="no sentence 9; the last is 8"):
        shown("c.xml", "-n", "2,9", "-o", "t.svg")
    assert not Path("t.svg").exists()


def test_each_analysis(cli, files):
    query = '<multiquery unit="s"><pnep>X -> X X | N</pnep></multiquery>'
    files({"q.xml": query, "c.xml": f"<c>{tagged('a/N b/N c/N')}{tagged('d/V')}</c>"})
    cli("run", "q.xml", "c.xml", "--all", "-o", "all.xml")
    assert re.findall("sentence.*", shown("all.xml").output) == [
        "sentence 1, analysis 1 of 2",
        "sentence 1, analysis 2 of 2",
        "sentence 2, no analysis",
    ]


def test_corpus_text_stays_text(files):
    files({"<b>.xml": "<s><w>[red]:cat:[/]</w><w>&lt;script>&#x9b;</w></s>"})
    assert shown("<b>.xml").output == "sentence 1\ns  [red]:cat:[/] <script>\\x9b\n"
    shown("<b>.xml", "-o", "t.html")
    page = html.parse("t.html")
    assert page.xpath("//script | //b | //@src | //@href") == []
    assert page.xpath("//h1/text()") == ["<b>.xml"]
    assert page.xpath("//text[@class='form']/text()")[1] == "<script>\x9b"


def test_several_trees_make_one_svg(files):
    files({"c.xml": NUMBERED})
    svg = etree.fromstring(shown("c.xml", "-n", "2-3", "--to", "svg").output)
    assert svg.xpath("//*[@class='form']/text()") == ["w2", "w3"]
    assert int(svg.get("height")) > sum(map(int, svg.xpath("*/*/@height")))


def test_outputs_that_are_refused(files):
    files({"c.txt": "Some text."})
    assert shown("c.txt", "-o", "t.png").exit_code == 2
    with pytest.raises(cascade.CascadeError, match="would overwrite"):
        shown("c.txt", "-o", "c.txt")


def test_a_result_draws_its_first_trees():
    page = html.fromstring(cascade.load(NOTHING).run(NUMBERED)._repr_html_())
    assert page.xpath("//text[@class='form']/text()") == ["w1", "w2", "w3", "w4", "w5"]
    assert page.xpath("//p/text()") == ["… and 3 more trees"]
    assert "too large" in cascade.load(NOTHING).run(f"<t>{'a ' * 3000}</t>")._repr_html_()


@pytest.mark.parametrize("module", [diff, grep, show], ids=lambda module: module.command.name)
def test_the_examples_in_the_help(module, shell):
    cascade.bundled.copy_to(Path())
    lines = re.findall(r"^ +(cascade .*)", module.command.help, re.M)
    done = shell(" && ".join(lines))
    assert (done.returncode, done.stderr) == (int(module is diff), "") and done.stdout
