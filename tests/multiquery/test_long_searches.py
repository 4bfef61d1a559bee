"""Backtracking that takes long. The clock is a fake, on which each reading takes 10 ms."""

import itertools
import subprocess
import sys

import pytest

import cascade
from cascade.multiquery import backtracking

CHOOSE = '<constraint mode="insert" select="w" target="@n" values="1 to 3" backtrack="yes"/>'
FAIL = '<constraint test="false()" on-violation="backtrack"/>'
ONLY_THE_LAST = '<if test="w[@n != 3]" goto="backtrack"/>'


def sentence(words):
    return "<s>" + "<w/>" * words + "</s>"


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    ticks = itertools.count()
    monkeypatch.setattr(backtracking, "monotonic", lambda: next(ticks) / 100)
    return ticks


def test_without_patience_a_long_search_is_warned_of_once_and_finishes(caplog):
    query = f'<multiquery unit="s">\n{CHOOSE}\n{ONLY_THE_LAST}</multiquery>'
    result = cascade.load(query).run(f"<c>{sentence(2)}\n{sentence(7)}</c>")
    assert result.ok
    assert result.xml.count('n="3"') == 9
    (warning,) = caplog.messages
    assert warning.startswith("<string>:2: still backtracking after 10 seconds")
    assert "<constraint> at <query>:2" in warning


@pytest.mark.parametrize(
    ("outer", "inner", "line"),
    [
        ('patience="2"', "", 1),
        ("", 'patience="2"', 2),
        ('patience="2"', 'patience="900"', 1),
        ('patience="900"', 'patience="2"', 2),
    ],
)
def test_a_given_patience_ends_the_search_even_after_its_multiquery(outer, inner, line):
    query = f"""<multiquery unit="s" {outer}>
        <multiquery {inner}>{CHOOSE}</multiquery>{ONLY_THE_LAST}</multiquery>"""
    result = cascade.load(query).run(f"<c>{sentence(40)}{sentence(1)}</c>")
    assert result.xml.strip() == f'<c>{sentence(40)}<s><w n="3"/></s></c>'
    (problem,) = result.problems
    assert f'<query>:{line}: backtracking has used up patience="2"' in problem.message


def test_all_the_time_of_a_search_counts(clock):
    cascade.load(f'<multiquery patience="5">{CHOOSE}{FAIL}</multiquery>').run(sentence(40))
    assert next(clock) / 100 == pytest.approx(5, abs=0.1)


def test_each_nested_unit_gets_the_patience_afresh():
    query = f"""<multiquery patience="2">
        <multiquery unit="s">{CHOOSE}{ONLY_THE_LAST}</multiquery></multiquery>"""
    result = cascade.load(query).run(f"<c>{sentence(40)}{sentence(3) * 10}</c>")
    assert len(result.problems) == 1
    assert result.xml.count('n="3"') == 30


def test_a_nested_patience_leaves_other_choice_points_alone():
    query = f'<multiquery><multiquery patience="0"/>{CHOOSE}{ONLY_THE_LAST}</multiquery>'
    assert cascade.load(query).run(sentence(5)).ok


def test_the_callers_time_between_analyses_does_not_count(clock):
    found = 0
    query = cascade.load(f'<multiquery patience="5">{CHOOSE}</multiquery>')
    for _ in query.analyses(sentence(3)):
        found += 1
        list(itertools.islice(clock, 1000))
    assert found == 27


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_warning_is_seen_while_the_unit_runs(files, jobs):
    files({"q.xml": f'<multiquery unit="s">{CHOOSE}{FAIL}</multiquery>', "in.xml": sentence(40)})
    script = """import itertools, signal, cascade.cli, cascade.multiquery.backtracking as b
b.monotonic = itertools.count().__next__
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.alarm(30)
cascade.cli.main()"""
    command = [sys.executable, "-c", script, "run", "q.xml", "in.xml", "--jobs", jobs]
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        said = process.stderr.readline().decode()
        was_running = process.poll() is None
        process.terminate()
    assert said.startswith("warning: in.xml:1: still backtracking")
    assert was_running
