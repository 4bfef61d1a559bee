"""What <pnep> says when a grammar and the words do not fit each other."""

import pytest
from helpers import run, tagged

import cascade


@pytest.mark.parametrize(
    ("rules", "corpus", "why"),
    [
        ("S -> N", tagged("rain/N falls/V pours/V"), "no rule has the tag V ('falls')"),
        (
            "S -> N",
            tagged("a/A b/B c/C d/D e/E"),
            "no rule has the tags A ('a'), B ('b'), C ('c') and 2 more",
        ),
        (
            "S -> N",
            '<s><w pos="A;B" ambiguous="pos">a</w></s>',
            "no rule has the tags A ('a'), B ('a')",
        ),
        (
            "S -> N",
            "<s><w>a</w><w>a</w></s>",
            "'a' has no tag; a <w> needs a tag in @pos, which <lookup> can give it",
        ),
        ("s ==> SP(de).", tagged("con/SP"), "unknown word 'con' (SP)"),
        ("S -> 'z'", "<s>a b c d e f</s>", "unknown words 'a', 'b', 'c', 'd', 'e' and 1 more"),
    ],
)
def test_a_failure_names_what_is_lacking(rules, corpus, why):
    (problem,) = cascade.load(f"<pnep>{rules}</pnep>").run(corpus).problems
    assert problem.message.endswith(f"no parse: {why}")


@pytest.mark.parametrize("words", ["the/D rain/N ./P", "the/D rain/N the/D"])
def test_a_shallow_failure_names_the_step_that_skips_words(words):
    (problem,) = cascade.load('<pnep shallow="yes">NP -> D N</pnep>').run(tagged(words)).problems
    assert "<partial-parse> skips words" in problem.message


@pytest.mark.parametrize(
    ("asked", "feats", "warning"),
    [
        ("Case=Nom", "", "no word has the feature Case, so any value fits; no word has @feats"),
        ("Kasus=?c", "Case=Nom", "feature Kasus, so any value fits; the words have Case"),
        ("case=Acc, Num=Sg", "Case=Nom|Num=Sg", "no word has the feature case,"),
        ("Case=Nom, Num=Sg", "Case=Nom", None),
        ("AGR=[NUM=sg]", "AGR.NUM=sg", None),
    ],
)
def test_features_that_test_nothing_are_warned_of(asked, feats, warning, caplog):
    run(f"<pnep>S -> N[{asked}]</pnep>", f'<s><w pos="N" feats="{feats}">x</w></s>')
    assert warning in caplog.text if warning else not caplog.text
