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
