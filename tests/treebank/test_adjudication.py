"""Adjudication: what is asked, what the answers do, and that nobody's work is lost."""

import random
import sqlite3
import unicodedata
from contextlib import closing, suppress

import pytest
from helpers import bracketed, split_word, tagged
from lxml import etree
from meals import MEAL_IN_UD, MEALS, attach, conllu, exported, label, labels
from meals import bank as bank
from meals import team as team

from cascade import CascadeError
from cascade.treebank.api import Sentence
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.review.adjudication import Adjudication
from cascade.treebank.session.editor import Editor
from cascade.treebank.store.work import essence
from cascade.treebank.trees.facts import PlacedTree


def begun(final, *annotators):
    adjudication = Adjudication(final, *annotators)
    adjudication.begin()
    return adjudication


def choose(adjudication, number, text):
    question = adjudication.questions(number)[0]
    adjudication.answer(number, question, [each.text for each in question.options].index(text))


def side_with(adjudication, number, name, which=0):
    """Answers as one annotator did, and lists the options that were shown."""
    shown = []
    while questions := adjudication.questions(number):
        options = questions[which].options
        shown.append([option.text for option in options])
        names = [[version.name for version in option.versions] for option in options]
        choice = next((at for at, each in enumerate(names) if name in each), 0)
        adjudication.answer(number, questions[which], choice)
        assert len(shown) < 50
    return shown


@pytest.fixture
def annotators(bank):
    one, other = (bank(MEALS[:3], store=name, author=name) for name in "ab")
    for treebank, chosen in ((one, ["VP", "VP", "NP"]), (other, ["VP", "NP"])):
        for number, each in enumerate(chosen):
            attach(treebank[number], each)
    return one, other


def test_adjudication_asks_only_the_disagreements(bank, annotators):
    final = bank(MEALS[:3])
    adjudication = begun(final, *annotators)
    assert (final.status(0), adjudication.disputed()) == ("accepted", [1, 2])
    questions = adjudication.questions(1)
    assert [each.span for each in questions] == [(1, 4), (0, 2)]
    adjudication.answer(1, questions[0], 1)
    assert begun(bank(MEALS[:3]), *annotators).questions(1) == []
    final[1].accept()
    assert bracketed(exported(final)[1]) == bracketed(exported(annotators[1])[1])


def test_the_tree_that_adjudication_starts_from_is_no_correction(bank, annotators):
    final = bank(MEALS[:3])
    begun(final, *annotators)
    assert [final.history(number).corrections for number in (1, 2)] == [0, 0]
    final[1].correct(0, 1, ["X"])
    assert (final.history(1).corrections, final.status(1)) == (1, "disputed")
    final[1].undo()
    with pytest.raises(CascadeError, match="nothing to undo"):
        final[1].undo()


@pytest.mark.parametrize("choice", [0, 1])
def test_siding_with_one_annotator_gives_that_tree(bank, annotators, choice):
    sentence = Sentence(annotators[1][1])
    sentence.correct(3, 4, ["NP-INS", "NOM"])
    sentence.set(2, "pos", "VB")
    sentence.accept()
    final = bank(MEALS[:3])
    side_with(begun(final, *annotators), 1, "ab"[choice], which=-1)
    final[1].accept()
    assert etree.tostring(exported(final)[1]) == etree.tostring(exported(annotators[choice])[1])


def test_a_tree_of_one_annotator_waits_until_the_other_or_the_adjudicator_agrees(team):
    a, b, final = team(MEALS[:2], "a b final")
    label(a, 0, "X")
    label(a, 1, "X")
    assert begun(final, a, b).dispute(0).left == 0
    assert labels(final) == ["disputed", "disputed"]
    label(b, 0, "X")
    final[1].accept()
    assert (begun(final, a, b).disputed(), labels(final)) == ([], ["X", "X"])


def test_a_second_adjudication_follows_what_the_annotators_have_changed(team):
    a, b, final = team(MEALS[:5], "a b final")
    for number, other in enumerate("XXYYY"):
        label(a, number, "X")
        label(b, number, other)
    begun(final, a, b)
    for number in (2, 3, 4):
        label(final, number, "OWN")
    label(a, 0, "Z")
    label(b, 0, "Z")
    label(b, 1, "Z")
    label(b, 2, "Z")
    b[3].set_note("still sure")
    b[3].accept()
    label(b, 4, "OWN")
    adjudication = begun(final, a, b)
    assert labels(final) == ["Z", "disputed", "disputed", "OWN", "OWN"]
    dispute = adjudication.dispute(2)
    assert (dispute.options, dispute.authors) == (["OWN", "Z"], ["final", "b"])
    choose(adjudication, 2, "Z")
    final[2].accept()
    assert begun(final, a, b).disputed() == [1]
    assert sum(line.history.accepted is not None for line in final.store.work(3).lines) == 4


