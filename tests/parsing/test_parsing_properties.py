"""The network, the packed engine and brute force agree, on random grammars."""

from collections import Counter

from hypothesis import assume, given, settings
from hypothesis import strategies as st
from random_grammars import brute_force, cases, spans_in

from cascade.base.errors import UnitError
from cascade.base.spans import Span
from cascade.nep.pnep import Pnep
from cascade.parsing.chart import Chart
from cascade.parsing.derivations import DerivationWalker
from cascade.parsing.narrowing import narrow
from cascade.parsing.packing import pack


@settings(max_examples=150)
@given(cases(), st.booleans())
def test_network_equals_packed_equals_brute_force(case, shallow):
    rules, grammar, words = case
    expected = brute_force(rules, words, shallow)
    forest = pack(Chart(grammar, words), shallow)
    assert forest.count == len(expected)
    assert list(DerivationWalker(forest).derivations()) == expected
    assert Pnep(grammar, words, shallow).derivations() == expected


@settings(max_examples=150)
@given(cases(), st.booleans())
def test_the_plain_filters_give_the_same_without_a_chart(case, shallow):
    rules, grammar, words = case
    expected = brute_force(rules, words, shallow)
    try:
        found = Pnep(grammar, words, shallow, exact=False).derivations(budget=10_000)
    except UnitError:
        assume(False)
    assert found == expected


@settings(max_examples=200)
@given(cases(), st.booleans(), st.data())
def test_narrowing_and_span_counts_agree_with_filtering(case, shallow, data):
    rules, grammar, words = case
    everything = {
        parsed: spans_in(grammar, parsed) for parsed in brute_force(rules, words, shallow)
    }
    candidates = sorted(set().union(*everything.values()) | {Span("A", 1, 3), Span("S", 0, 2)})
    required, forbidden = (
        data.draw(st.sets(st.sampled_from(candidates), max_size=2)) for _ in "rf"
    )
    expected = [p for p, spans in everything.items() if required <= spans and not forbidden & spans]
    forest = narrow(pack(Chart(grammar, words), shallow), required, forbidden)
    assert list(DerivationWalker(forest).derivations()) == expected
    assert forest.span_counts() == Counter(span for p in expected for span in everything[p])
