"""From a feature chart to a forest, whose moves are rule numbers and symbols as in any other.

As in NLTK, rules that are equal once their variables are filled in make one derivation of the same
children. So a sequence of children is packed together with its rivals: the states of the better
rules that have had the same children so far, from the right. One that keeps a rival is left out.
"""

from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

from cascade.base.spans import Span
from cascade.parsing.features.chart import FeatureChart
from cascade.parsing.features.unifier import Category, State
from cascade.parsing.packing import NONE, Key, Packer


class _Children(NamedTuple):
    state: State
    rivals: frozenset[State]


class FeaturePacker(Packer):
    def __init__(self, chart: FeatureChart, shallow: bool) -> None:
        super().__init__(chart.grammar, chart.size)
        self._chart, self._shallow = chart, shallow
        self._below = cache(self._find_below)

    def labels(self, start: int, end: int) -> list[str]:
        return list(dict.fromkeys(each.label for each in self._chart.cell(start, end).categories))

    def expand_phrase(self, key: Key) -> tuple[Span, list[Any]]:
        what, start, end, above = key
        if isinstance(what, _Children):
            return Span("", start, end), self._children(what, start, end, above)
        if isinstance(what, Category):
            return Span(what.label, start, end), self._category(what, start, end, above)
        edges = []
        for category in self._chart.cell(start, end).categories:
            if category.label == what and self._may_be_on_top(category):
                edges += self._category(category, start, end, NONE)
        return Span(what, start, end), edges

    def _may_be_on_top(self, category: Category) -> bool:
        return self._shallow or any(map(self._chart.unifier.is_goal, category.alternatives))

    def _category(self, what: Category, start: int, end: int, above: frozenset[Any]) -> list[Any]:
        if what in above:
            return []
        cell = self._chart.cell(start, end)
        edges: list[Any] = [(what.label, None, None)] if what in cell.given else []
        if what.label in self.grammar.cycles:
            above |= {what}
        states = sorted(cell.categories[what], key=_preference)
        for at, state in enumerate(states):
            rivals = frozenset(other for other in states[:at] if _is_same_rule(state, other))
            if state.done:
                inherited = self._inherited(state, start, end, above)
                children = (_Children(state, rivals), start, end, inherited)
                edges.append((state.rule.number, children, None))
            elif not rivals:
                edges.append((state.rule.number, None, None))
        return edges

    def _children(self, what: _Children, start: int, end: int, above: frozenset[Any]) -> list[Any]:
        rivals_by_child = defaultdict(list)
        for rival in what.rivals:
            for before, split, child in self._chart.links(rival, start, end):
                rivals_by_child[split, child].append(before)
        edges: list[Any] = []
        for before, split, child in self._chart.links(what.state, start, end):
            rivals = frozenset(rivals_by_child.get((split, child), ()))
            over_child = self._inherited(child, start, end, above) if split == start else NONE
            last = (child, split, end, over_child)
            if before.done:
                over_rest = self._inherited(before, start, end, above) if split == end else NONE
                edges.append((None, (_Children(before, rivals), start, split, over_rest), last))
            elif not rivals:
                edges.append((None, None, last))
        return edges

    def _inherited(
        self, entry: State | Category, start: int, end: int, above: frozenset[Any]
    ) -> frozenset[Any]:
        """Only the categories that could come again matter, so most nodes are shared."""
        return above and above & self._below(entry, start, end)

    def _find_below(self, top: State | Category, start: int, end: int) -> set[State | Category]:
        """It, and all that it is built from over the same words."""
        cell, reached, waiting = self._chart.cell(start, end), {top}, [top]
        while waiting:
            entry = waiting.pop()
            parts: set[State | Category] = set()
            if isinstance(entry, Category):
                parts.update(cell.categories[entry])
            else:
                for before, split, child in self._chart.links(entry, start, end):
                    if split == start:
                        parts.add(child)
                    if split == end and before.done:
                        parts.add(before)
            waiting += parts - reached
            reached |= parts
        return reached


def _preference(state: State) -> tuple[object, int]:
    return -(state.rule.weight or 0), state.rule.number


def _is_same_rule(state: State, other: State) -> bool:
    if state.rule is other.rule or state.rule.right != other.rule.right:
        return False
    return state.instance == other.instance
