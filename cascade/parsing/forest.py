"""A shared forest: every derivation of a sentence, packed into an acyclic graph."""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any, TypeAlias

from cascade.base.spans import Span
from cascade.parsing.grammar import Grammar

#: What a phrase adds to the score of a derivation that builds it, as a logarithm.
SpanScore: TypeAlias = Callable[[Span], float]
#: What a step of a derivation adds to its parsed string: a rule's number, a word's symbol,
#: or, for a tuple, nothing.
Move: TypeAlias = int | str | tuple[object, ...]
#: A move and the node for its sequence of children; or, in such a node, None, the node for all
#: children but the last, and the last.
Edge: TypeAlias = tuple[Move | None, int, int]
#: The node for no children at all.
NOTHING = 0


class Forest:
    """Nodes are numbered so that children come before their parents. Each has a derivation."""

    def __init__(self, grammar: Grammar, span_score: SpanScore | None = None) -> None:
        self.grammar = grammar
        #: With the grammar's weights, it ranks the derivations.
        self.span_score = span_score
        self.spans = [Span("", 0, 0)]
        self.edges: list[list[Edge]] = [[]]
        self.counts = [1]
        #: In order of preference.
        self.roots: list[int] = []

    def add(self, span: Span, edges: list[Edge]) -> int:
        counts, count = self.counts, 0
        for _, a, b in edges:
            count += counts[a] * counts[b]
        counts.append(count)
        self.spans.append(span)
        self.edges.append(edges)
        return len(counts) - 1

    @property
    def count(self) -> int:
        """The number of derivations."""
        return sum(self.counts[root] for root in self.roots)

    def reachable(self) -> list[int]:
        """The nodes that are part of some derivation, in order."""
        is_used = [False] * len(self.edges)
        for root in self.roots:
            is_used[root] = True
        for node in range(len(is_used) - 1, NOTHING, -1):
            if is_used[node]:
                for _, a, b in self.edges[node]:
                    is_used[a] = is_used[b] = True
        return [node for node in range(NOTHING + 1, len(is_used)) if is_used[node]]

    def span_counts(self) -> Counter[Span]:
        """For each constituent that a rule builds over some words, the derivations that have it."""
        return Counter(self._span_weights(self.counts, 1))

    def word_counts(self) -> Counter[Span]:
        """For each word as each symbol, the derivations that read it so."""
        found, outside = Counter[Span](), Counter(self.roots)
        for node in reversed(self.reachable()):
            for move, a, b in self.edges[node]:
                outside[a] += outside[node] * self.counts[b]
                outside[b] += outside[node] * self.counts[a]
                if isinstance(move, str):
                    found[self.spans[node]] += outside[node]
        return found

    def span_shares(self, factor: float) -> dict[Span, float]:
        """Likewise as shares, with each rule in a derivation multiplying its weight by `factor`."""
        inside = [1.0]
        for edges in self.edges[1:]:
            weight = 0.0
            for move, a, b in edges:
                weight += factor * inside[a] if type(move) is int else inside[a] * inside[b]
            inside.append(weight)
        total = sum(inside[root] for root in self.roots)
        if not 0 < total < math.inf:
            return {span: count / self.count for span, count in self.span_counts().items()}
        return {span: part / total for span, part in self._span_weights(inside, factor).items()}

    def _span_weights(self, inside: list[Any], factor: float) -> dict[Span, Any]:
        found: dict[Span, Any] = {}
        outside: list[Any] = [0] * len(inside)
        for root in self.roots:
            outside[root] = 1
        for node in range(len(inside) - 1, NOTHING, -1):
            if around := outside[node]:
                built, by_rule = 0, around * factor
                for move, a, b in self.edges[node]:
                    if type(move) is int:
                        outside[a] += by_rule
                        built += inside[a]
                    else:
                        outside[a] += around * inside[b]
                        outside[b] += around * inside[a]
                if built and (span := self.spans[node]).start < span.end:
                    found[span] = found.get(span, 0) + by_rule * built
        return found
