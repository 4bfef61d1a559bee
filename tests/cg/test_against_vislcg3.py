import json
import random
import shutil
import subprocess

import pytest
from click.testing import CliRunner
from helpers import data

from cascade.cli.run import command

needs_vislcg3 = pytest.mark.skipif(not shutil.which("vislcg3"), reason="needs vislcg3")
HEAD = (
    'DELIMITERS = "<.>" ;\nLIST N = a b ;\nLIST O = (c d) e ;\nSET M = N OR O ;\nLIST L = ".*"r ;\n'
)


def words_of(stream):
    lines = [line for line in stream.split("\n") if line.startswith('"<') or line.count('"') > 1]
    return ("\n" + "\n".join(lines)).split('\n"<')


def ours(files, grammar, stream):
    files({"g.cg3": grammar, "q.xml": '<cg grammar="g.cg3"/>', "in.cg": stream})
    done = CliRunner().invoke(command, ["q.xml", "in.cg", "--from", "cg", "--to", "cg"])
    assert done.exit_code == 0, (grammar, done.output, done.exception)
    return words_of(done.stdout)


def assert_agrees(files, grammar, stream):
    found = ours(files, grammar, stream)
    arguments = ["vislcg3", "-g", "g.cg3", "-I", "in.cg"]
    done = subprocess.run(arguments, capture_output=True, encoding="utf-8", check=True, timeout=20)
    assert found == words_of(done.stdout), grammar


def test_probes(files):
    for probe in json.loads(data("cg/probes.json").read_text("utf-8")):
        found = ours(files, probe["grammar"], probe["input"])
        assert found == words_of(probe["expected"]), probe["grammar"]


@pytest.mark.parametrize("name", ["bre", "spa"])
def test_real_grammar(files, name):
    grammar, stream, expected = (
        data(f"cg/{name}/{file}").read_text("utf-8")
        for file in ("grammar.cg3", "input.cg", "expected.cg")
    )
    pairs = list(zip(ours(files, grammar, stream), words_of(expected), strict=True))
    assert sum(a != b for a, b in pairs) <= len(pairs) / 1000


def random_stream(dice, length=80):
    lines = []
    for _ in range(length):
        lines.append(f'"<{dice.choice(["x", "y", "xy", "Z", "x", "y", "."])}>"')
        for lemma in dice.sample("klmn", dice.randint(1, 3)):
            lines.append(f'\t"{lemma}" {" ".join(dice.sample("abcde", dice.randint(1, 3)))}')
            if dice.random() < 0.15:
                lines.append(f'\t\t"s" {dice.choice("abcde")}')
    return "\n".join(lines) + "\n"


def random_set(dice):
    simple = ["(a)", "(b)", "(c)", "(d)", "(e)", "N", "M", "(a b) - (e)", '("k")', '("<x.*>"r)']
    if dice.random() < 0.7:
        return dice.choice(simple)
    return f"{dice.choice(simple)} {dice.choice(['OR', '+', '-'])} {dice.choice(simple)}"


def random_test(dice):
    if dice.random() < 0.1:
        return f"({random_test(dice)}) OR ({random_test(dice)})"
    scan = dice.choice(["", "", "", "*", "*", "**"])
    sign = dice.choice(["", "", "", "", "NOT ", "NEGATE "])
    flags = dice.choice(["", "", "", "", "C", "C", "/1", "/*"])
    # vislcg3 takes a set's failure at one level for its failure at another, so each has its own.
    own = {"/1": f'("s" {dice.choice("abc")})', "/*": '("s" d) + (e)'}
    test = f"{sign}{scan}{dice.randint(-2, 2)}{flags} {own.get(flags) or random_set(dice)}"
    if scan and dice.random() < 0.4:
        test += f" {dice.choice(['BARRIER', 'CBARRIER'])} {random_set(dice)}"
    return f"{test} LINK {random_test(dice)}" if dice.random() < 0.25 else test


def random_grammar(dice):
    kinds = ["SELECT", "REMOVE"] * 3 + ["IFF", "MAP (@p @q)", "ADD (f)", "SUBSTITUTE (e) (d)"]
    lines = []
    for _ in range(6):
        if dice.random() < 0.3:
            lines.append("SECTION")
        tests = " ".join(f"({random_test(dice)})" for _ in range(dice.randint(1, 2)))
        lines.append(f"{dice.choice(kinds)} TARGET {random_set(dice)} IF {tests} ;")
    return HEAD + "\n".join(lines) + "\n"


@needs_vislcg3
@pytest.mark.parametrize("seed", range(20))
def test_random_grammars(files, seed):
    dice = random.Random(seed)
    assert_agrees(files, random_grammar(dice), random_stream(dice))


@needs_vislcg3
@pytest.mark.parametrize(
    "rules",
    [
        "REMCOHORT (a b) ; SELECT (c) IF (1 (<<<)) ;",
        'ADDCOHORT ("<n>" "n" f) BEFORE (a) IF (-1 (b)) ; ADD (g) (*) IF (1 (f)) ;',
        'ADDCOHORT ("<n>" "n" f) AFTER (a) IF (0 (b)) ; ADD (g) (<<<) ;',
        "SECTION\nDELIMIT (a b) ; SELECT (c) IF (-1 (>>>)) ;",
        "MAP (@p) (a) ; UNMAP (b) ; ADD (f) (*) ;",
        "MAP (@p) (a) ; SUBSTITUTE (@p) (@q) (b) ; SUBSTITUTE (@p) (*) (c) ; ADD (f) (*) ;",
        "REPLACE (f @p) (a) ; REPLACE (g) (b) ; ADD (h) (*) ;",
        "COPY (f) EXCEPT (b) (a) ; SELECT (f) IF (NOT 1C (f)) ;",
        'APPEND ("o" f) (a) ; REMOVE (b) ;',
        "ADD (f) BEFORE (b) (a) ; COPY (g) AFTER (c) (c) ;",
        "SUBSTITUTE (a b) (f) (a) ;",
        'SUBSTITUTE ("k") ("o") (a) ; SUBSTITUTE SUB:1 (a) (f) (a) ;',
        'ADD (<%U$1>v) ("<(.*)>"r a) ;',
        'ADD (f) ("(.)"r a) IF (1 (VSTR:"$1")) ;',
        "SELECT $$L IF (-1 $$L) ;",
        "REMOVE $$N IF (NOT *1 $$N + (c)) ;",
        "SELECT &&M IF (*-1C &&M) ;",
        "SELECT (a) IF (*1W (b c) BARRIER (d e)) ; SELECT (b) IF (-3< (c)) ;",
        "SELECT (a) IF (*1S (b) BARRIER (c)) ;",
        "TEMPLATE t = (1 (a) LINK 1 (b)) OR (-1 (c)) ; SELECT (d) IF (T:t LINK 1 (e)) ;",
        "TEMPLATE t = 1 (a) ; SELECT (d) IF (*-1 T:t) ;",
        "MAPPING-PREFIX = % ;\nMAPPINGS\nMAP (%p %q) (a) ;\nCONSTRAINTS\nSELECT (%p) IF (1 (b)) ;",
    ],
)
def test_rarer_forms(files, rules):
    assert_agrees(files, f"{HEAD}{rules}\n", random_stream(random.Random(1)))


@needs_vislcg3
@pytest.mark.parametrize("soft", ["", 'SOFT-DELIMITERS = ("k" a b c) ;'])
def test_long_windows(files, soft):
    grammar = f'DELIMITERS = "<!>" ; {soft} ADD (last) (<<<) ;'
    assert_agrees(files, grammar, random_stream(random.Random(2), 1100))
