"""From a chart to a forest.

A derivation in which a symbol derives itself over the same words is left out. For that, a node in
a cycle is kept apart for each set of the cycle's symbols that stand above it on the same words.
"""

from abc import ABC, abstractmethod
from typing import Any, TypeAlias

from cascade.base.memory import building
from cascade.base.spans import Span
from cascade.parsing.chart import Chart, Prefix, positions
from cascade.parsing.forest import NOTHING, Forest, SpanScore
from cascade.parsing.grammar import Grammar

NONE: frozenset[Any] = frozenset()
#: What, from where, to where, under which symbols. The first is a symbol, a prefix of right
#: sides, or for a cover one of the kinds below with a number of pieces.
Key: TypeAlias = tuple[Any, int, int, frozenset[Any]]
_COVER, _PIECES, _PIECE = "cover", "pieces", "piece"


def pack(chart: Chart, shallow: bool = False, span_score: SpanScore | None = None) -> Forest:
    return _PlainPacker(chart).pack(shallow, span_score)


class Packer(ABC):
    """Gives the span and the edges of each key. A kind of chart adds those of its phrases."""

    def __init__(self, grammar: Grammar, size: int) -> None:
        self.grammar, self._size = grammar, size

    @abstractmethod
    def labels(self, start: int, end: int) -> list[str]:
        """The symbols that derive these words."""

    @abstractmethod
    def expand_phrase(self, key: Key) -> tuple[Span, list[Any]]: ...

    def pack(self, shallow: bool, span_score: SpanScore | None) -> Forest:
        """The full parses or, with `shallow`, the covers by subtrees."""
        size = self._size
        roots: list[Any] = (
            [(_COVER, n) for n in range(1, size + 1)] if shallow else [self.grammar.start]
        )
        return _build(self, [(root, 0, size, NONE) for root in roots], span_score)

    def expand(self, key: Key) -> tuple[Span, list[Any]]:
        what, start, end, _ = key
        if type(what) is tuple:
            return Span("", start, end), self._cover(what[0], what[1], start, end)
        return self.expand_phrase(key)

    def _cover(self, kind: str, detail: Any, start: int, end: int) -> list[Any]:
        """A cover has a sequence of pieces; a piece has a sequence of one subtree."""
        if kind == _COVER:
            return [((kind, detail), ((_PIECES, detail), start, end, NONE), None)]
        if kind == _PIECES:
            return [
                (
                    None,
                    ((_PIECES, detail - 1), 0, split, NONE) if split else None,
                    ((_PIECE, None), split, end, NONE),
                )
                for split in (range(detail - 1, end) if detail > 1 else [0])
            ]
        if detail:
            return [(None, None, (detail, start, end, NONE))]
        return [
            ((kind, symbol), ((_PIECE, symbol), start, end, NONE), None)
            for symbol in self.labels(start, end)
            if symbol in self.grammar.rules
        ]


@building()
def _build(packer: Packer, roots: list[Key], span_score: SpanScore | None) -> Forest:
    """What the roots reach, children first, leaving out each node that has no derivation."""
    forest, expand = Forest(packer.grammar, span_score), packer.expand
    nodes: dict[Key | None, int | None] = {None: NOTHING}
    expanded: dict[Key, tuple[Span, list[Any]]] = {}
    stack = roots.copy()
    while stack:
        key = stack[-1]
        if key in nodes:
            stack.pop()
        elif key not in expanded:
            expanded[key] = expand(key)
            stack += [
                child for edge in expanded[key][1] for child in edge[1:] if child not in nodes
            ]
        else:
            span, edges = expanded.pop(key)
            found = ((move, nodes[a], nodes[b]) for move, a, b in edges)
            alive = [(move, a, b) for move, a, b in found if a is not None and b is not None]
            nodes[key] = forest.add(span, alive) if alive else None
    forest.roots = [node for key in roots if (node := nodes[key]) is not None]
    return forest


class _PlainPacker(Packer):
    def __init__(self, chart: Chart) -> None:
        super().__init__(chart.grammar, chart.size)
        self._chart, self._cycles = chart, chart.grammar.cycles

    def labels(self, start: int, end: int) -> list[str]:
        return [s for s in self._chart.ends[start] if self._chart.derives(s, start, end)]

    def expand_phrase(self, key: Key) -> tuple[Span, list[Any]]:
        what, start, end, above = key
        if isinstance(what, Prefix):
            return Span("", start, end), self._prefix(what, start, end, above)
        return Span(what, start, end), self._symbol(what, start, end, above)

    def _symbol(self, symbol: str, start: int, end: int, above: frozenset[str]) -> list[Any]:
        if symbol in above:
            return []
        above = above | {symbol} if symbol in self._cycles else NONE
        edges: list[Any] = [
            (
                number,
                (prefix, start, end, self._inherited(prefix, above)) if prefix.shorter else None,
                None,
            )
            for number, prefix in self._chart.finished.get((symbol, start, end), ())
        ]
        if end == start + 1 and symbol in self._chart.word_symbols[start]:
            edges.append((symbol, None, None))
        return edges

    def _inherited(self, prefix: Prefix, above: frozenset[str]) -> frozenset[str]:
        """A right side none of whose symbols can cover all its words is shared by all."""
        is_unary = prefix.shorter and not prefix.shorter.shorter
        return above if is_unary or self._chart.grammar.nullable else NONE

    def _prefix(self, prefix: Prefix, start: int, end: int, above: frozenset[str]) -> list[Any]:
        chart, shorter, symbol = self._chart, prefix.shorter, prefix.symbol
        assert shorter is not None
        in_cycle = above and above & self._cycles.get(symbol, NONE)
        return [
            (
                None,
                (shorter, start, split, above if split == end else NONE)
                if shorter.shorter
                else None,
                (symbol, split, end, in_cycle if split == start else NONE),
            )
            for split in positions(chart.prefix_ends[start][shorter] & ((2 << end) - 1))
            if chart.ends[split].get(symbol, 0) >> end & 1
        ]
