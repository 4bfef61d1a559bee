"""`cascade merge`: stores are united whole, in any order and in any direction."""

import os
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import bracketed, tagged
from meals import MEALS, STORE, exported, label, labels, load
from meals import bank as bank
from meals import team as team

import cascade
from cascade.cli import main
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.store.store import StaleError


def merge(inputs, out):
    result = CliRunner().invoke(main, ["merge", "q.xml", "c.xml", *inputs.split(), "--store", out])
    assert result.exit_code == 0, result.output
    return result.output.splitlines()


def log(name, columns="id, kind, details, author, time, parent, overrules"):
    with closing(sqlite3.connect(name)) as db:
        return sorted(db.execute(f"SELECT {columns} FROM actions"))


def test_stores_are_united_with_authors_notes_and_times(team):
    a, b = team(MEALS[:5], "a b")
    for number in range(4):
        label(a, number, "X")
    label(b, 0, "X")
    label(b, 1, "Y")
    b[2].correct(0, 2, ["Y"])
    b[3].skip()
    label(b, 4, "Y")
    a[0].set_note("sure")
    b[0].set_note("unsure")
    b[2].set_note("later")
    with closing(sqlite3.connect("a")) as db, db:
        db.execute("UPDATE actions SET time = '2001-02-03 04:05:06'")
    before = [Path(name).read_bytes() for name in "ab"]
    assert merge("a b", "all") == [
        "a: added 9 actions on 4 sentences",
        "b: added 10 actions on 5 sentences",
        "sentence 2 is disputed: eat soup with forks",
        "1 sentence to settle: cascade annotate q.xml c.xml --store all",
    ]
    assert [Path(name).read_bytes() for name in "ab"] == before
    assert log("all") == sorted(log("a") + log("b"))
    assert merge("b a all", "all")[:3] == [f"{name}: nothing new" for name in ("b", "a", "all")]
    (united,) = team(MEALS[:5], "all")
    assert labels(united) == ["X", "disputed", "X", "X", "Y"]
    assert [united.history(n).note for n in range(3)] == ["a: sure | b: unsure", "", "later"]
    assert [united.authors(n) for n in (0, 4)] == [["a", "b"], ["b"]]
    united[0].set_note("agreed")
    assert united.history(0).note == "agreed"


def test_a_dispute_is_exported_without_a_tree_and_asked_about_without_a_flag(team, caplog):
    for each, name in zip(team(MEALS[:2], "a b c"), "XYZ", strict=True):
        label(each, 0, name)
    merge("a b c", "all")
    (united,) = team(MEALS[:2], "all")
    tree = exported(united, keep_notes=True)[0]
    assert (bracketed(tree), tree.get("annotation-status")) == ("eat rice with forks", "disputed")
    assert "sentence 1 (eat rice with forks) is disputed" in caplog.text
    page = PageApi(united, "c.xml")
    shown = page.look(Fields({"sentence": 0}))
    assert (shown["dispute"]["options"], shown["dispute"]["authors"]) == ([*"XYZ"], [*"abc"])
    for action in ("settle", "accept"):
        asked = {name: shown[name] for name in ("run", "sentence", "revision")}
        shown = page.change(Fields(asked | {"action": action, "choice": 2}))
    assert merge("c b a", "all")[-1] == merge("a b all", "c")[-1] == "No sentence is disputed."
    assert [labels(each)[0] for each in team(MEALS[:2], "all c")] == ["Z", "Z"]


