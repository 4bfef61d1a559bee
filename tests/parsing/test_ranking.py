"""Ranked derivations, against brute force and NLTK."""

import math
import random
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_grammars import brute_force, cases, spans_in

from cascade.base.errors import CascadeError, Location
from cascade.nep.pnep import Pnep
from cascade.parsing import notations
from cascade.parsing.chart import Chart
from cascade.parsing.derivations import DerivationWalker
from cascade.parsing.grammar import Word
from cascade.parsing.narrowing import narrow
from cascade.parsing.packing import pack
from cascade.parsing.ranking import best_first
from cascade.parsing.trees import rebuild, walk


def grammar_of(text):
    return notations.parse(text, Location("g.cfg", 1), Path())


def weight_of(grammar, parsed):
    return math.prod(Fraction(grammar.rule(s).weight or 1) for s in parsed if type(s) is int)


@settings(max_examples=150)
@given(cases(), st.booleans(), st.sampled_from(["weights", "spans", "both"]), st.integers(0, 999))
def test_both_engines_rank_as_brute_force_does(case, shallow, ranked_by, seed):
    rules, grammar, words = case
    chance = random.Random(seed)
    if ranked_by != "spans":
        weights = ["0.1", "0.2", "0.3", "0.6", "1", "2"]
        lines = [f"{a} -> {' '.join(b)} [{chance.choice(weights)}]" for a, b in rules]
        grammar = grammar_of("\n".join(lines))

    def made_up(span):
        return random.Random(f"{seed}{tuple(span)}").randint(-2, 2) / 2

    span_score = None if ranked_by == "weights" else made_up

    def preference(parsed):
        trees = rebuild(grammar, parsed)
        spans = [tree[:3] for tree, opens in walk(trees) if not opens and span_score]
        return len(trees), -math.log(weight_of(grammar, parsed)) - sum(map(made_up, spans))

    expected = sorted(brute_force(rules, words, shallow), key=preference)
    forest = pack(Chart(grammar, words), shallow, span_score)
    assert list(best_first(forest)) == expected
    assert Pnep(grammar, words, shallow, span_score=span_score).derivations() == expected
    for span in sorted(spans_in(grammar, expected[-1]))[:2] if expected else ():
        having = [parsed for parsed in expected if span in spans_in(grammar, parsed)]
        assert list(best_first(narrow(forest, [span], []))) == having


@pytest.mark.parametrize("seed", range(5))
def test_the_best_is_as_probable_as_viterbis(seed):
    nltk, chance = pytest.importorskip("nltk"), random.Random(seed)
    lines = []
    for left in "SAB":
        sides = [*chance.sample(["S A", "A B", "B S", "A A", "S B A"], 3), "'a'", "'b'"]
        shares = chance.sample([0.05, 0.1, 0.2, 0.25, 0.4], 5)
        lines += [f"{left} -> {side} [{share}]" for side, share in zip(sides, shares, strict=True)]
    text, tokens = "\n".join(lines), chance.choices("ab", k=8)
    (theirs,) = nltk.ViterbiParser(nltk.PCFG.fromstring(text)).parse(tokens)
    grammar = grammar_of(text)
    ours = next(best_first(pack(Chart(grammar, list(map(Word, tokens))))))
    assert math.isclose(weight_of(grammar, ours), theirs.prob())


def test_billions_of_ties_come_lazily_in_rule_order():
    forest = pack(Chart(grammar_of("S -> S S [0.3] | 'a' [0.7]"), [Word("a")] * 30))
    assert forest.count > 10**12
    assert list(islice(best_first(forest), 20)) == list(
        islice(DerivationWalker(forest).derivations(), 20)
    )


def test_a_deep_tree_of_tiny_weights_is_ranked():
    grammar = grammar_of("S -> S 'a' [1e-9] | 'b' [0] | B [1e-30]\nB -> 'b' [.5]")
    found = best_first(pack(Chart(grammar, [Word("b"), *[Word("a")] * 1100])))
    assert [parsed[1100] for parsed in found] == [3, 2]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("A -> 'a' [-1]", "not negative"),
        ("A -> 'a' [0,5]", "a weight is a number"),
        ("A -> 'a' [nan]", "a weight is a number"),
        ("A -> 'a' [0.5", "never closed"),
        ("A -> [0.5] 'a'", "at its end"),
        ("A [0.5] -> 'a'", "at its end"),
        ("A -> 'a' [0.5] [0.5]", "one weight"),
        ("A -> 'a' | 'b' [0.5]", "A -> 'a' has no weight"),
        ("A -> B[NUM=?n]", "A -> B has no weight"),
    ],
)
def test_a_bad_weight_is_refused(rule, message):
    with pytest.raises(CascadeError, match=message) as caught:
        grammar_of(f"S -> A [1]\n{rule}")
    assert "g.cfg:2" in str(caught.value)


def test_a_repeated_rule_has_its_highest_weight():
    grammar = grammar_of("S -> A [0.1] | B [0.2] | A [0.3]\nA -> 'a' [1]\nB -> 'a' [1]")
    assert [parsed[0] for parsed in best_first(pack(Chart(grammar, [Word("a")])))] == [1, 2]