def test_answers_start_afresh_when_an_annotator_has_changed_meanwhile(team):
    a, b, final = team(MEALS[:1], "a b final")
    label(a, 0, "X")
    label(b, 0, "Y")
    choose(begun(final, a, b), 0, "Y")
    b[0].set_note("only a note")
    assert begun(final, a, b).questions(0) == []
    label(b, 0, "Z")
    assert begun(final, a, b).dispute(0).options == ["X", "Z"]


def test_one_undo_takes_back_an_answer_and_another_the_settlement(team):
    a, b, final = team(MEALS[:1], "a b final")
    label(a, 0, "X")
    label(b, 0, "Y")
    choose(adjudication := begun(final, a, b), 0, "Y")
    final[0].accept()
    final[0].undo()
    assert (final.status(0), final[0].tree[0].tag) == ("disputed", "Y")
    final[0].undo()
    assert (adjudication.dispute(0).options, final[0].tree[0].tag) == (["X", "Y"], "X")


def test_what_an_adjudicator_settled_in_format_2_stays_settled(team):
    a, b, final = team(MEALS[:2], "a b final")
    for number in (0, 1):
        label(a, number, "X")
        label(b, number, "Y")
        label(final, number, "OWN")
    with closing(sqlite3.connect("final")) as db:
        db.executescript("""
            UPDATE actions SET kind = 'adopt', details = (SELECT details FROM actions AS later
                WHERE later.sentence = actions.sentence AND revision = 1) WHERE revision = 0;
            ALTER TABLE actions DROP id; ALTER TABLE actions DROP parent;
            ALTER TABLE actions DROP overrules; ALTER TABLE actions DROP is_merged;
            PRAGMA user_version = 2""")
    label(b, 1, "Z")
    with closing(sqlite3.connect("b")) as db, db:
        db.execute("UPDATE actions SET time = datetime(time, '+1 day') WHERE revision > 1")
    (final,) = team(MEALS[:2], "final")
    begun(final, a, b)
    assert labels(final) == ["OWN", "disputed"]


def test_notes_and_rejections_are_shown(team):
    a, b, final = team(MEALS[:3], "a b final")
    for number in (0, 1):
        label(a, number, "X")
        b[number].set_note("no sentence")
        b[number].reject()
    a[2].reject()
    b[2].reject()
    page = PageApi(final, "c.xml", adjudication := begun(final, a, b))
    shown = page.look(Fields({"sentence": 0}))
    assert shown["annotators"] == [
        {"name": "a", "status": "accepted", "note": ""},
        {"name": "b", "status": "rejected", "note": "no sentence"},
    ]
    assert (shown["dispute"]["options"], shown["status"]) == (["keep", "reject"], "disputed")
    choose(adjudication, 0, "reject")
    choose(adjudication, 1, "keep")
    final[1].accept()
    assert (begun(final, a, b).disputed(), labels(final)) == ([], ["rejected", "X", "rejected"])


HALVES = [tagged("eat/V rice/N"), tagged("with/P forks/N"), MEALS[1]]
APART, TOGETHER = "eat rice ‖ with forks", "eat rice with forks"


@pytest.mark.parametrize("is_joiner_first", [True, False])
@pytest.mark.parametrize("accepted", [(0, 1), (0,), (1,)])
@pytest.mark.parametrize("choice", [APART, TOGETHER])
def test_a_join_by_one_annotator_is_asked_about(team, is_joiner_first, accepted, choice):
    a, b, final = team(HALVES, "a b final")
    a.join_next(0)
    label(a, 0, "X")
    for number in accepted:
        label(b, number, "Y")
    annotators = (a, b) if is_joiner_first else (b, a)
    adjudication = begun(final, *annotators)
    assert sorted(adjudication.dispute(0).options) == sorted([APART, TOGETHER])
    assert len(exported(final)) == 3
    choose(adjudication, 0, choice)
    for number in adjudication.disputed():
        assert adjudication.questions(number) == []
        final[number].accept(force=True)
    assert begun(final, *annotators).disputed() == []
    expected = exported(a if choice == TOGETHER else b)
    assert list(map(bracketed, exported(final))) == list(map(bracketed, expected))