def test_two_laptops_take_each_other_s_work_again_and_again(team):
    a, b = team(MEALS[:4], "a b")
    label(a, 0, "X")
    label(b, 0, "Y")
    label(a, 1, "X")
    a[3].correct(0, 2, ["X"])
    b[3].correct(0, 2, ["Y"])
    merge("b", "a")
    label(a, 0, "OWN")
    merge("a", "b")
    assert labels(a) == labels(b) == ["OWN", "X", "new", "open"]
    assert [each[3].tree[0].tag for each in (a, b)] == ["X", "Y"]
    label(b, 0, "Z")
    a[0].set_note("a note changes no tree")
    label(a, 1, "V")
    label(b, 1, "W")
    label(b, 2, "Y")
    merge("b", "a")
    merge("a", "b")
    assert labels(a) == labels(b) == ["Z", "disputed", "Y", "open"]
    label(a, 1, "V")
    label(b, 1, "W")
    merge("b", "a")
    assert labels(a)[1] == "disputed"


def test_a_tree_that_two_agree_on_can_be_corrected_in_the_united_store(team):
    a, b, united = team(MEALS[:2], "a b all")
    for number in (0, 1):
        label(a, number, "X")
        label(b, number, "X")
    seen = united[0]
    merge("a b", "all")
    with pytest.raises(StaleError):
        seen.skip()
    united[0].correct(0, 2, ["Y"])
    united[1].undo()
    assert labels(united) == ["open", "open"]
    united[0].accept()
    united[1].redo()
    merge("a b", "all")
    assert labels(united) == ["Y", "X"]


@pytest.mark.parametrize("dump", ["store-format-1-meals.sql", "store-format-2.sql"])
def test_copies_of_an_older_store_share_their_past(bank, dump):
    load(dump)
    for name in "ab":
        shutil.copy(STORE, name)
    before, count = STORE.read_bytes(), len(log(STORE, "kind"))
    expected = list(map(bracketed, exported(bank(MEALS, read_only=True))))
    assert merge(f"{STORE} a", "all")[1:] == ["a: nothing new", "No sentence is disputed."]
    assert (len(log("all")), STORE.read_bytes()) == (count, before)
    assert list(map(bracketed, exported(bank(MEALS, store="all")))) == expected
    changed = bank(MEALS, store="a")[0]
    changed.correct(0, 4, ["NEW"])
    changed.accept()
    assert merge("a", "b") == ["a: added 2 actions on 1 sentence", "No sentence is disputed."]
    assert labels(bank(MEALS, store="b"))[0] == "NEW"


def test_stores_of_an_earlier_corpus_and_sentences_that_have_left_it(team):
    gone = tagged("dogs/N bark/V loudly/R")
    earlier = [MEALS[0].replace("forks", "forcks"), MEALS[1], gone, MEALS[2], MEALS[3]]
    a, b = team(earlier, "a b")
    for each, name in ((a, "X"), (b, "Y")):
        label(each, 2, name)
    label(a, 0, "X")
    a.join_next(3)
    label(a, 3, "X")
    now = [MEALS[4], *MEALS[:4]]
    (c,) = team(now, "c")
    label(c, 1, "X")
    printed = merge("a b c", "all")
    assert printed.count("kept, but no longer found in the corpus: dogsbarkloudly") == 1
    assert merge("b a", "all")[:2] == ["b: nothing new", "a: nothing new"]
    assert labels(*team(now, "all")) == ["new", "X", "new", "X", "joined"]
    assert labels(*team([*now[:3], gone, *now[3:]], "all"))[3] == "disputed"


def test_a_join_names_the_next_sentence_by_the_number_in_its_new_store(team):
    (a,) = team(MEALS[:3], "a")
    a.join_next(0)
    team(MEALS[2::-1], "all")
    team(MEALS[:3], "a")
    merge("a", "all")
    assert labels(*team(MEALS[:3], "all")) == ["open", "joined", "new"]


def test_an_unfinished_join_does_not_hide_an_accepted_tree(team):
    a, b = team(MEALS[:3], "a b")
    a.join_next(0)
    label(b, 1, "Y")
    merge("b", "a")
    (a,) = team(MEALS[:3], "a")
    assert labels(a) == ["new", "Y", "new"]
    a.join_next(0)
    assert labels(a) == ["open", "joined", "new"]


