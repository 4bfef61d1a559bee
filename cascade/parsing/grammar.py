"""A context-free grammar, and what its terminals make of a word."""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from cascade.base.errors import Location, shortened
from cascade.parsing.features.structures import Graph


class Word(NamedTuple):
    """One item of the input. It may be a phrase that an earlier step has built."""

    text: str
    categories: tuple[str, ...] = ()
    lemmas: tuple[str, ...] = ()
    #: As in CoNLL-U: Case=Acc,Nom|Number=Sing.
    feats: str = ""
    #: If it is ambiguous. Its own categories and lemmas are then those of all its readings.
    readings: "tuple[Word, ...]" = ()


class Terminal(NamedTuple):
    """A test on a word. A plain category needs none: its symbol says it all."""

    category: str = ""
    is_prefix: bool = False
    text: str | None = None
    #: Compared with the word in lower case.
    forms: frozenset[str] | None = None
    lemmas: frozenset[str] | None = None

    def matches(self, word: Word) -> bool:
        if self.text is not None:
            return self.text == word.text
        return (
            any(map(self.takes_category, word.categories))
            and (self.forms is None or word.text.lower() in self.forms)
            and (self.lemmas is None or not self.lemmas.isdisjoint(word.lemmas))
        )

    def takes_category(self, category: str) -> bool:
        return category.startswith(self.category) if self.is_prefix else category == self.category


class Rule(NamedTuple):
    #: From 1, in the order of the file.
    number: int
    left: str
    right: tuple[str, ...]
    line: int = 0
    head: int = 0
    weight: Decimal | None = None
    #: In a feature grammar, the left side and each child. A graph's roots are the category and
    #: then all the rule's variables.
    patterns: tuple[Graph, ...] = ()

    @property
    def identity(self) -> Hashable:
        """Equal for a rule and its repetition."""
        return self.left, self.right, self.patterns


@dataclass(eq=False)
class Grammar:
    """Symbols are strings, spelt as in the grammar: `NP`, `'dog'`, `NC*`, `SP(de)`."""

    written: list[Rule]
    start: str
    terminals: Mapping[str, Terminal] = field(default_factory=dict)
    #: The symbols under each directive, such as HIDDEN, in order.
    directives: Mapping[str, list[str]] = field(default_factory=dict)
    file: str = "<grammar>"
    #: The features of the start symbol.
    goal: Graph | None = None

    def __post_init__(self) -> None:
        self.symbols_of = lru_cache(maxsize=50_000)(self._symbols_of)

    def rule(self, number: int) -> Rule:
        return self.written[number - 1]

    @property
    def has_features(self) -> bool:
        return bool(self.written and self.written[0].patterns)

    @cached_property
    def is_weighted(self) -> bool:
        return any(rule.weight is not None for rule in self.written)

    @cached_property
    def rules(self) -> dict[str, list[Rule]]:
        """By left side. A repeated rule adds no derivation, and is left out."""
        distinct: dict[str, dict[Hashable, Rule]] = defaultdict(dict)
        for rule in self.written:
            distinct[rule.left].setdefault(rule.identity, rule)
        return {left: list(rules.values()) for left, rules in distinct.items()}

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset(
            {symbol for rule in self.written for symbol in rule.right}.union(self.rules)
        )

    @cached_property
    def _terminals_by_key(self) -> dict[tuple[bool, str], list[str]]:
        index = defaultdict(list)
        for symbol, terminal in self.terminals.items():
            is_text = terminal.text is not None
            index[is_text, terminal.text or terminal.category].append(symbol)
        return dict(index)

    def readings_as(self, word: Word, symbol: str) -> dict[int, Word]:
        """The readings in which the word is this symbol, by their numbers."""
        readings = enumerate(word.readings or [word])
        return {at: reading for at, reading in readings if symbol in self.symbols_of(reading)}

    def _symbols_of(self, word: Word) -> tuple[str, ...]:
        """The symbols that the word is, without any rule."""
        if word.readings:
            return tuple(dict.fromkeys(s for each in word.readings for s in self.symbols_of(each)))
        keys = [(False, tag[:end]) for tag in word.categories for end in range(len(tag) + 1)]
        nearby = (
            s for key in [(True, word.text), *keys] for s in self._terminals_by_key.get(key, ())
        )
        plain = (
            tag for tag in word.categories if tag in self.symbols and tag not in self.terminals
        )
        return tuple(
            dict.fromkeys([*plain, *(s for s in nearby if self.terminals[s].matches(word))])
        )

    def _deriving(self, is_given: Callable[[str], bool]) -> frozenset[str]:
        """The nonterminals that derive a string of given symbols."""
        waiting: dict[str, list[Rule]] = defaultdict(list)
        missing, ready, found = {}, [], set()
        for rule in self.written:
            needed = {symbol for symbol in rule.right if not is_given(symbol)}
            missing[rule.number] = len(needed)
            for symbol in needed:
                waiting[symbol].append(rule)
            if not needed:
                ready.append(rule.left)
        while ready:
            if (symbol := ready.pop()) not in found:
                found.add(symbol)
                for rule in waiting[symbol]:
                    missing[rule.number] -= 1
                    if not missing[rule.number]:
                        ready.append(rule.left)
        return frozenset(found)

    @cached_property
    def nullable(self) -> frozenset[str]:
        if all(rule.right for rule in self.written):
            return frozenset()
        return self._deriving(lambda _: False)

    @cached_property
    def cycles(self) -> dict[str, frozenset[str]]:
        """For each symbol that can derive just itself, the symbols on the way."""
        alone: dict[str, set[str]] = defaultdict(set)
        for rule in self.written:
            if len(rule.right) == 1 or self.nullable:
                solid = [symbol for symbol in rule.right if symbol not in self.nullable]
                if len(solid) <= 1:
                    alone[rule.left].update(s for s in solid or rule.right if s in self.rules)
        below = {symbol: _reachable(first, alone) for symbol, first in alone.items() if first}
        return {
            symbol: frozenset(other for other in reached if symbol in below.get(other, ()))
            for symbol, reached in below.items()
            if symbol in reached
        }

    def unproductive(self, given: Container[str] = ()) -> list[str]:
        """The nonterminals that derive no string of terminals and `given` constituents."""
        productive = self._deriving(lambda symbol: symbol not in self.rules or symbol in given)
        return [s for s in self.rules if s not in productive and s not in given]

    def unreachable(self) -> list[str]:
        uses = {
            left: {s for rule in rules for s in rule.right} for left, rules in self.rules.items()
        }
        reached = _reachable([self.start], uses)
        return [symbol for symbol in self.rules if symbol not in reached]

    def remark(self, symbols: list[str], what: str) -> str:
        """A warning about some nonterminals, at the first one's line."""
        where = Location(self.file, self.rules[symbols[0]][0].line)
        return f"{where}: {what}: {shortened(', '.join(symbols), 200)}"


def _reachable(first: Iterable[str], successors: Mapping[str, set[str]]) -> set[str]:
    reached, stack = set(first), list(first)
    while stack:
        new = successors.get(stack.pop(), set()) - reached
        reached |= new
        stack += new
    return reached