def test_a_join_can_be_taken_back_for_the_other_answer(team):
    a, b, final = team(HALVES, "a b final")
    a.join_next(0)
    label(a, 0, "X")
    label(b, 0, "Y")
    choose(adjudication := begun(final, a, b), 0, TOGETHER)
    while adjudication.dispute(0).left == 0:
        final[0].undo()
    choose(adjudication, 0, APART)
    assert bracketed(final[0].tree) == "[Y eat rice]"


def test_a_join_that_both_made_is_no_dispute(team):
    a, b, final = team(HALVES, "a b final")
    for each in (a, b):
        label(each, 1, each.store.author)
        each.join_next(0)
        each[0].correct(2, 4, [])
        label(each, 0, "X")
    assert (begun(final, a, b).disputed(), labels(final)) == ([], ["X", "joined", "new"])


def test_a_division_and_other_words_are_asked_about(team):
    a, b, final = team(MEALS[:2], "a b final")
    Editor(b[0]).break_before(2)
    split_word(Editor(b[1]), 3, 4)
    for number in (0, 1):
        label(a, number, "X")
        label(b, number, "Y")
    adjudication = begun(final, a, b)
    assert side_with(adjudication, 0, "b") == [[TOGETHER, APART]]
    assert adjudication.dispute(1).options == ["… soup with forks", "… soup with fork s"]
    choose(adjudication, 1, "… soup with fork s")
    choose(adjudication, 1, "X")
    assert bracketed(final[1].tree) == "[X eat soup] with fork s"


def test_empty_elements_and_functions_are_asked_about(team):
    a, b, final = team(MEALS[:1], "a b final")
    for each, name, form in ((a, "VP-TPC", "*"), (b, "VP", "*T*-1")):
        each[0].correct(0, 2, [name])
        Editor(each[0]).insert_empty(1, 2, form, ["NP"])
        each[0].accept()
    assert side_with(begun(final, a, b), 0, "b") == [
        ["VP-TPC", "VP"],
        ["[NP *] in VP", "[NP *T*-1] in VP"],
    ]
    assert essence(final[0].tree) == essence(b[0].tree)


def arcs(treebank):
    return [(arc.head, arc.relation) if arc else None for arc in treebank[0].placed.arcs]


def test_each_arc_and_each_value_is_a_question_among_three(team):
    a, b, c, final = team(conllu(MEAL_IN_UD), "a b c final", "conllu")
    Editor(b[0]).attach(3, 1, "nmod")
    Editor(b[0]).tag({1: {"upos": "PROPN", "feats": "Number=Sing"}})
    Editor(c[0]).attach(3, 0, "iobj")
    Editor(c[0]).tag({1: {"upos": "PROPN"}, 3: {"lemma": "fork"}})
    for each in (a, b, c):
        assert each[0].accept() == []
    adjudication = begun(final, a, b, c)
    dispute = adjudication.dispute(0)
    assert (dispute.left, dispute.span, dispute.subject) == (4, (1, 2), "upos")
    assert dispute.authors == ["a", "b, c"]
    assert side_with(adjudication, 0, "c") == [
        ["upos=NOUN", "upos=PROPN"],
        ["no features", "Number=Sing"],
        ["obl of “eat”", "nmod of “rice”", "iobj of “eat”"],
        ["lemma=forks", "lemma=fork"],
    ]
    assert essence(final[0].tree) == essence(c[0].tree)


def test_an_answer_that_closes_a_cycle_opens_the_question_that_it_upsets(team):
    a, b, final = team(conllu(MEAL_IN_UD), "a b final", "conllu")
    Editor(b[0]).attach(2, 0, "obl")
    Editor(b[0]).attach(3, 2, "obj")
    a[0].accept()
    b[0].accept()
    choose(adjudication := begun(final, a, b), 0, "case of “forks”")
    choose(adjudication, 0, "obj of “with”")
    assert arcs(final) == arcs(b)
    assert adjudication.dispute(0).span == (2, 3)


def test_heads_are_compared_by_the_places_of_words(team):
    a, b, final = team(conllu(MEAL_IN_UD), "a b final", "conllu")
    split_word(Editor(b[0]), 1, 2)
    Editor(b[0]).attach(2, 1, "goeswith")
    Editor(b[0]).attach(3, 4, "mark")
    a[0].accept()
    b[0].accept(force=True)
    assert side_with(begun(final, a, b), 0, "a")[1:] == [["case of “forks”", "mark of “forks”"]]


