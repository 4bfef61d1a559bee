"""`best`, and where a run goes on when a nested multiquery's patience has run out."""

from itertools import count
from pathlib import Path

import pytest
from helpers import analyses, load_error, run, tagged

import cascade
from cascade.multiquery import backtracking

SENTENCE = tagged("Let/VB the/DT boats/NNS go/VB")
VETO = '<constraint test="false()" on-violation="backtrack"/>'
STEPS = {
    "parse": ('<parse model="en" {}/>', SENTENCE),
    "tag": ('<tag model="en" {}/>', "<s><w>Time</w> <w>flies</w></s>"),
    "pnep": ("<pnep {}>S -> S S | 'a'</pnep>", "<s>a a a a a</s>"),
}


@pytest.mark.parametrize("name", STEPS)
def test_best_offers_the_first_alternatives_and_no_more(name):
    step, xml = STEPS[name]
    many, few = analyses(step.format('best="9"'), xml), analyses(step.format('best="3"'), xml)
    assert (len(set(many)), few) == (9, many[:3])
    assert few[0] == run(step.format(""), xml)
    assert "at least 1" in load_error(step.format('best="0"'))


def test_best_may_be_more_than_there_are():
    step, xml = STEPS["pnep"]
    assert len(analyses(step.format('best="100"'), xml)) == 14  # the fourth Catalan number


def test_best_needs_backtracking():
    assert "cannot go with" in load_error('<tag model="en" best="2" backtrack="no"/>')


@pytest.fixture
def fast_clock(monkeypatch):
    """Each reading of the clock takes a tenth of a second."""
    ticks = count()
    monkeypatch.setattr(backtracking, "monotonic", lambda: next(ticks) / 10)


def with_fallback(inner, before="", attributes=""):
    return f"""<multiquery unit="s" {attributes}>
      <try else="outer"/> <try else="shallow"/> {before} {inner} <goto label="end"/>
      <label name="shallow"/> <set attribute="by" value="latest"/> <goto label="end"/>
      <label name="outer"/> <set attribute="by" value="outer"/> <label name="end"/>
    </multiquery>"""


ENDLESS = f'<try else="own"/><parse model="en"/>{VETO}<label name="own"/>'


@pytest.mark.parametrize("unit", ["", 'unit="s"', 'unit="s" view="plain"'])
@pytest.mark.parametrize("before", ["", '<tag model="en" backtrack="yes"/>'])
def test_patience_leads_to_the_latest_try_from_before(fast_clock, unit, before):
    query = with_fallback(f'<multiquery patience="1" {unit}>{ENDLESS}</multiquery>', before)
    assert run(query, SENTENCE) == SENTENCE.replace("<s>", '<s by="latest">')


def test_patience_that_runs_out_in_an_inner_unit_leads_there_too(fast_clock):
    inner = f'<multiquery patience="1"><multiquery unit="s">{ENDLESS}</multiquery></multiquery>'
    query = with_fallback(inner).replace('unit="s"', 'unit="p"', 1)
    assert run(query, f"<p>{SENTENCE}</p>") == f'<p by="latest">{SENTENCE}</p>'


@pytest.mark.parametrize(
    "query",
    [
        with_fallback(f'<multiquery patience="1">{ENDLESS}</multiquery>', before="<cut/>"),
        with_fallback(f"<multiquery>{ENDLESS}</multiquery>", attributes='patience="1"'),
    ],
    ids=["cut", "the patience began first"],
)
def test_without_such_a_try_the_unit_fails(fast_clock, query):
    result = cascade.load(query).run(SENTENCE)
    assert result.xml == SENTENCE
    assert 'used up patience="1"' in result.problems[0].message


@pytest.mark.parametrize(("unit", "jobs"), [("", 1), ('unit="s"', 2)])
def test_one_warning_counts_the_fallbacks(files, cli, unit, jobs):
    search = """<pnep>S -> S S | 'a'</pnep><if test="@slow" goto="backtrack"/>"""
    query = with_fallback(f'<multiquery patience="0" {unit}>{search}</multiquery>')
    quick, slow = "<s>a a</s>\n", '<s slow="yes">a a a a a a</s>\n'
    corpus = f"<c>\n{quick}{slow}{quick}{slow}</c>"
    files({"q.xml": query, "in/a.xml": corpus, "in/b.xml": corpus})
    (warning,) = cli("run", "q.xml", "in", "-o", "out", "--jobs", jobs).stderr.splitlines()
    assert 'q.xml:2: patience="0" (seconds) ran out 4 times, first at in/a.xml:3,' in warning
    assert Path("out/b.xml").read_text().count('by="latest"') == 2


def test_the_bundled_pipeline_keeps_the_chunks_of_what_no_tree_fits():
    result = cascade.load("en-deep").run(text="The ferry left. A ferry to the island.")
    assert result.ok
    assert [s.get("analysis") for s in result.root.iter("s")] == ["tree", "chunks"]
    assert [phrase.tag for phrase in result.root.find(".//s[2]")] == ["NP", "PP", "NP", "w"]
