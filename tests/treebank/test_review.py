"""Agreement, adjudication, filters and variations."""

import pytest
from click.testing import CliRunner
from helpers import bracketed
from lxml import etree
from meals import MEALS, attach, exported
from meals import bank as bank

from cascade.cli import main
from cascade.treebank.api import Sentence
from cascade.treebank.review import finding
from cascade.treebank.review.adjudication import Adjudication


@pytest.fixture
def annotators(bank):
    one, other = (bank(MEALS[:3], store=name, author=name) for name in "ab")
    for treebank, labels in ((one, ["VP", "VP", "NP"]), (other, ["VP", "NP"])):
        for number, label in enumerate(labels):
            attach(treebank[number], label)
    return one, other


def test_agreement(annotators):
    printed = CliRunner().invoke(main, ["compare", "q.xml", "c.xml", "a", "b"]).output
    assert [" ".join(line.split()) for line in printed.splitlines()] == [
        "2 sentences accepted in both stores, 1 in only one",
        "labelled-bracket F 90.00%",  # 5 + 4 of 10 phrases
        "identical trees 50.00%",
        "tags 100.00%",
        "sentence 2 differs: eat soup with forks",
    ]


def test_adjudication_asks_only_the_disagreements(bank, annotators):
    final = bank(MEALS[:3])
    adjudication = Adjudication(final, *annotators)
    adjudication.begin()
    assert (final.status(0), adjudication.disputed()) == ("accepted", [1, 2])
    questions = adjudication.questions(1)
    assert [adjudication.words(1, each.extent) for each in questions] == [(1, 4), (0, 2)]
    adjudication.answer(1, questions[0], 1)
    assert Adjudication(bank(MEALS[:3]), *annotators).questions(1) == []
    final[1].accept()
    assert bracketed(exported(final)[1]) == bracketed(exported(annotators[1])[1])


def test_the_tree_that_adjudication_starts_from_is_no_correction(bank, annotators):
    final = bank(MEALS[:3])
    Adjudication(final, *annotators).begin()
    assert [final.history(number).corrections for number in range(3)] == [0, 0, 0]
    final[1].correct(0, 1, ["X"])
    assert final.history(1).corrections == 1


@pytest.mark.parametrize("choice", [0, 1])
def test_siding_with_one_annotator_gives_that_tree(bank, annotators, choice):
    sentence = Sentence(annotators[1][1])
    sentence.correct(3, 4, ["NP-INS", "NOM"])
    sentence.set(2, "pos", "VB")
    sentence.accept()
    final = bank(MEALS[:3])
    adjudication = Adjudication(final, *annotators)
    adjudication.begin()
    while questions := adjudication.questions(1):
        adjudication.answer(1, questions[-1], choice)
    final[1].accept()
    assert etree.tostring(exported(final)[1]) == etree.tostring(exported(annotators[choice])[1])


def test_review(annotators):
    one, _ = annotators
    one[1].set_note("Ask about Soup")
    assert finding.filtered(one, note="soup") == finding.filtered(one, note="") == [1]
    assert finding.filtered(one, "accepted", author="a", xpath=".//NP/PP") == [2]
    assert finding.filtered(one, author="b") == finding.filtered(one, "new") == []
    assert finding.variations(one) == []
    Sentence(one[2]).relabel(6, "ADV")
    one[2].accept()
    (variation,) = finding.variations(one)
    assert variation.bracketings == {
        "[PP with [NP forks]]": [(0, 2, 4), (1, 2, 4)],
        "[ADV with [NP forks]]": [(2, 2, 4)],
    }