def test_a_multiword_token_is_asked_about_but_not_the_numbers_that_it_moves(team):
    corpus = conllu(MEAL_IN_UD).replace("case\t_", "case\t4:case")
    a, b, final = team(corpus, "a b final", "conllu")
    Editor(b[0]).split_token(1, ["ri", "ce"])
    for each in (a, b):
        each[0].accept(force=True)
    shown = side_with(begun(final, a, b), 0, "b")
    assert shown == [["eat rice with forks", "eat [rice: ri ce] with forks"]]
    assert essence(final[0].tree) == essence(b[0].tree)


def test_the_sentence_s_attributes_and_its_markup_are_asked_about(team):
    a, b, final = team([MEALS[0], "<s><hi><w>Eat</w></hi> <w>it</w></s>"], "a b final")
    Sentence(b[0]).set(0, "mood", "imperative")
    Sentence(b[1]).set(1, "rend", "bold")
    for each in (a[0], a[1], b[0], b[1]):
        each.accept()
    adjudication = begun(final, a, b)
    assert side_with(adjudication, 0, "b") == [["no mood", "mood=imperative"]]
    [(ours, theirs)] = side_with(adjudication, 1, "b")
    assert ("bold" in ours, "bold" in theirs) == (False, True)
    assert [essence(final[n].tree) for n in (0, 1)] == [essence(b[n].tree) for n in (0, 1)]


#: Some of these read alike, or like what stands for nothing.
LABELS = ["NP", "NP-SBJ", "NP-SBJ-1", "VP", "no phrase", "NP › VP", "é", "e\u0301"]
VALUES = ["a b", "a  b", "é", "e\u0301", "", None, "no x"]


def correct_at_random(sentence, chance):
    editor, size = Editor(sentence), len(sentence.words)
    start, other = chance.randrange(size), chance.randrange(size)
    node = chance.randrange(len(sentence.placed.extents))
    edits = [
        lambda: sentence.correct(
            min(start, other), max(start, other) + 1, chance.sample(LABELS, 1)
        ),
        lambda: sentence.correct(start, size, chance.sample(LABELS, 2)),
        lambda: editor.insert_empty(node, start, chance.choice("*0"), LABELS[: other % 2]),
        lambda: editor.insert_empty(None, start, "*", []),
        lambda: editor.set(node, "x", chance.choice(VALUES)),
        lambda: editor.tag({start: {"upos": chance.choice(["X", "NOUN"]), "xpos": "N"}}),
        lambda: editor.attach(start, None if start == other else other, "dep"),
        lambda: split_word(editor, start, 1),
    ]
    with suppress(CascadeError):
        chance.choice(edits)()


@pytest.mark.parametrize("seed", range(15))
def test_no_two_options_read_the_same_and_an_annotator_s_answers_give_their_tree(team, seed):
    chance = random.Random(seed)
    *annotators, final = team(MEALS[:1], "a b c final")
    for each in annotators:
        for _ in range(chance.randint(1, 4)):
            correct_at_random(each[0], chance)
        each[0].accept(force=True)
    chosen = chance.choice(annotators)
    shown = side_with(begun(final, *annotators), 0, chosen.store.author)
    assert bool(shown) == (len({essence(each[0].tree) for each in annotators}) > 1)
    for options in shown:
        read = {unicodedata.normalize("NFC", " ".join(text.split())) for text in options}
        assert len(read) == len(options) > 1
    assert described(final[0].tree) == described(chosen[0].tree)


def described(tree):
    """All that a tree says, without the ids that arcs leave behind."""
    placed = PlacedTree(tree)
    nodes = [
        (
            e.tag,
            (e.text and e.text.strip()) or None,
            len(e),
            *map(e.get, ("cat", "function", "form", "x")),
        )
        for e in tree.iter()
    ]
    return nodes, placed.arcs, list(map(placed.columns, range(len(placed.words))))


@pytest.mark.parametrize("seed", range(5))
def test_any_answers_about_two_dependency_trees_give_a_tree(team, seed):
    chance = random.Random(seed)
    words = " ".join(f"w{n}/X/{n}/{'dep' if n else 'root'}" for n in range(6))
    a, b, final = team(conllu(words), "a b final", "conllu")
    for each in (a, b):
        order = chance.sample(range(6), 6)
        for at, word in enumerate(order):
            head = chance.choice(order[:at]) if at else None
            Editor(each[0]).attach(word, head, "dep" if at else "root")
        assert each[0].accept() == []
    adjudication = begun(final, a, b)
    for _ in range(8):
        if questions := adjudication.questions(0):
            adjudication.answer(0, chance.choice(questions), chance.randrange(2))
        assert final.scheme.violations(final[0].tree) == []
        assert all(arc in both for arc, *both in zip(arcs(final), arcs(a), arcs(b), strict=True))
