"""Narrowing a forest by required and forbidden labelled spans, in one pass from the leaves up."""

from collections.abc import Collection
from functools import cache

from cascade.base.memory import building
from cascade.base.spans import Span
from cascade.parsing.forest import NOTHING, Edge, Forest

_NO_LABELS: frozenset[str] = frozenset()
_GONE = -1


def narrow(forest: Forest, required: Collection[Span], forbidden: Collection[Span]) -> Forest:
    """The derivations whose rules build every required span, and no forbidden one."""
    return _Narrowing(forest, required, forbidden).run() if required or forbidden else forest


def without_words(forest: Forest, barred: Collection[Span]) -> Forest:
    """The derivations that read none of these words as the symbol that is its label."""
    return _Narrowing(forest, (), (), barred).run() if barred else forest


class _Narrowing:
    def __init__(
        self,
        old: Forest,
        required: Collection[Span],
        forbidden: Collection[Span],
        barred_words: Collection[Span] = (),
    ) -> None:
        self._old, self._new = old, Forest(old.grammar, old.span_score)
        self._forbidden, self._barred_words = set(forbidden), set(barred_words)
        self._owed: dict[tuple[int, int], frozenset[str]] = {}
        for label, start, end in required:
            self._owed[start, end] = self._owed.get((start, end), _NO_LABELS) | {label}
        #: What each old node becomes, as the topmost one over its words.
        self._becomes = [_GONE] * len(old.spans)
        self._becomes[NOTHING] = NOTHING
        self._variants: dict[tuple[int, frozenset[str]], int] = {}
        self._barred_splits = cache(self._find_barred_splits)

    @building()
    def run(self) -> Forest:
        old, becomes = self._old, self._becomes
        for node in old.reachable():
            span = old.spans[node]
            if owed := self._owed.get(span[1:]):
                becomes[node] = self._owing(node, owed)
            else:
                edges = [
                    (move, first, second)
                    for move, a, b in self._allowed(node)
                    if (first := becomes[a]) != _GONE != (second := becomes[b])
                ]
                becomes[node] = self._new.add(span, edges) if edges else _GONE
        fits = all(0 <= a < b <= old.spans[root].end for a, b in self._owed for root in old.roots)
        self._new.roots = [becomes[root] for root in old.roots if fits and becomes[root] != _GONE]
        return self._new

    def _allowed(self, node: int) -> list[Edge]:
        spans, edges = self._old.spans, self._old.edges[node]
        if self._barred_words and spans[node] in self._barred_words:
            return [edge for edge in edges if not isinstance(edge[0], str)]
        if spans[node] in self._forbidden:
            return [edge for edge in edges if not isinstance(edge[0], int)]
        if edges[0][0] is None and (barred := self._barred_splits(spans[node][1:])):
            return [edge for edge in edges if spans[edge[2]].start not in barred]
        return edges

    def _find_barred_splits(self, extent: tuple[int, int]) -> set[int]:
        """The places among these words that lie inside a smaller required span."""
        inside = (other for other in self._owed if other != extent)
        return {
            at for a, b in inside if extent[0] <= a and b <= extent[1] for at in range(a + 1, b)
        }

    def _owing(self, node: int, labels: frozenset[str]) -> int:
        """The node's derivations that have all these labels over its own words."""
        if (node, labels) not in self._variants:
            spans, edges = self._old.spans, []
            span = spans[node]
            for move, *children in self._allowed(node):
                owed = labels - {span.label} if isinstance(move, int) else labels
                is_whole = [spans[child][1:] == span[1:] for child in children]
                if any(is_whole) or not owed:
                    a, b = (
                        self._owing(child, owed) if whole else self._becomes[child]
                        for child, whole in zip(children, is_whole, strict=True)
                    )
                    edges += [(move, a, b)] if a != _GONE != b else []
            self._variants[node, labels] = self._new.add(span, edges) if edges else _GONE
        return self._variants[node, labels]
