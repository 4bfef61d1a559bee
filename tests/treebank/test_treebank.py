"""Annotation through the Python API."""

import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import analyses, bracketed, tagged
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import cascade
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.project.project import Project
from cascade.treebank.store.identity import Identity, match

PP = "VP -> VP PP | V NP\nNP -> NP PP | N\nPP -> P NP"
RICE = tagged("eat/V rice/N with/P forks/N")
HIGH = "[VP [VP eat [NP rice]] [PP with [NP forks]]]"
BINARY = "<pnep>N -> N N | 'n'</pnep>"


@pytest.fixture
def bank(files):
    opened = []

    def open_bank(steps=f"<pnep>{PP}</pnep>", sentences=RICE):
        files(
            {"q.xml": f'<multiquery unit="s">{steps}</multiquery>', "c.xml": f"<c>{sentences}</c>"}
        )
        opened.append(cascade.Treebank("q.xml", "c.xml"))
        return opened[-1]

    yield open_bank
    for each in opened:
        each.close()


def find(sentence, *what):
    return next(each for each in sentence.discriminants if each[: len(what)] == what)


def resolve(sentence):
    sentence.decide(find(sentence, "VP", 0, 2), True)
    assert sentence.accept() == []


def exported(treebank):
    treebank.export("out.xml")
    return list(etree.parse("out.xml").getroot())


def test_a_decision_settles_what_follows_and_can_be_undone(bank):
    sentence = bank()[0]
    assert (sentence.count, sentence.bound, sentence.words) == (
        2,
        "exactly",
        ["eat", "rice", "with", "forks"],
    )
    assert bracketed(sentence.view()[0]) == "[VP eat [NP rice] [PP with [NP forks]]]"
    sentence.decide(find(sentence, "VP", 0, 2), True)
    assert [(each[:3], answer) for each, answer in sentence.inferred] == [(("NP", 1, 4), False)]
    assert bracketed(sentence.view()[0]) == HIGH
    sentence.undo()
    assert (sentence.count, sentence.decisions) == (2, [])
    with pytest.raises(cascade.CascadeError, match="exactly 2 analyses"):
        sentence.accept()


@pytest.mark.parametrize(
    ("then", "bound"),
    [
        ("", "exactly"),
        ('<constraint on="edit" test="N"/>', "exactly"),
        ('<constraint test="N" on-violation="backtrack"/><rename select="N" to="T"/>', "at most"),
    ],
)
def test_the_last_of_a_billion_trees_is_reached(bank, then, bound):
    sentence = bank(BINARY + then, "<s>" + "n " * 20 + "</s>")[0]
    assert (sentence.count, sentence.bound) == (1_767_263_190, bound)
    while sentence.discriminants:
        sentence.decide(sentence.discriminants[0], sentence.discriminants[0].end == 20)
    assert (sentence.count, sentence.bound) == (1, "exactly")
    assert len(sentence.analysis(0).xpath("//*[*][count(*[1]/*) = 0]")) == 19  # right-branching


def test_the_last_of_4096_taggings_is_reached(bank):
    choose = (
        """<constraint mode="insert" select="w" target="@p" values="'A', 'B'" backtrack="yes"/>"""
    )
    sentence = bank(choose, "<s>" + "<w>x</w>" * 12 + "</s>")[0]
    assert sentence.bound == "at least"
    while sentence.discriminants:
        sentence.decide(sentence.discriminants[0], sentence.discriminants[0].value == "B")
    assert (sentence.bound, sentence.analysis(0).xpath("w/@p")) == ("exactly", ["B"] * 12)


def test_a_large_forest_does_not_hide_earlier_choices(bank):
    choose = """<constraint mode="insert" target="@n" values="1, 2" backtrack="yes"/>"""
    sentence = bank(choose + BINARY, "<s>" + "n " * 12 + "</s>")[0]
    sentence.decide(find(sentence, "s", 0, 12, "n", "2"), True)
    assert sentence.analysis(0).get("n") == "2"


def test_a_cut_is_not_silent(bank):
    sentence = bank(f"<pnep>{PP}</pnep><cut/>")[0]
    assert sentence.count == 1
    assert "discards the other derivations" in sentence.remarks[0]


