"""Two ways to pick the one answer from a chart."""

from abc import ABC, abstractmethod
from typing import TypeAlias

from cascade.parsing.grammar import Grammar, Rule
from cascade.parsing.partial.cells import Cell, Finished, Rows

Piece: TypeAlias = tuple[str, int, int]
Rank: TypeAlias = tuple[int, ...]


class Policy(ABC):
    #: Whether Flat looks at the parent in the output, rather than the one in the derivation.
    flattens_past_hidden: bool

    def __init__(self, grammar: Grammar) -> None:
        self.hidden, self.group, self.notop, self.flat = (
            frozenset(grammar.directives.get(name, ()))
            for name in ("HIDDEN", "GROUP", "NOTOP", "FLAT")
        )
        self.inner_hidden = self.hidden | self.group
        ranked = [*grammar.directives.get("START", ()), *grammar.directives.get("PRIOR", ())]
        self._priorities = {symbol: rank for rank, symbol in enumerate(dict.fromkeys(ranked))}

    def priority(self, symbol: str) -> int:
        return self._priorities.get(symbol, len(self._priorities))

    def complete(self, cell: Cell) -> None:
        """Work out once what the policy needs to know of a new cell."""
        cell.top = self.best(cell.finished)

    def best(self, finished: dict[str, Finished]) -> tuple[Rank, str] | None:
        ranked = ((self.rank(symbol, found), symbol) for symbol, found in finished.items())
        return min(ranked, default=None)

    @abstractmethod
    def prefers(self, rule: Rule, earlier: Rule) -> bool:
        """Whether a rule beats one found earlier for the same symbol and words."""

    @abstractmethod
    def rank(self, symbol: str, found: Finished) -> Rank:
        """Of the symbols over the same words, the lowest labels them."""

    @abstractmethod
    def choose(self, rows: Rows) -> tuple[list[Piece], bool]:
        """The pieces, and whether they are a cover rather than a full analysis."""

    @abstractmethod
    def hides_on_top(self, symbol: str, is_cover: bool) -> bool: ...

    @abstractmethod
    def needs_root(self, is_cover: bool, is_one_piece: bool) -> bool: ...


class Tacat(Policy):
    """The longest piece from the left, and the shortest rule."""

    flattens_past_hidden = True

    def prefers(self, rule: Rule, earlier: Rule) -> bool:
        return (len(rule.right), rule.number) < (len(earlier.right), earlier.number)

    def rank(self, symbol: str, found: Finished) -> Rank:
        # The paper picks at random. The tallest tree says the most.
        return self.priority(symbol), -found.height, len(found.rule.right), found.rule.number

    def choose(self, rows: Rows) -> tuple[list[Piece], bool]:
        pieces, start = [], 0
        while start < len(rows) - 1:
            tops = [(cell.top[1], start, end) for end, (cell, _) in rows[start].items() if cell.top]
            pieces += tops[-1:]
            start = tops[-1][2] if tops else start + 1
        return pieces, [piece[1:] for piece in pieces] != [(0, start)]

    def hides_on_top(self, symbol: str, is_cover: bool) -> bool:
        return symbol in self.hidden or symbol in self.notop

    def needs_root(self, is_cover: bool, is_one_piece: bool) -> bool:
        return not is_one_piece


class FreeLing(Policy):
    """The longest piece anywhere, and the longest rule, as FreeLing 4 has it."""

    flattens_past_hidden = False

    def __init__(self, grammar: Grammar) -> None:
        super().__init__(grammar)
        bare = [
            (symbol, test.category)
            for symbol, test in grammar.terminals.items()
            if test.is_prefix and test.forms is None and test.lemmas is None
        ]
        self._wildcards = {
            name: [symbol for symbol, prefix in bare if name.startswith(prefix)]
            for name in grammar.rules
        }

    def complete(self, cell: Cell) -> None:
        super().complete(cell)
        # After a rule's first item, a wildcard also matches the names of nonterminals.
        for symbol in cell.finished:
            cell.provides.update(self._wildcards[symbol])

    def prefers(self, rule: Rule, earlier: Rule) -> bool:
        return len(rule.right) > len(earlier.right)

    def rank(self, symbol: str, found: Finished) -> Rank:
        return self.priority(symbol), -len(found.rule.right), found.order

    def choose(self, rows: Rows) -> tuple[list[Piece], bool]:
        size = len(rows) - 1
        if size in rows[0]:
            whole = rows[0][size][0].finished
            fit = {s: whole[s] for s in whole.keys() - self.hidden - self.notop}
            if best := self.best(fit):
                return [(best[1], 0, size)], False
            if size == 1:
                return [], False
        candidates = [
            (start - end, top[0][0], top[0][1], start, end, top[1])
            for start, row in enumerate(rows)
            for end, (cell, _) in row.items()
            if (top := cell.top)
        ]
        candidates.sort()
        taken, pieces = bytearray(size), []
        for _, _, _, start, end, symbol in candidates:
            if not (taken[start] or taken[end - 1]):  # no longer piece fits between the two
                taken[start:end] = b"\1" * (end - start)
                pieces.append((start, end, symbol))
        return [(symbol, start, end) for start, end, symbol in sorted(pieces)], True

    def hides_on_top(self, symbol: str, is_cover: bool) -> bool:
        return is_cover and symbol in self.inner_hidden

    def needs_root(self, is_cover: bool, is_one_piece: bool) -> bool:
        return is_cover


POLICIES: dict[str, type[Policy]] = {"tacat": Tacat, "freeling": FreeLing}
