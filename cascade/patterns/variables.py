"""Rules with variables. The automata find where one may match; this decides whether it does."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from cascade.patterns.alphabet import Alphabet
from cascade.patterns.automata import Nfa
from cascade.patterns.model import (
    TOKEN,
    AllOf,
    AnyOf,
    Condition,
    Edge,
    Every,
    Has,
    Item,
    Not,
    Pattern,
    each_reading,
)
from cascade.patterns.uneven import UnevenText, is_uneven
from cascade.patterns.wildcards import LiteralText, Wildcard, fits


class Domain(NamedTuple):
    """What a variable may stand for."""

    allowed: Sequence[str | Wildcard] = ()
    forbidden: Sequence[str | Wildcard] = ()

    def admits(self, value: str, written: UnevenText | None = None) -> bool:
        def describes(option: str | Wildcard) -> bool:
            if written and isinstance(option, Wildcard) and written.fits(option):
                return True
            return fits(option, value)

        is_allowed = not self.allowed or any(map(describes, self.allowed))
        return is_allowed and not any(map(describes, self.forbidden))


class Binding(NamedTuple):
    values: frozenset[tuple[str, str]] = frozenset()
    #: Values that a negation rules out together. A later item may be the one that binds them.
    excluded: frozenset[frozenset[tuple[str, str]]] = frozenset()

    def join(self, other: "Binding") -> "Binding | None":
        values, excluded = self.values | other.values, self.excluded | other.excluded
        if len(dict(values)) < len(values) or any(ruled_out <= values for ruled_out in excluded):
            return None
        return Binding(values, excluded)

    def is_settled(self) -> bool:
        """A variable that only a negation names stands for any value, so that negation fails."""
        bound = dict(self.values)
        return not any(
            all(bound.get(name, value) == value for name, value in ruled_out)
            for ruled_out in self.excluded
        )

    def preference(self) -> list[tuple[str, int, str]]:
        return sorted((name, -len(value), value) for name, value in self.values)


def _either(options: list[list[Binding]]) -> list[Binding]:
    return list(dict.fromkeys(binding for option in options for binding in option))


def _together(options: list[list[Binding]]) -> list[Binding]:
    joined = [Binding()]
    for option in options:
        joined = list(dict.fromkeys(both for a in joined for b in option if (both := a.join(b))))
    return joined


class Binder:
    def __init__(self, alphabet: Alphabet, domains: Mapping[str, Domain]) -> None:
        self._alphabet = alphabet
        self._domains = {
            name: Domain(*([self._normalized(text) for text in side] for side in domain))
            for name, domain in domains.items()
        }
        self.ways = lru_cache(maxsize=50_000)(self._ways)

    def _normalized(self, text: str | Wildcard) -> str | Wildcard:
        normalize = self._alphabet.normalize
        return normalize(text) if isinstance(text, str) else text.normalized(normalize)

    def _ways(self, nfa: Nfa, node: int, item: Item) -> list[Binding]:
        """The bindings under which a node reads an item."""
        condition = nfa.conditions[node]
        if condition is None or isinstance(condition, Edge):
            return []
        if isinstance(item, str) != (isinstance(condition, Has) and condition.field == TOKEN):
            return []
        readings = each_reading(item)
        return _either([self._solve(condition, each, readings, True) for each in readings])

    def reads(self, nfa: Nfa, node: int, item: Item, values: Mapping[str, str]) -> bool:
        """Whether a node reads an item, once the variables have these values."""
        ways = self.ways(nfa, node, item)
        if not ways:
            return False
        settled = Binding(frozenset(values.items()))
        return any(way.values <= settled.values and settled.join(way) for way in ways)

    def _solve(
        self, condition: Condition, item: Item, readings: list[Item], wanted: bool
    ) -> list[Binding]:
        """The item is one of the readings."""
        match condition:
            case Has(_, Wildcard() as wildcard) if wildcard.variables:
                found = frozenset(self._fits(wildcard, self._alphabet.strings(item, condition)))
                return [*map(Binding, found)] if wanted else [Binding(excluded=found)]
            case Has():
                return [Binding()] if self._alphabet.passes(condition, item) == wanted else []
            case Not(inner):
                return self._solve(inner, item, readings, not wanted)
            case Every(inner):
                options = [self._solve(inner, each, readings, wanted) for each in readings]
                return _together(options) if wanted else _either(options)
            case AllOf(parts) | AnyOf(parts):
                options = [self._solve(part, item, readings, wanted) for part in parts]
                is_choice = isinstance(condition, AnyOf) == wanted
                return _either(options) if is_choice else _together(options)

    def _fits(
        self, wildcard: Wildcard, texts: Sequence[str]
    ) -> Iterator[frozenset[tuple[str, str]]]:
        normalize = self._alphabet.normalize
        wildcard = wildcard.normalized(normalize)
        for text in texts:
            for bound in LiteralText(normalize(text)).bindings(wildcard):
                if all(self._domain(name).admits(bound[name]) for name in bound):
                    yield frozenset(bound.items())
            if is_uneven(text, normalize):
                for written in UnevenText(text, normalize).bindings(wildcard):
                    bound = {name: normalize(value) for name, value in written.items()}
                    if all(
                        self._domain(name).admits(bound[name], UnevenText(value, normalize))
                        for name, value in written.items()
                    ):
                        yield frozenset(bound.items())

    def _domain(self, name: str) -> Domain:
        return self._domains.get(name, Domain())

    def walk(
        self, nfa: Nfa, items: Sequence[Item], at: int, step: int, binding: Binding
    ) -> Iterator[tuple[int, Binding]]:
        """Each position at which the pattern ends, reading from `at` in the direction `step`."""
        threads = {(nfa.starts[0], binding)}
        while threads:
            at_edge = at in (0, len(items))
            threads = {(n, bound) for node, bound in threads for n in nfa.closure([node], at_edge)}
            yield from ((at, bound) for node, bound in threads if node == 0)
            index = at if step > 0 else at - 1
            if not 0 <= index < len(items):
                return
            threads = {
                (nfa.targets[node][0], joined)
                for node, bound in threads
                for way in self.ways(nfa, node, items[index])
                if (joined := bound.join(way))
            }
            at += step


class BoundRule:
    def __init__(
        self, binder: Binder, body: Pattern, left: Pattern | None, right: Pattern | None
    ) -> None:
        self._binder = binder
        self._body = Nfa([body])
        self._left = left and Nfa([left], backwards=True)
        self._right = right and Nfa([right])

    def bodies(self, items: Sequence[Item], start: int) -> dict[int, list[Binding]]:
        """The bindings under which the body matches, for each end."""
        ends: dict[int, list[Binding]] = {}
        for end, binding in self._binder.walk(self._body, items, start, 1, Binding()):
            if end > start:
                ends.setdefault(end, []).append(binding)
        return ends

    def in_context(
        self, items: Sequence[Item], start: int, end: int, bindings: list[Binding]
    ) -> list[dict[str, str]]:
        """Those under which the contexts hold too, longest values first."""
        found = set(bindings)
        for context, at, step in ((self._left, start, -1), (self._right, end, 1)):
            if context:
                walks = (self._binder.walk(context, items, at, step, each) for each in found)
                found = {binding for walk in walks for _, binding in walk}
        settled = sorted(filter(Binding.is_settled, found), key=Binding.preference)
        return [dict(values) for values in dict.fromkeys(b.values for b in settled)]