def test_joins_that_were_made_from_the_back_do_not_either(team):
    a, b = team(MEALS[:3], "a b")
    a.join_next(1)
    a.join_next(0)
    label(a, 0, "X")
    label(b, 2, "Y")
    merge("a b", "all")
    assert labels(*team(MEALS[:3], "all")) == ["disputed", "new", "Y"]


@pytest.mark.parametrize("seed", range(6))
def test_any_order_of_work_and_merges_ends_alike_everywhere(team, seed):
    """The oracle knows only which verdicts each person had merged when they gave their own."""
    chance, people = random.Random(seed), team(MEALS[:1], "a b c")
    known, replaced, count = {each: set() for each in people}, {}, 0

    def standing(verdicts):
        return verdicts - set().union(*(replaced[each] for each in verdicts))

    def take(one, other):
        one.store.merge([other.store])
        known[one] |= known[other]

    for _ in range(20):
        one, other = chance.sample(people, 2)
        if (dice := chance.random()) < 0.35:
            label(one, 0, name := f"X{(count := count + 1)}")
            replaced[name] = set(known[one])
            known[one].add(name)
        elif dice < 0.5:
            one[0].set_note(str(dice))
        else:
            take(one, other)
        left = standing(known[one])
        assert labels(one) == (["disputed"] if len(left) > 1 else [*left] or ["new"])
    for one, other in 2 * list(zip(people, [*people[1:], people[0]], strict=True)):
        take(one, other)
    assert log("a") == log("b") == log("c")
    assert labels(people[0]) == labels(people[1]) == labels(people[2])


KILLED = """
import os, signal, sys
from cascade.cli import main
from cascade.treebank.store import merging

def copy_and_die(origin, target, present, copy=merging.copy_actions):
    target.execute("PRAGMA cache_size = 1")  # so that unfinished changes reach the file
    copy(origin, target, present)
    os.kill(os.getpid(), signal.SIGKILL)

merging.copy_actions = copy_and_die
main(sys.argv[1:])
"""


@pytest.mark.skipif(os.name == "nt", reason="there is no SIGKILL")
def test_a_kill_during_a_merge_loses_nothing(team):
    a, b, united = team(MEALS[:3], "a b all")
    for number, each in enumerate((a, b, united)):
        label(each, number, "XYZ"[number])
    a[0].set_note("long " * 50_000)
    united.close()
    own, before = log("all"), [Path(name).read_bytes() for name in ("a", "b", "all")]
    arguments = ["merge", "q.xml", "c.xml", "a", "b", "--store", "all"]
    killed = subprocess.run([sys.executable, "-c", KILLED, *arguments], check=False)
    assert killed.returncode == -signal.SIGKILL
    assert [Path(name).read_bytes() for name in "ab"] == before[:2]
    assert Path("all").read_bytes() != before[2]
    with cascade.Treebank("q.xml", "c.xml", "all", read_only=True) as treebank:
        assert list(map(treebank.status, range(3))) == ["new", "new", "accepted"]
    merge("a b", "all")
    assert log("all") == sorted(own + log("a") + log("b"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("c.xml a missing", "missing: there is no such file"),
        ("q.xml c.xml a c.xml", "c.xml: the annotation store cannot be used"),
        ("c.xml other", "other: this database is not an annotation store"),
        ("a a", "name the corpus, and then the stores"),
        ("q.xml c.xml", "name the corpus, and then the stores"),
        ("c.xml", "name the corpus, and then the stores"),
    ],
)
def test_bad_arguments_make_no_store(team, arguments, message):
    team(MEALS[:1], "a")
    with closing(sqlite3.connect("other")) as db:
        db.execute("CREATE TABLE t (x)")
    result = CliRunner().invoke(main, ["merge", *arguments.split(), "--store", "all"])
    assert (result.exit_code, message in result.output) == (2, True), result.output
    assert not Path("all").exists()
