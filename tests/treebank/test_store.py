"""Stores: their formats and their export."""

from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import bracketed, tagged
from lxml import etree
from meals import FOODS, MEAL_IN_UD, MEALS, RULES, STORE, attach, conllu, exported, load
from meals import bank as bank
from meals import team as team

import cascade
from cascade.cli import main
from cascade.treebank.api import Sentence
from cascade.treebank.project.project import Project, Statuses
from cascade.treebank.review.adjudication import Adjudication


def test_format_1_says_the_same_before_and_after_its_migration(bank):
    """The expected values and the export are those of the release that wrote the store."""
    load("store-format-1-meals.sql")
    expected = Path(__file__).with_name("store-format-1-meals.xml").read_text()
    before = STORE.read_bytes()
    for is_migrated in (False, True):
        treebank = bank(MEALS)
        statuses = " ".join(map(treebank.status, range(7)))
        assert statuses == "accepted accepted open rejected skipped open new"
        assert [(d[:3], yes) for d, yes in treebank[2].decisions] == [(("NP", 1, 4), False)]
        assert (treebank[3].history.note, Sentence(treebank[5]).is_repaired) == ("odd", True)
        treebank.export("out.xml")
        assert Path("out.xml").read_text() == expected
        assert (STORE.read_bytes() != before) == is_migrated
        treebank[6].skip()
        treebank[6].undo()


OUTINGS = [
    tagged(f"eat/V {food}/N with/P forks/N in/P town/N") for food in ("rice", "soup", "figs")
]


@pytest.mark.parametrize("verb", ["eat", "eats"])
def test_decisions_outlive_the_repairs_after_them(bank, verb):
    """The expected values are those of the release that wrote the store.

    Each sentence has a decision for an NP, and a repair that relabels that NP. The first is left
    open, the second is accepted as repaired, and the third as one of the remaining analyses.
    """
    load("store-format-1-repairs.sql")
    treebank = bank([each.replace("eat", verb) for each in OUTINGS])
    assert list(map(treebank.status, range(3))) == ["open", "accepted", "accepted"]
    for number, repairs in enumerate([1, 1, 0]):
        sentence = treebank[number]
        assert [(d[:3], yes) for d, yes in sentence.decisions] == [(("NP", 1, 6), True)]
        assert sentence.remaining.count == 2
        assert len(sentence.best().findall(".//OBJ")) == repairs
    assert treebank[0].best().find("VP/NP") is None


def test_an_analysis_that_is_accepted_after_a_repair_is_replayed(bank):
    sentence = Sentence(bank()[0])
    sentence.wrap(0, 1, "X")
    sentence.accept(0)
    assert bank(rules="X -> V N P N").status(0) == "conflict"


@pytest.mark.parametrize("spelling", ["forks", "forcks"])
def test_a_store_of_format_2_opens_and_follows_its_words(bank, spelling):
    """It has corrections, a redo, a trace, a corrected form, and joined and divided sentences."""
    load("store-format-2.sql")
    treebank = bank([meal.replace("forks", spelling) for meal in MEALS])
    treebank.export("out.xml", keep_notes=True)
    expected = Path(__file__).with_name("store-format-2.xml").read_text()
    assert Path("out.xml").read_text().replace(" ", "") == expected.replace(
        "forks", spelling
    ).replace(" ", "")


def test_a_store_of_format_3_opens_with_its_arcs_tokens_and_disputes(team):
    """Two stores were merged into it. One dispute is half answered, and one is settled."""
    load("store-format-3.sql")
    corpus = conllu(*(MEAL_IN_UD.replace("rice", food) for food in FOODS[:5]))
    (treebank,) = team(corpus, str(STORE), "conllu")
    assert " ".join(map(treebank.status, range(5))) == "accepted open disputed accepted new"
    for number in (0, 3):
        assert treebank[number].placed.arcs[3] == (3, 2, "nmod")
    assert treebank[0].placed.columns(3)["lemma"] == "fork"
    assert [treebank[number].placed.columns(1)["upos"] for number in (2, 3)] == ["PROPN", "NOUN"]
    dispute = Adjudication(treebank).dispute(2)
    assert (dispute.left, dispute.options) == (1, ["obl of “eat”", "nmod of “noodles”"])
    assert dispute.annotators == [("first", "accepted", ""), ("second", "accepted", "a dish")]
    assert treebank[1].accept() == []
    treebank.export("out.conllu")
    rows = [row.split("\t") for row in Path("out.conllu").read_text().split("\n\n")[1].splitlines()]
    assert [" ".join(row[:2] + row[6:8]) for row in rows[-4:]] == [
        "3-4 with _ _",
        "3 wi 5 case",
        "4 th 3 fixed",
        "5 forks 2 nmod",
    ]


