"""Agreement, filters and variations."""

import pytest
from click.testing import CliRunner
from helpers import split_word
from meals import MEAL_IN_UD, MEALS, attach, conllu, label
from meals import bank as bank
from meals import team as team

from cascade.cli import main
from cascade.treebank.api import Sentence
from cascade.treebank.project.project import Project
from cascade.treebank.review import finding
from cascade.treebank.review.agreement import agreement
from cascade.treebank.review.variations import variations
from cascade.treebank.session.editor import Editor


@pytest.fixture
def annotators(bank):
    one, other = (bank(MEALS[:3], store=name, author=name) for name in "ab")
    for treebank, labels in ((one, ["VP", "VP", "NP"]), (other, ["VP", "NP"])):
        for number, each in enumerate(labels):
            attach(treebank[number], each)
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
    assert variations(one) == []
    Sentence(one[2]).relabel(6, "ADV")
    one[2].accept()
    (variation,) = variations(one)
    assert variation.ways == {
        "[PP with [NP forks]]": [(0, 2, 4), (1, 2, 4)],
        "[ADV with [NP forks]]": [(2, 2, 4)],
    }


def test_agreement_on_arcs_and_columns(team):
    words = "eat/VERB/0/root/VB rice/NOUN/1/obj/NN/Number=Sing with/ADP/4/case/IN it/PRON/1/obl/PRP"
    a, b = team(conllu(words), "a b", "conllu")
    editor = Editor(b[0])
    editor.attach(3, 1, "obl")
    editor.attach(1, 0, "obj:lvc")
    editor.tag({1: {"upos": "PROPN", "feats": None}, 2: {"xpos": "RP"}, 3: {"xpos": "NN"}})
    a[0].accept()
    b[0].accept()
    printed = CliRunner().invoke(main, ["compare", "q.xml", "c.conllu", "a", "b"]).output
    assert [" ".join(line.split()) for line in printed.splitlines()[1:-1]] == [
        "identical trees 0.00%",
        "tags 50.00%",
        "UPOS 75.00%",
        "XPOS 50.00%",
        "features 75.00%",
        "lemmas 100.00%",
        "UAS 75.00%",
        "LAS 50.00%",
    ]


def test_a_split_word_costs_only_its_own_arcs(team):
    a, b = team(conllu(MEAL_IN_UD), "a b", "conllu")
    split_word(Editor(b[0]), 1, 2)
    Editor(b[0]).attach(2, 1, "goeswith")
    a[0].accept()
    b[0].accept(force=True)
    figures = agreement(a, b).figures
    assert figures["LAS"] == 2 * 3 / (4 + 5)
    assert "features" not in figures


def test_functions_are_compared_on_shared_phrases_and_without_indices(team):
    a, b = team(MEALS[:3], "a b")
    for number, names in enumerate([("PP-LOC-CLR-1", "PP-LOC-2"), ("NP-SBJ", "VP-TPC")]):
        label(a, number, names[0])
        label(b, number, names[1])
    assert agreement(a, b).figures["function labels"] == 2 / 3


WITH_SAUCE = "eat/VERB/0/root rice/NOUN/1/obj with/ADP/4/case sauce/NOUN/2/nmod:with/NN/Case=Ins"


def test_filters_on_arcs_and_tags(team):
    (a,) = team(conllu(MEAL_IN_UD, WITH_SAUCE, MEAL_IN_UD), "a", "conllu")
    Editor(a[2]).attach(3, 1, "nmod")
    a[2].accept()
    assert finding.filtered(a, relation="nmod") == [1, 2]
    assert finding.filtered(a, relation="nmod:with") == finding.filtered(a, tag="Case=Ins") == [1]
    assert finding.filtered(a, tag="NOUN", relation="obl") == [0]
    assert finding.filtered(a, tag="VERB", relation="obl") == []
    assert finding.filtered(a, xpath="w[. = 'forks']/@id[governor(.) = 'rice']") == [2]
    assert finding.filtered(a, xpath="dependents(w[1]) = 'forks'") == [0]
    assert finding.filtered(a, xpath="w[feature(., 'Case') = 'Ins']") == [1]


def test_filters_on_phrases(team):
    (a,) = team(MEALS[:3], "a")
    for number, name in enumerate(["NP-SBJ-1", "NP", "S-SBJ"]):
        label(a, number, name)
    assert finding.filtered(a, label="NP") == [0, 1]
    assert finding.filtered(a, function="SBJ") == [0, 2]
    assert finding.filtered(a, label="S", function="SBJ") == [2]
    assert finding.filtered(a, label="w") == finding.filtered(a, function="SB") == []


def listed(treebank):
    return [
        (
            each.context,
            {each.describe(way): [at[0] for at in ats] for way, ats in each.ways.items()},
        )
        for each in variations(treebank)
    ]


def test_variations_in_the_corpus_s_own_arcs_and_tags(team):
    other_head = MEAL_IN_UD.replace("1/obl", "2/nmod")
    bare = "eat/_/_/_ rice/_/_/_ with/_/_/_ forks/_/_/_"
    corpus = conllu("Forks/VERB/0/root", MEAL_IN_UD, MEAL_IN_UD, other_head, bare)
    (a,) = team(corpus, "a", "conllu")
    assert variations(a) == []
    with Project(None, "c.conllu", "a", read_only=True) as treebank:
        assert listed(treebank) == [
            (
                3,
                {
                    "eat rice with forks (obl: eat → forks)": [1, 2],
                    "eat rice with forks (no arc between eat and forks)": [3],
                },
            ),
            (
                3,
                {
                    "rice with forks (no arc between rice and forks)": [1, 2],
                    "rice with forks (nmod: rice → forks)": [3],
                },
            ),
            (0, {"forks/NOUN": [1, 2, 3], "forks/VERB": [0]}),
        ]
    a[0].reject()
    Editor(a[3]).attach(3, 0, "obl")
    a[3].accept()
    with Project(None, "c.conllu", "a", read_only=True) as treebank:
        assert variations(treebank) == []


def test_a_variation_is_listed_for_its_smallest_phrase_and_for_functions(team):
    (a,) = team([MEALS[0]] * 3, "a")
    for number, name in enumerate(["VP-TPC-1", "VP", "X"]):
        a[number].correct(0, 4, ["S"])
        label(a, number, name)
    assert listed(a) == [
        (3, {"[VP eat rice]": [0, 1], "[X eat rice]": [2]}),
        (3, {"[VP-TPC eat rice]": [0], "[VP eat rice]": [1], "[X eat rice]": [2]}),
    ]


def test_compare_names_a_sentence_that_one_has_rejected(team):
    a, b = team(["<s><w>a</w> <w>b</w></s>"], "a b")
    label(a, 0, "NP")
    b[0].reject()
    printed = CliRunner().invoke(main, ["compare", "q.xml", "c.xml", "a", "b"]).output
    assert "sentence 1 is accepted by one and rejected by the other: a b" in printed