@settings(max_examples=25)
@given(
    st.integers(3, 7),
    st.lists(st.tuples(st.integers(0, 30), st.booleans()), max_size=4),
    st.booleans(),
)
def test_counts_agree_with_filtering_all_analyses(tmp_path_factory, length, answers, filtered):
    def spans(xml):
        root = etree.fromstring(xml)
        starts = {n: int(n.xpath("count(preceding::N[not(N)])")) for n in root.iter("N")}
        return {
            ("N", at, at + len(n.xpath("descendant-or-self::N[not(N)]")))
            for n, at in starts.items()
        }

    check = '<constraint test="not(N/N[1]/N/N/N)" on-violation="backtrack"/>' * filtered
    folder, query, corpus = (
        tmp_path_factory.mktemp("t"),
        f"<multiquery>{BINARY}{check}</multiquery>",
        f"<s>{'n ' * length}</s>",
    )
    (folder / "q.xml").write_text(query)
    (folder / "c.xml").write_text(corpus)
    remaining = [spans(xml) for xml in analyses(query, corpus)]
    with cascade.Treebank(folder / "q.xml", folder / "c.xml") as treebank:
        sentence = treebank[0]
        for index, answer in answers:
            if options := sentence.discriminants:
                chosen = options[index % len(options)]
                assert chosen.share == sum(chosen[:3] in each for each in remaining) / len(
                    remaining
                )
                sentence.decide(chosen, answer)
                remaining = [each for each in remaining if (chosen[:3] in each) == answer]
        assert (sentence.count, sentence.bound) == (len(remaining), "exactly")


EVENTS = """
<constraint on="edit" mode="insert" select=".//PP" target="@prep" values="w[1]"/>
<constraint on="edit" select=".//X" test="false()" message="no X"/>
<constraint on="accept" mode="insert" select=".//NP" target="@case" values="'nom', 'acc'"/>
<constraint on="accept" select=".//NP" test="@case" message="case of {.}?"/>
"""


def test_events_do_not_run_in_a_plain_run():
    assert cascade.load(f"<multiquery>{EVENTS}</multiquery>").run("<s><X/></s>").ok


def test_repairs_with_constraints(bank):
    treebank = bank(EVENTS)
    sentence = treebank[0]
    sentence.wrap(2, 4, "PP")
    sentence.wrap(3, 4, "X")
    assert sentence.view()[1] == [(5, "no X")]
    with pytest.raises(cascade.CascadeError, match="cross the edge"):
        sentence.wrap(1, 3, "Y")
    sentence.relabel(5, "NP")
    sentence.wrap(0, 4, "S/<")
    sentence.unwrap(1)
    assert sentence.accept() == [(5, "case of forks?")]
    assert treebank.status(0) == "open"
    assert sentence.offers(5) == {"@case": ["nom", "acc"]}
    sentence.set(5, "case", "acc")
    assert sentence.accept() == []
    (tree,) = exported(treebank)
    assert (bracketed(tree), tree.xpath("PP/@prep | .//@case")) == (
        "eat rice [PP with [NP forks]]",
        ["with", "acc"],
    )


def test_an_outdated_sentence_cannot_overwrite(bank):
    one, other = bank()[0], bank()[0]
    one.note = "mine"
    with pytest.raises(cascade.CascadeError, match="changed elsewhere"):
        other.reject()
    assert bank()[0].note == "mine"


def test_a_decision_survives_sigkill(bank):
    bank()
    script = "import cascade, os\ncascade.Treebank('q.xml', 'c.xml')[0].accept(1)\n"
    script += "os.kill(os.getpid(), 9)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == -9
    assert bank().status(0) == "accepted"


@pytest.mark.parametrize(
    ("rules", "verdict", "status"),
    [
        ("X -> Y\n%start VP\n" + PP, "resolved", "accepted"),
        (PP + " | P N", "ambiguous", "ambiguous"),
        (PP.replace("VP PP | ", ""), "conflict", "conflict"),
    ],
)
def test_decisions_outlive_the_grammar(bank, rules, verdict, status):
    resolve(bank()[0])
    changed = bank(f"<pnep>{rules}</pnep>")
    assert (changed.replay(), changed.status(0)) == ({0: verdict}, status)
    assert bracketed(exported(changed)[0]) == HIGH