def test_a_tree_of_format_1_follows_a_typo_fix(bank):
    load("store-format-1-meals.sql")
    treebank = bank([meal.replace("forks", "forcks") for meal in MEALS])
    assert (treebank.status(0), treebank.status(1)) == ("accepted", "accepted")
    assert "[TOOL forcks]" in bracketed(exported(treebank)[1])


def test_decisions_follow_a_typo_fix(bank):
    attach(bank()[0], "VP")
    treebank = bank([MEALS[0].replace("rice", "rrice"), MEALS[1]])
    assert (treebank.status(0), treebank[0].remaining.count) == ("accepted", 1)


def test_a_tree_in_doubt_is_exported_with_a_warning(bank, caplog):
    attach(bank()[0], "VP")
    treebank = bank([tagged("eat/V rice/N with/P two/D forks/N"), MEALS[1]])
    assert treebank.status(0) == "doubtful"
    tree = bracketed(exported(treebank)[0])
    assert tree == "[VP [VP eat [NP rice]] [PP with two [NP forks]]]"
    assert "sentence 1 (eat rice with two forks) has changed" in caplog.text
    assert bank().status(0) == "accepted"
    treebank[0].accept()
    assert treebank.status(0) == "accepted"


def test_an_unlike_sentence_does_not_inherit_a_tree(bank):
    attach(bank()[0], "VP")
    treebank = bank([tagged("dogs/N bark/V"), MEALS[1]])
    assert (treebank.status(0), treebank.store.strays()) == ("new", ["eatricewithforks"])


def test_export_only_reads_and_can_keep_notes(bank):
    sentence = bank(author="first")[0]
    sentence.set_note("<sure>\x00")
    attach(sentence, "VP")
    changed = bank(MEALS[::-1], RULES + " | P N", read_only=True)
    before = STORE.read_bytes()
    result = CliRunner().invoke(main, ["export", "q.xml", "c.xml", "--keep-notes", "-o", "o.xml"])
    assert result.exit_code == 0
    assert dict(etree.parse("o.xml").getroot()[-1].attrib) == {
        "annotation-status": "ambiguous",
        "annotation-note": "<sure>\ufffd",
        "annotators": "first",
    }
    with pytest.raises(cascade.CascadeError, match="only for reading"):
        changed[0].skip()
    assert STORE.read_bytes() == before


def test_only_a_real_change_is_replayed_and_only_on_demand(bank):
    treebank = bank()
    attach(treebank[0], "VP")
    treebank.status(0)
    commented = "<!-- a -->\n# verbs\n" + RULES.replace("\n", "  # more\n\n   ")
    assert not Statuses(bank(rules=commented)).unchecked
    statuses = Statuses(bank(rules=RULES + " | P N"))
    assert (statuses.all, list(statuses.unchecked)) == (["accepted", "new"], [0])
    statuses.check_for(60)
    assert (statuses.all, statuses.unchecked) == (["ambiguous", "new"], {})


def test_joined_sentences_are_exported_as_one_until_that_is_undone(bank):
    halves = [tagged("eat/V rice/N"), tagged("with/P forks/N"), "<pb/>", MEALS[1]]
    bank(halves).join_next(0)
    treebank = bank(halves)
    attach(treebank[0], "NP")
    assert list(map(treebank.status, range(3))) == ["accepted", "joined", "new"]
    tree, _, _ = exported(treebank)
    assert bracketed(tree) == "[VP eat [NP [NP rice] [PP with [NP forks]]]]"
    with pytest.raises(cascade.CascadeError, match="stands between"):
        treebank.join_next(0)
    for _ in range(3):
        treebank[0].undo()
    assert (treebank.status(1), len(exported(treebank))) == ("new", 4)


def test_a_reference_to_a_sentence_is_no_sentence(files):
    token = "<token id='1'><word>Hi</word><POS>UH</POS></token>"
    corpus = f"""<root><document><sentences><sentence id="1"><tokens>{token}</tokens></sentence>
    </sentences><coreference><mention><sentence>1</sentence></mention></coreference></document></root>"""
    files({"q.xml": "<multiquery/>", "c.xml": corpus})
    with Project("q.xml", "c.xml") as treebank:
        assert treebank.texts == ["Hi"]
        treebank.export("out.xml", accepted_only=True)
    assert "<mention><sentence>1</sentence>" in Path("out.xml").read_text()
