"""A shared forest: every derivation of a sentence, packed into an acyclic graph."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable
from typing import NamedTuple, TypeAlias, TypeVar

from cascade.parsing.grammar import Grammar


class Span(NamedTuple):
    """A labelled span. The forest's helper nodes have an empty label."""

    label: str
    start: int
    end: int


#: What a step of a derivation adds to its parsed string: a rule's number, a word's symbol,
#: or, for a tuple, nothing.
Move: TypeAlias = int | str | tuple[object, ...]
#: A move and the node for its sequence of children; or, in such a node, None, the node for all
#: children but the last, and the last.
Edge: TypeAlias = tuple[Move | None, int, int]
#: The node for no children at all.
NOTHING = 0
Key = TypeVar("Key", bound=Hashable)
Expansion: TypeAlias = tuple[Span, list[tuple[Move | None, Key | None, Key | None]]]


class Forest:
    """Nodes are numbered so that children come before their parents."""

    def __init__(
        self, grammar: Grammar, roots: Iterable[Key], expand: Callable[[Key], Expansion[Key]]
    ) -> None:
        """Build what the roots reach, leaving out each node that has no derivation."""
        self.grammar = grammar
        self.spans = [Span("", 0, 0)]
        self.edges: list[list[Edge]] = [[]]
        self.counts = [1]
        roots = list(roots)
        nodes: dict[Key | None, int | None] = {None: NOTHING}
        expanded: dict[Key, Expansion[Key]] = {}
        stack = roots.copy()
        while stack:
            key = stack[-1]
            if key in nodes:
                stack.pop()
            elif key not in expanded:
                expanded[key] = expand(key)
                children = (child for edge in expanded[key][1] for child in edge[1:])
                stack += [child for child in children if child not in nodes]  # type: ignore[misc]
            else:
                span, edges = expanded.pop(key)
                nodes[key] = self._add(span, [(move, nodes[a], nodes[b]) for move, a, b in edges])
        #: In order of preference.
        self.roots = [node for key in roots if (node := nodes[key]) is not None]
        #: The number of derivations.
        self.count = sum(self.counts[root] for root in self.roots)

    def _add(
        self, span: Span, edges: list[tuple[Move | None, int | None, int | None]]
    ) -> int | None:
        alive = [(move, a, b) for move, a, b in edges if a is not None and b is not None]
        if not alive:
            return None
        counts = self.counts
        counts.append(sum([counts[a] * counts[b] for _, a, b in alive]))
        self.spans.append(span)
        self.edges.append(alive)
        return len(counts) - 1

    def span_counts(self) -> Counter[Span]:
        """For each constituent that a rule builds over some words, the derivations that have it."""
        counts, found = self.counts, Counter[Span]()
        outside = [0] * len(counts)
        for root in self.roots:
            outside[root] = 1
        for node in range(len(counts) - 1, NOTHING, -1):
            if around := outside[node]:
                built = 0
                for move, a, b in self.edges[node]:
                    outside[a] += around * counts[b]
                    outside[b] += around * counts[a]
                    if isinstance(move, int):
                        built += counts[a]
                if built and (span := self.spans[node]).start < span.end:
                    found[span] += around * built
        return found

    def narrowed(self, required: Collection[Span], forbidden: Collection[Span]) -> "Forest":
        """The derivations whose rules build every required span, and no forbidden one."""
        return _Narrowing(self, required, forbidden).forest()


_Narrowed: TypeAlias = tuple[int, frozenset[str]]
_NO_LABELS: frozenset[str] = frozenset()


class _Narrowing:
    """A new node is an old one with the labels still owed over its words."""

    def __init__(
        self, old: Forest, required: Collection[Span], forbidden: Collection[Span]
    ) -> None:
        self._old, self._forbidden = old, set(forbidden)
        self._owed: dict[tuple[int, int], frozenset[str]] = {}
        for label, start, end in required:
            self._owed[start, end] = self._owed.get((start, end), _NO_LABELS) | {label}
        self._splits: dict[tuple[int, int, int], bool] = {}

    def forest(self) -> Forest:
        old = self._old
        roots = [
            (root, self._owed.get(old.spans[root][1:], _NO_LABELS))
            for root in old.roots
            if all(0 <= start < end <= old.spans[root].end for start, end in self._owed)
        ]
        return Forest(old.grammar, roots, self._expand)

    def _expand(self, key: _Narrowed) -> Expansion[_Narrowed]:
        spans, (node, labels) = self._old.spans, key
        span, edges = spans[node], []
        extent = span[1:]
        for move, a, b in self._old.edges[node]:
            owed = labels
            if isinstance(move, int):
                if span in self._forbidden:
                    continue
                owed = labels - {span.label}
            elif a and b and self._is_cut(span.start, spans[b].start, span.end):
                continue
            if not owed or extent in (spans[a][1:], spans[b][1:]):
                edges.append((move, self._child(a, extent, owed), self._child(b, extent, owed)))
        return span, edges

    def _child(self, node: int, outer: tuple[int, int], owed: frozenset[str]) -> _Narrowed | None:
        if node == NOTHING:
            return None
        extent = self._old.spans[node][1:]
        return node, owed if extent == outer else self._owed.get(extent, _NO_LABELS)

    def _is_cut(self, start: int, split: int, end: int) -> bool:
        """Whether this split runs through a required span inside these words."""
        if (key := (start, split, end)) not in self._splits:
            self._splits[key] = any(
                start <= first < split < last <= end and (first, last) != (start, end)
                for first, last in self._owed
            )
        return self._splits[key]
