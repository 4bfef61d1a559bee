"""What processors do to strings. A rule that does not apply to a string leaves it as it is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

String: TypeAlias = tuple[str, ...]
Where: TypeAlias = Literal["LEFT", "RIGHT", "ANY"]


def _places(where: Where, count: int) -> Iterable[int]:
    places = range(count)
    if where == "ANY":
        return places
    return places[:1] if where == "LEFT" else places[-1:]


@dataclass(frozen=True)
class Insertion:
    symbol: str
    where: Where = "ANY"

    def apply(self, string: String) -> list[String]:
        places = _places(self.where, len(string) + 1)
        return [(*string[:at], self.symbol, *string[at:]) for at in places]


@dataclass(frozen=True)
class Substitution:
    """By one symbol; by none, a deletion; by several, a context-free rule."""

    symbol: str
    replacement: String
    where: Where = "ANY"

    def apply(self, string: String) -> list[String]:
        places = [at for at in _places(self.where, len(string)) if string[at] == self.symbol]
        return [string[:at] + self.replacement + string[at + 1 :] for at in places] or [string]


@dataclass(frozen=True)
class Leftmost:
    """Context-free rules for one symbol, applied only where it is the leftmost nonterminal."""

    symbol: str
    replacements: tuple[String, ...]
    nonterminals: frozenset[str] = field(repr=False)

    def apply(self, string: String) -> list[String]:
        if next(filter(self.nonterminals.__contains__, string), None) != self.symbol:
            return [string]
        at = string.index(self.symbol)
        before, after = string[:at], string[at + 1 :]
        return [before + replacement + after for replacement in self.replacements]


@dataclass(frozen=True)
class Splicing:
    """Cuts one string between x and y and another between u and v, and crosses the halves.

    With `ignores_indexes`, as in del Rosal et al. (2010), rule indexes may lie in the cuts.
    The strings that it cuts remain.
    """

    x: String
    y: String
    u: String
    v: String
    ignores_indexes: bool = False

    def splice(self, strings: Iterable[String]) -> Iterator[String]:
        firsts = [cut for string in strings for cut in self._cuts(string, self.x, self.y, True)]
        seconds = [cut for string in strings for cut in self._cuts(string, self.u, self.v, False)]
        for heads, tails in ((firsts, seconds), (seconds, firsts)):
            ends = {tail for _, tail in tails}
            yield from (head + tail for head in {head for head, _ in heads} for tail in ends)

    def _cuts(
        self, string: String, before: String, after: String, late: bool
    ) -> Iterator[tuple[String, String]]:
        seen = [at for at, s in enumerate(string) if not (self.ignores_indexes and is_index(s))]
        visible = tuple(string[at] for at in seen)
        bounds = [-1, *seen, len(string)]
        for at in range(len(before), len(visible) - len(after) + 1):
            if visible[at - len(before) : at + len(after)] == before + after:
                cut = bounds[at + 1] if late else bounds[at] + 1  # indexes stay with x and v
                yield string[:cut], string[cut:]


def is_index(symbol: str) -> bool:
    """Like 12, or jNEP's 70-7."""
    return symbol[:1].isdecimal() and symbol.replace("-", "").isdecimal()


Rule: TypeAlias = Insertion | Substitution | Leftmost | Splicing


def evolve(rules: Sequence[Rule], strings: set[String]) -> Iterator[String]:
    """Each rule works on a copy of each string, in every possible way."""
    if not rules:
        yield from strings
    for rule in rules:
        if isinstance(rule, Splicing):
            yield from strings
            yield from rule.splice(strings)
        else:
            for string in strings:
                yield from rule.apply(string)
