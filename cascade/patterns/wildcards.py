"""Strings with wildcards and variables, such as "Nc{G}#"."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import TypeAlias

#: The names and values of the variables that are bound so far.
_Bound: TypeAlias = tuple[tuple[str, str], ...]


class Joker(Enum):
    ANY = "#"
    ONE = "%"
    OPTIONAL = "@"

    def ends(self, text: str, at: int) -> range:
        """Where it can end, if it begins at this offset."""
        last = len(text) if self is Joker.ANY else min(at + 1, len(text))
        return range(at + (self is Joker.ONE), last + 1)


@dataclass(frozen=True)
class Variable:
    name: str


@dataclass(frozen=True)
class Wildcard:
    parts: tuple[str | Joker | Variable, ...]

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset(part.name for part in self.parts if isinstance(part, Variable))

    @cached_property
    def prefix(self) -> str:
        return self.parts[0] if isinstance(self.parts[0], str) else ""

    @cached_property
    def suffix(self) -> str:
        return self.parts[-1] if isinstance(self.parts[-1], str) else ""

    @cached_property
    def _asks_for_one_end(self) -> bool:
        return self.parts in ((self.prefix, Joker.ANY), (Joker.ANY, self.suffix))

    @cached_property
    def _strings(self) -> tuple[str, ...]:
        return tuple(part for part in self.parts if isinstance(part, str))

    @cached_property
    def longest_string(self) -> str:
        """The longest part that any text which fits must contain."""
        return max(self._strings, key=len, default="")

    @cached_property
    def _most_characters(self) -> float:
        if self.variables or Joker.ANY in self.parts:
            return math.inf
        return sum(len(part) if isinstance(part, str) else 1 for part in self.parts)

    def normalized(self, normalize: Callable[[str], str]) -> "Wildcard":
        return Wildcard(tuple(normalize(p) if isinstance(p, str) else p for p in self.parts))

    def matches(self, text: str) -> bool:
        """Whether it fits, taking each variable as any non-empty string. Linear in the text."""
        if not (text.startswith(self.prefix) and text.endswith(self.suffix)):
            return False
        if self._asks_for_one_end:
            return True
        if len(text) > self._most_characters or not all(map(text.__contains__, self._strings)):
            return False
        # Bit i is set when the parts so far can end at offset i.
        everywhere = (2 << len(text)) - 1
        ends = 1
        for part in self.parts:
            if isinstance(part, str):
                ends = (ends & _occurrences(part, text)) << len(part)
            elif part is Joker.OPTIONAL:
                ends |= ends << 1
            else:
                ends <<= part is not Joker.ANY
                if part is not Joker.ONE:
                    ends = -(ends & -ends)  # every offset from the first one on
            ends &= everywhere
        return bool(ends >> len(text))


def _occurrences(part: str, text: str) -> int:
    bits = bytearray(b"0" * (len(text) + 1))
    at = text.find(part)
    while at >= 0:
        bits[-at - 1] = ord("1")
        at = text.find(part, at + 1)
    return int(bits, 2)


class LiteralText:
    """A text that wildcards are laid over, character by character."""

    def __init__(self, text: str, normalize: Callable[[str], str] = str) -> None:
        self._text, self._normalize = text, normalize

    def bindings(self, wildcard: Wildcard) -> Iterator[dict[str, str]]:
        """Each way to fit, as the values that it gives the variables."""
        ways: set[tuple[int, _Bound]] = {(0, ())}
        for part in wildcard.parts:
            ways = {way for at, bound in ways for way in self._advance(part, at, bound)}
        return (dict(bound) for at, bound in ways if at == len(self._text))

    def _advance(
        self, part: str | Joker | Variable, at: int, bound: _Bound
    ) -> list[tuple[int, _Bound]]:
        if not isinstance(part, Variable):
            return [(end, bound) for end in self._ends(part, at)]
        if (value := dict(bound).get(part.name)) is not None:
            return [(end, bound) for end in self._ends(self._normalize(value), at) if end > at]
        ends = range(at + 1, len(self._text) + 1)
        return [(end, (*bound, (part.name, self._text[at:end]))) for end in ends]

    def _ends(self, part: str | Joker, at: int) -> Iterable[int]:
        """Where a part can end, if it begins at this offset."""
        if isinstance(part, Joker):
            return part.ends(self._text, at)
        return (at + len(part),) if self._text.startswith(part, at) else ()


def fits(description: str | Wildcard, text: str) -> bool:
    return description == text if isinstance(description, str) else description.matches(text)
