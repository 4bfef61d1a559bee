"""The cells of a bottom-up chart. They hold no positions, so like stretches of words share one.

FreeLing breaks its last ties by the order in which edges are found, so that order is kept.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from cascade.parsing.grammar import Grammar, Rule

#: Where an edge's last item comes from, if not from after one of the cell's splits.
WHOLE, EMPTY = -1, -2
#: Edges, as found by one split of a stretch.
Advanced: TypeAlias = tuple[int, ...]
#: Rules that some terminals start, and the symbols that the word then is.
Entry: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]


class Edges:
    """An edge is a number: a rule with some of its items found. The next item adds one."""

    def __init__(self, grammar: Grammar) -> None:
        self.rules: list[Rule] = []
        self.dots: list[int] = []
        #: The next item, or None if the edge is finished.
        self.wanted: list[str | None] = []
        self.started_by: dict[str, list[int]] = defaultdict(list)
        for rule in sorted(rule for rules in grammar.rules.values() for rule in rules):
            is_first = True
            for dot, symbol in enumerate(rule.right, 1):
                if is_first:
                    self.started_by[symbol].append(len(self.rules))
                is_first = is_first and symbol in grammar.nullable
                self.rules.append(rule)
                self.dots.append(dot)
                self.wanted.append(rule.right[dot] if dot < len(rule.right) else None)


class Finished(NamedTuple):
    edge: int
    rule: Rule
    #: How many nonterminals stand below it on the same words.
    height: int
    order: int


class Cell:
    __slots__ = ("after", "finished", "given", "origins", "provides", "top", "wants")

    def __init__(self) -> None:
        #: For each edge in the order found: the number of its split, WHOLE or EMPTY.
        self.origins: dict[int, int] = {}
        #: The best edge of each nonterminal.
        self.finished: dict[str, Finished] = {}
        #: What a single word is without any rule.
        self.given: set[str] = set()
        self.provides: set[str] = set()
        self.wants: dict[str, list[tuple[int, int]]] = {}
        #: What each cell to the right advances.
        self.after: dict[Cell, Advanced] = {}
        #: The policy's rank and label for this cell as a piece of a cover.
        self.top: tuple[tuple[int, ...], str] | None = None

    def advanced_by(self, right: "Cell") -> Advanced:
        waiting = [pair for s in self.wants.keys() & right.provides for pair in self.wants[s]]
        found = self.after[right] = tuple([edge + 1 for _, edge in sorted(waiting)])
        return found


#: For each start, in order of their ends: a stretch's cell, and the places where it splits.
Rows: TypeAlias = list[dict[int, tuple[Cell, list[int]]]]


class CellMaker:
    def __init__(self, grammar: Grammar, prefers: Callable[[Rule, Rule], bool]) -> None:
        self.edges = Edges(grammar)
        self._nullable, self._cycles, self._prefers = grammar.nullable, grammar.cycles, prefers

    def for_word(self, entries: Iterable[Entry]) -> Cell:
        cell = Cell()
        entries = list(entries)
        cell.given = {symbol for entry in entries for symbols in entry for symbol in symbols}
        for wildcards, exact in entries:
            queue: list[str] = []
            for edge in sorted(e for s in wildcards for e in self.edges.started_by.get(s, ())):
                self._add(cell, edge, WHOLE, queue)
            self._close(cell, [*queue, *exact])
        cell.provides |= cell.given
        return cell

    def for_splits(self, splits: tuple[Advanced, ...]) -> Cell:
        cell = Cell()
        for number, edges in enumerate(splits):
            for edge in edges:
                queue: list[str] = []
                self._add(cell, edge, number, queue)
                self._close(cell, queue)
        return cell

    def _close(self, cell: Cell, queue: list[str]) -> None:
        for symbol in queue:
            if symbol not in cell.provides:
                cell.provides.add(symbol)
                for edge in self.edges.started_by.get(symbol, ()):
                    self._add(cell, edge, WHOLE, queue)

    def _add(self, cell: Cell, edge: int, origin: int, queue: list[str]) -> None:
        edges, origins = self.edges, cell.origins
        alone = edges.rules[edge].right[edges.dots[edge] - 1] if origin == WHOLE else None
        while edge not in origins:
            origins[edge] = origin
            wanted = edges.wanted[edge]
            if wanted is None:
                queue.append(edges.rules[edge].left)
                self._finish(cell, edge, alone)
                return
            cell.wants.setdefault(wanted, []).append((len(origins), edge))
            if wanted in self._nullable:
                edge, origin = edge + 1, EMPTY

    def _finish(self, cell: Cell, edge: int, alone: str | None) -> None:
        """`alone` is the child that covers all the words, if one does."""
        rule = self.edges.rules[edge]
        if rule.left in cell.given:
            return
        rival = cell.finished.get(rule.left)
        # Within a cycle only the first edge is sure to come down to words.
        if rival and (
            alone in self._cycles.get(rule.left, ()) or not self._prefers(rule, rival.rule)
        ):
            return
        below = cell.finished.get(alone or "")
        height = below.height + 1 if below else 0
        cell.finished[rule.left] = Finished(edge, rule, height, len(cell.origins))