def test_decisions_follow_their_sentence_and_corrections_are_kept(bank):
    other = RICE.replace("rice", "soup")
    resolve(bank(sentences=RICE + other)[0])
    changed = bank(sentences=other + RICE.replace('"V"', '"V" lemma="eat"'))
    assert changed.replay() == {1: "resolved"}
    first, second = exported(changed)
    assert (bracketed(first), bracketed(second)) == ("eat soup with forks", HIGH)
    assert second.xpath(".//@lemma") == ["eat"]
    without = bank(sentences=other)
    assert (without.replay(), without.strays()) == ({}, ["eatricewithforks"])
    assert bank(sentences=RICE + other).replay() == {0: "resolved"}


def identities(text):
    """`Y1 A Y2`: sentences by their one-letter text, with any id after it."""
    words = ["-", *text.split(), "-"]
    return [
        Identity(s[0], s[1:], a[0], b[0])
        for a, s, b in zip(words, words[1:], words[2:], strict=False)
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Y Y Y Y", "Y Y Y Y", [0, 1, 2, 3]),
        ("A Y B", "C Y D A Y B", [None, None, None, 0, 1, 2]),
        ("A Y Y B", "A Y B", [0, None, 3]),
        ("A Y1 Y2 B", "A Y2 B", [0, 2, 3]),
        ("A1 Y2 B3", "C1 A2 Y3 B4", [None, 0, 1, 2]),
        ("A Y B Y C", "A B Y C", [0, 2, 3, 4]),
        ("A Y1 B", "C Y2 D", [None, None, None]),
    ],
)
def test_a_decision_never_lands_on_a_twin(old, new, expected):
    known = dict(enumerate(identities(old)))
    matched = match(known, known, identities(new))
    assert [matched.get(at) for at in range(len(expected))] == expected


def test_the_store_has_a_format_version(bank, files):
    bank().close()
    with sqlite3.connect("c.xml.annotations.sqlite") as database:
        assert database.execute("PRAGMA user_version").fetchone() == (3,)
        database.execute("PRAGMA user_version = 4")
    with pytest.raises(cascade.CascadeError, match="needs a newer Cascade"):
        bank()
    with pytest.raises(cascade.CascadeError, match="not a database"):
        cascade.Treebank("q.xml", "c.xml", store="c.xml")
    assert Path("c.xml").read_text() == f"<c>{RICE}</c>"


def test_a_store_of_format_1_opens(bank):
    """This dump must keep opening, unchanged or through a migration."""
    with sqlite3.connect("c.xml.annotations.sqlite") as database:
        database.executescript(Path(__file__).with_name("store-format-1.sql").read_text())
    treebank = bank()
    assert (treebank.status(0), treebank[0].note) == ("accepted", "an instrument")
    assert bracketed(exported(treebank)[0]) == HIGH


def test_export_command(bank, cli):
    assert "run `cascade annotate` first" in cli("export", "en-chunks", "c.xml").stderr
    resolve(bank(sentences=RICE + RICE.replace("rice", "soup"))[0])
    done = cli("export", "q.xml", "c.xml", "--to", "brackets", "--accepted-only")
    assert done.stdout == "( (VP (VP (V eat) (NP (N rice))) (PP (P with) (NP (N forks)))))\n"
    assert "1 still resolved" in done.stderr and "1 of 2 sentences" in done.stderr
    assert cli("export", "q.xml", "c.xml", "-o", "c.xml").returncode == 2


def test_the_page_shows_unresolved_entities_as_written(files):
    files({"q.xml": "<multiquery/>", "c.xml": '<!DOCTYPE s SYSTEM "no.dtd"><s><w>h&oogon;</w></s>'})
    with Project("q.xml", "c.xml") as treebank:
        shown = PageApi(treebank, "").look(Fields({"sentence": 0}))
    assert shown["words"] == ["h&oogon;"] and "h&amp;oogon;" in shown["svg"]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_sentence_that_is_left_out_leaves_no_blank_line(files, newline):
    files({"q.xml": "<multiquery/>"})
    lines = ["<c>", "  <s><w>a</w></s>", "  <s><w>b</w></s>", "  <p n='1'>", "  <s><w>c</w></s> x"]
    Path("c.xml").write_bytes(newline.join([*lines, "y <s>d</s> <s>e</s> z</p></c>"]).encode())
    with Project("q.xml", "c.xml") as treebank:
        treebank.export("out.xml", accepted_only=True)
    expected = newline.join(["<c>", "  <p n='1'>", "   x", "y z</p></c>"])
    assert Path("out.xml").read_bytes().decode() == expected
