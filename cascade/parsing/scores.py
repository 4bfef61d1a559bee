"""What a derivation is worth: the logarithms of its rules' weights, plus its phrases' scores.

Scores are integers in a very small unit, so sums neither underflow nor depend on their order.
"""

from collections.abc import Callable
from decimal import Context, Decimal
from functools import cache, lru_cache

from cascade.base.spans import Span
from cascade.parsing.forest import SpanScore
from cascade.parsing.grammar import Grammar
from cascade.parsing.trees import ParsedString, order, rebuild, walk

_ONE = 1 << 160
#: Logarithms are rounded, so the last digits of a sum mean nothing.
_NOISE = 1 << 60
_PRECISE = Context(prec=60)
#: Stands for the logarithm of 0: nothing makes up for it.
_IMPOSSIBLE = -(_ONE << 64)


@lru_cache(maxsize=100_000)
def _logarithm(weight: Decimal) -> int:
    if not weight:
        return _IMPOSSIBLE
    return int(_PRECISE.multiply(_PRECISE.ln(weight), _ONE))


def cost(score: int) -> int:
    """A key that sorts the best first, and is equal for equal products of weights."""
    return -((score + _NOISE // 2) // _NOISE)


def rule_scorer(grammar: Grammar, span_score: SpanScore | None) -> Callable[[int, Span], int]:
    """From a rule's number and the phrase that it builds, to what that adds to a derivation."""

    @cache
    def of_rule(number: int) -> int:
        weight = grammar.rule(number).weight
        return 0 if weight is None else _logarithm(weight)

    @cache
    def of_span(span: Span) -> int:
        return int(span_score(span) * _ONE) if span_score else 0

    return lambda number, span: of_rule(number) + of_span(span)


def preference(
    grammar: Grammar, span_score: SpanScore | None
) -> Callable[[ParsedString], tuple[object, ...]]:
    """A key for whole derivations: fewest pieces first, then the best score, then rule order."""
    if not (grammar.is_weighted or span_score):
        return lambda parsed: order(grammar, parsed)
    score = rule_scorer(grammar, span_score)

    def key(parsed: ParsedString) -> tuple[object, ...]:
        opened = (tree for tree, opens in walk(rebuild(grammar, parsed)) if opens)
        total = sum(
            score(step, Span(tree.label, tree.start, tree.end))
            for step, tree in zip(parsed, opened, strict=True)
            if isinstance(step, int)
        )
        pieces, *by_rules = order(grammar, parsed)
        return pieces, cost(total), *by_rules

    return key
