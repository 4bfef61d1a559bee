"""A bottom-up chart for a feature grammar. Equal categories over the same words are one entry."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from cascade.base.errors import Location, UnitError
from cascade.base.memory import building
from cascade.parsing.features.unifier import Category, State, unifier_of
from cascade.parsing.grammar import Grammar, Word

#: Limits for the categories over the same words: on top of each other, side by side, and in size.
_TALLEST, _MOST, _LARGEST = 100, 10_000, 10_000


class Link(NamedTuple):
    """One way to reach a state: from the one before, by a child that begins at `split`."""

    before: State
    split: int
    child: Category


class Cell:
    """What there is over some words."""

    def __init__(self) -> None:
        self.links: dict[State, list[Link]] = {}
        #: With the finished rules that build each.
        self.categories: dict[Category, list[State]] = {}
        #: Those that the word itself is.
        self.given: list[Category] = []


class FeatureChart:
    @building()
    def __init__(self, grammar: Grammar, words: Sequence[Word]) -> None:
        self.grammar, self.words, self.size = grammar, words, len(words)
        self.unifier = unifier_of(grammar)
        self._cells: dict[tuple[int, int], Cell] = defaultdict(Cell)
        #: For each start and label: the categories, and where each ends.
        self._found: list[dict[str, dict[Category, list[int]]]] = [{} for _ in range(self.size + 1)]
        self._steps: dict[tuple[State, int], list[tuple[State, Link, list[int]]]] = {}
        #: What derives no words is the same everywhere, so it is found once.
        self._empty = Cell()
        self._empty_found: dict[str, list[Category]] = defaultdict(list)
        self._empty_waiting: dict[str, list[State]] = defaultdict(list)
        self._empty.links = {state: [] for state in self.unifier.empty_rules}
        self._close(self._empty, 0, 0)
        for start in reversed(range(self.size)):
            symbols = grammar.symbols_of(words[start])
            given = [self.unifier.of_word(words[start], symbol) for symbol in symbols]
            self._cells[start, start + 1].given = given
            for end in range(start + 1, self.size + 1):
                if cell := self._cells.get((start, end)):
                    self._close(cell, start, end)
                    self._extend(cell, start, end)

    def cell(self, start: int, end: int) -> Cell:
        return self._empty if start == end else self._cells[start, end]

    def links(self, state: State, start: int, end: int) -> list[Link]:
        links = self.cell(start, end).links[state]
        return [link._replace(split=start) for link in links] if start == end else links

    def _close(self, cell: Cell, start: int, end: int) -> None:
        """Add all that follows over the same words. Depth first, to meet endless growth soon."""
        unifier, is_empty = self.unifier, start == end
        agenda: list[tuple[State | Category, int]] = [(state, 0) for state in cell.links]
        for category in cell.given:
            cell.categories[category] = []
            agenda.append((category, 0))

        def advance(state: State, split: int, child: Category, height: int) -> None:
            if unifier.clashes(state) & child.atoms:
                return
            if following := unifier.advance(state, child):
                if following not in cell.links:
                    cell.links[following] = []
                    agenda.append((following, height))
                cell.links[following].append(Link(state, split, child))

        while agenda:
            entry, height = agenda.pop()
            if isinstance(entry, Category):
                if is_empty:
                    self._empty_found[entry.label].append(entry)
                for state in (*unifier.begun(entry), *self._empty_waiting.get(entry.label, ())):
                    advance(state, start, entry, height)
            elif entry.wanted is not None:
                if is_empty:
                    self._empty_waiting[entry.wanted].append(entry)
                for child in self._empty_found.get(entry.wanted, ()):
                    advance(entry, end, child, height)
            else:
                category = unifier.result(entry)
                if category not in cell.categories:
                    self._check_growth(entry, cell, height)
                    cell.categories[category] = []
                    agenda.append((category, height + 1))
                cell.categories[category].append(entry)

    def _extend(self, cell: Cell, start: int, end: int) -> None:
        """Offer a finished cell to the words before it, and go on into the words after it."""
        for category in cell.categories:
            self._found[start].setdefault(category.label, {}).setdefault(category, []).append(end)
        for state in cell.links:
            if state.wanted in self._found[end]:
                for following, link, ends in self._steps_from(state, end):
                    for later in ends:
                        self._cells[start, later].links.setdefault(following, []).append(link)

    def _steps_from(self, state: State, split: int) -> list[tuple[State, Link, list[int]]]:
        if (state, split) not in self._steps:
            assert state.wanted is not None
            clashes = self.unifier.clashes(state)
            self._steps[state, split] = [
                (following, Link(state, split, child), ends)
                for child, ends in self._found[split][state.wanted].items()
                if not clashes & child.atoms and (following := self.unifier.advance(state, child))
            ]
        return self._steps[state, split]

    def _check_growth(self, state: State, cell: Cell, height: int) -> None:
        rule = state.rule
        size = sum(len(graph.nodes) + 1 for graph in state.bindings)
        if height > _TALLEST + len(self.grammar.rules):
            fault = "grow without end: it applies again and again to the same words"
        elif size > _LARGEST:
            fault = f"grow beyond {_LARGEST:,} parts, perhaps without end"
        elif len(cell.categories) > _MOST:
            fault = f"grow into over {_MOST:,} different categories for the same words"
        else:
            return
        where = Location(self.grammar.file, rule.line)
        raise UnitError(f"the features of {rule.left}, by the rule at {where}, {fault}")
