"""Agreement, filters and variations."""

import pytest
from click.testing import CliRunner
from meals import MEALS, attach
from meals import bank as bank

from cascade.cli import main
from cascade.treebank.api import Sentence
from cascade.treebank.review import finding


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
