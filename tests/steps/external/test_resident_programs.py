"""<exec> with a program that stays running."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from helpers import ROOT

import cascade

PROLOG = "import os, sys, time\nprint(os.getpid(), file=open('pids', 'a'), flush=True)\n"
ECHO = "for line in sys.stdin: print(line, end='')\n"
THREE = "<c><s><w>a</w></s><s><w>bad</w></s><s><w>c</w></s></c>"
WORDS = 'protocol="word-lines"'


def query(files, script, settings='protocol="xml-lines"'):
    step = f"""<exec command="'{sys.executable}' -S p.py" {settings}/>"""
    files({"p.py": PROLOG + script, "q.xml": f'<multiquery unit="s">{step}</multiquery>'})
    return cascade.load("q.xml", allow_exec=True)


def started():
    return [int(pid) for pid in Path("pids").read_text().split()]


def assert_all_ended():
    for pid in started():
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


def test_one_program_serves_all_units_and_ends_with_the_run(files, caplog):
    script = (
        "for n, line in enumerate(sys.stdin): print(line.replace('<s', f'<s n=\"{n}\"'), end='')\n"
        "print('goodbye', file=sys.stderr); time.sleep(60)"
    )
    loaded = query(files, script)
    assert re.findall(r'n="(\d)"', loaded.run(THREE).xml) == ["0", "1", "2"]
    assert len(started()) == 1
    assert "says: goodbye" in caplog.text
    assert_all_ended()


def test_line_breaks_come_back(files):
    corpus = "<s>a\n<!-- b\nc --><!-- &#10; --><?p d\ne?>\u2028<w n='&#10;'>é</w>\n</s>"
    assert query(files, ECHO).run(corpus).xml == corpus


def test_full_pipes_do_not_block(files, caplog):
    script = "while data := os.read(0, 4096): os.write(2, b'!' * len(data)); os.write(1, data)"
    corpus = f"<s>{'x' * 500_000}</s>"
    assert query(files, script).run(corpus).xml == corpus
    assert caplog.text.count("!") == len(corpus) + 1


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("sys.exit('no model')", "status 1 before it had answered; it said: no model"),
        ("print('loading')", "answered 'loading', which is not an XML element on one line"),
        ("os.write(1, b'<s>\\xe9</s>\\n')", "did not answer in UTF-8"),
        ("os.write(1, b'<s/>\\n<t/>\\n')", "printed more than its answer: '<t/>'"),
        ("time.sleep(60)", "took over its timeout of 1 s"),
    ],
)
def test_a_failure_costs_one_unit(files, fault, message):
    script = f"for line in sys.stdin: {fault} if 'bad' in line else print('<s>ok</s>')"
    result = query(files, script, 'protocol="xml-lines" timeout="1"').run(THREE)
    assert result.xml == "<c><s>ok</s><s><w>bad</w></s><s>ok</s></c>"
    (problem,) = result.problems
    assert message in problem.message
    assert_all_ended()


def test_a_program_that_never_answers_stops_the_run(files):
    with pytest.raises(cascade.CascadeError, match=r"never answered.*no model"):
        query(files, "sys.exit('no model')").run(THREE)


def test_the_documented_programs(files):
    page = (ROOT / "docs/extending.md").read_text("utf-8")
    counter, tagger, _ = re.findall(r"```python\n(.*?)```", page, re.S)
    corpus = '<s><NP><w>Rome</w></NP> <w pos="V">Fell</w></s>'
    assert query(files, counter).run(corpus).xml == corpus.replace("<s>", '<s length="2">')
    assert query(files, tagger, f'{WORDS} columns="word pos lemma"').run(corpus).xml == (
        '<s><NP><w pos="NAME" lemma="rome">Rome</w></NP> <w pos="V" lemma="fell">Fell</w></s>'
    )


@pytest.mark.parametrize(
    ("word", "tagged"),
    [
        ('<w pos="_">', '<w pos="NN">'),
        ('<w upos="VERB">', '<w upos="VERB" pos="NN">'),
        ('<w c5="VVB">', '<w c5="VVB">'),
        ('<w pos="VB;NN" lemma="x;y" ambiguous="pos lemma">', '<w pos="NN" lemma="y">'),
        ('<w pos="VB;JJ" ambiguous="pos">', '<w pos="VB;JJ" ambiguous="pos">'),
    ],
)
def test_tags_that_a_word_has(files, word, tagged):
    script = "for line in sys.stdin: print(line.strip() and '0.9\\tNN\\t')"
    result = query(files, script, f'{WORDS} columns="_ pos"').run(f"<s>{word}a</w></s>")
    assert result.xml == f"<s>{tagged}a</w></s>"


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("a\tX\n", "ended the sentence before the word 'b'"),
        ("a\tX\nb\tX\nc\tX\n", "printed 'c X' where an empty line ends the sentence"),
        ("a X\n", "asks for 2 columns, and tabs divide this line into 1"),
        ("a\tX\nc\tX\n", "answered 'c X' for the word 'b'"),
        ("a\t\x01\n", "a character that XML cannot hold"),
    ],
)
def test_wrong_answers_about_words(files, answer, message):
    corpus = "<s><w>a</w><w>b</w></s>"
    result = query(files, f"input(); print({answer!r})", WORDS).run(corpus)
    assert result.xml == corpus
    assert message in result.problems[0].message


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('columns="pos"', "only for"),
        (f'{WORDS} columns="word"', "names no attribute"),
        (f'{WORDS} columns="pos pos"', "named twice"),
        (f'{WORDS} columns="word,pos"', "put spaces between"),
        (f'{WORDS} columns="word 1st"', "cannot be the name"),
    ],
)
def test_bad_columns(files, settings, message):
    with pytest.raises(cascade.CascadeError, match=message):
        query(files, ECHO, settings)


def test_each_worker_has_its_own_program(files, cli):
    query(files, ECHO + "time.sleep(60)")
    corpus = "<c>" + "".join(f"<s>{n} {'x' * 400}</s>" for n in range(1500)) + "</c>"
    files({"in.xml": corpus})
    assert cli("run", "q.xml", "in.xml", "-j2", "--allow-exec").stdout.strip() == corpus
    assert len(started()) == 2
    assert_all_ended()


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_ctrl_c_ends_a_busy_program(files, jobs):
    query(files, "input(); open('busy', 'w'); time.sleep(60)")
    files({"in.xml": THREE})
    command = [sys.executable, "-m", "cascade", "run", "q.xml", "in.xml", jobs, "--allow-exec"]
    with subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        while not Path("busy").exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert_all_ended()


@pytest.mark.parametrize("protocol", ["once", "xml-lines"])
def test_a_program_that_prints_without_end_is_stopped(files, monkeypatch, protocol):
    monkeypatch.setattr("cascade.steps.external.pipes._ANSWER_BYTES", 2_000_000)
    script = "input()\nwhile True: sys.stdout.write('x' * 9999)"
    loaded = query(files, script, f'protocol="{protocol}"')
    [problem] = loaded.run("<s><w>a</w></s>").problems
    assert "p.py» printed over 2 MB" in problem.message
    assert_all_ended()


def test_only_the_end_of_a_flood_on_standard_error_is_kept(files, caplog):
    script = f"sys.stderr.write('x' * 3_000_000 + 'end'); sys.stderr.close()\n{ECHO}"
    assert not query(files, script).run("<s><w>a</w></s>").problems
    assert "xend" in caplog.text and "[…] x" in caplog.text and len(caplog.text) < 2_500_000
