"""What `cascade explain` says of steps, and how it finds a sentence."""

import pytest
from click.testing import CliRunner

from cascade.cli import main


def explained(*arguments):
    return CliRunner().invoke(main, ["explain", "q.xml", *map(str, arguments)]).output


@pytest.mark.parametrize(
    "around", ["{}", '<multiquery unit="p">{}<set attribute="a" value="b"/></multiquery>']
)
def test_a_step_is_not_named_for_what_a_view_did(files, around):
    query = """<multiquery unit="s" view="plain" xmlns:my="urn:my"><extract select="w"/>
      <set select="w[1]" attribute="xml:id" value="new"/>
      <set select="w[2]" attribute="my:n" value="2"/></multiquery>"""
    words = '<w xml:id="a" msd="UPosTag=DET">the</w> <w xml:id="b" msd="UPosTag=NOUN">cat</w>'
    corpus = (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:my="urn:my"><p><s>{words}</s></p></TEI>'
    )
    files({"q.xml": around.format(query), "c.xml": corpus})
    said = explained("c.xml")
    changes = [line.partition("]: ")[2] for line in said.splitlines() if "]: " in line]
    assert changes == ['xml:id="new"', 'my:n="2"']
    assert "<extract> changes nothing" in said and "Who made" not in said


CONSTRAINTS = """<multiquery unit="p"><multiquery unit="s">
  <constraint name="tagged" select="w" test="@pos"/>
  <constraint name="words" test="w"/></multiquery>
  <constraint name="outer" test="s"/></multiquery>"""


def test_a_violated_constraint_is_said_to_report(files):
    files({"q.xml": CONSTRAINTS, "c.xml": "<p><s><w>a</w> <w>b</w></s><s><w>c</w></s></p>"})
    said = explained("c.xml")
    assert '"tagged"> reports 2 problems' in said
    assert '"words"> changes nothing' in said and '"outer"> changes nothing' in said


def test_a_wrong_rule_is_told_what_a_rule_is(files):
    files({"q.xml": CONSTRAINTS, "c.xml": "<p/>"})
    assert "that names a <constraint>" in explained("c.xml", "--rule", "tagged")
    assert "no such rule. --rule takes the name" in explained("c.xml", "--rule", "other")


MARK = '<multiquery unit="s"><set attribute="first" value="{(.//w)[1]}"/></multiquery>'
RAW = "One is here. Two is\nwrapped over\nlines. Three too.\n\n\nFour ends\nit.\n"


def first_word(*arguments):
    return explained(*arguments).partition('first="')[2].partition('"')[0]


@pytest.mark.parametrize("top", ["", 'unit="p"'])
def test_a_line_of_raw_text_finds_its_sentence(files, top):
    files(
        {"q.xml": f'<multiquery {top}><query href="sentences"/>{MARK}</multiquery>', "a.txt": RAW}
    )
    found = [first_word("a.txt", "--line", line) for line in range(1, 9)]
    assert found == ["One", "Two", "Three", "", "", "Four", "Four", ""]
    assert [first_word("a.txt", "--line", line, "-n", 2) for line in (1, 3)] == ["Two", "Two"]
    assert "line 1 has 2 sentences; this is number 1" in explained("a.txt", "--line", 1)
    assert "no sentence 2: line 2 has 1 sentence" in explained("a.txt", "--line", 2, "-n", 2)
    assert "a.txt: no sentence or other unit starts at" in explained("a.txt", "--line", 4)


def row(number, form):
    return f"{number}\t{form}\t_\tX\t_\t_\t_\t_\t_\t_\n"


CORPORA = {
    "c.xml": "<c>\n<s><w>w2</w>\n<w\n>w4</w></s>\n\n<s>\n<w>w7</w>\n<w>w8</w>\n</s></c>",
    "c.conllu": f"# a\n{row(1, 'w2')}{row(2, 'w3')}\n# b\n# c\n{row(1, 'w7')}{row(2, 'w8')}\n",
    "c.mrg": "\n(S (N w2)\n  (N w3)\n (N w4))\n\n(S\n  (N w7)\n  (N w8))\n",
    "c.vrt": "<s>\nw2\tN\nw3\tN\n</s>\n\n<s>\nw7\tN\nw8\tN\n</s>\n",
}


@pytest.mark.parametrize("query", [MARK, f"<multiquery>{MARK}</multiquery>"], ids=["top", "nested"])
@pytest.mark.parametrize("name", CORPORA)
def test_a_line_is_that_of_the_file_in_any_format(files, name, query):
    files({"q.xml": query, name: CORPORA[name]})
    assert [first_word(name, "--line", line) for line in (2, 3, 7, 8)] == ["w2", "w2", "w7", "w7"]
