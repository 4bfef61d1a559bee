"""What a pattern is made of."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from cascade.patterns.wildcards import Wildcard

#: Fields that items have without a key. No key can be given these names.
TOKEN, NAME, TEXT = "<token>", "<name>", "text"

FieldValue: TypeAlias = str | tuple[str, ...] | None
#: An element as the values of the fields that the patterns ask about.
Row: TypeAlias = tuple[FieldValue, ...]


class Ambiguous(NamedTuple):
    """A word whose readings differ in those fields."""

    written: Row
    readings: tuple[Row, ...]


#: A string is a text token.
Item: TypeAlias = str | Row | Ambiguous


@dataclass(frozen=True, slots=True)
class OfType:
    name: str


#: A literal, a wildcard, a token type, or the entries of a list.
Description: TypeAlias = str | Wildcard | OfType | frozenset[str]


@dataclass(frozen=True, slots=True)
class Has:
    """Some value of the field fits the description."""

    field: str
    description: Description


@dataclass(frozen=True, slots=True)
class Not:
    condition: "Condition"


@dataclass(frozen=True, slots=True)
class AllOf:
    conditions: "tuple[Condition, ...]"


@dataclass(frozen=True, slots=True)
class AnyOf:
    conditions: "tuple[Condition, ...]"


@dataclass(frozen=True, slots=True)
class Every:
    """The condition holds of all readings. Any other need only hold of one."""

    condition: "Condition"


#: One item. `Has(TOKEN, …)` is about a text token; every other condition about an element.
Condition: TypeAlias = Has | Not | AllOf | AnyOf | Every


@dataclass(frozen=True, slots=True)
class Edge:
    """The start or the end of the content."""


@dataclass(frozen=True, slots=True)
class Sequence:
    parts: "tuple[Pattern, ...]"


@dataclass(frozen=True, slots=True)
class Choice:
    parts: "tuple[Pattern, ...]"


@dataclass(frozen=True, slots=True)
class Repeat:
    part: "Pattern"
    least: int
    most: int | None


@dataclass(frozen=True, slots=True)
class Capture:
    part: "Pattern"
    name: str


Pattern: TypeAlias = Condition | Edge | Sequence | Choice | Repeat | Capture


def _walk(*patterns: Pattern | None) -> Iterator[Pattern | None]:
    """Give each pattern and all its parts, in the order in which they are written."""
    stack = [*reversed(patterns)]
    while stack:
        yield (pattern := stack.pop())
        match pattern:
            case Has():  # the commonest, so it is not tried against the other cases
                pass
            case Not(inner) | Every(inner) | Repeat(inner) | Capture(inner):
                stack.append(inner)
            case AllOf(parts) | AnyOf(parts) | Sequence(parts) | Choice(parts):
                stack += reversed(parts)


def leaves(pattern: Pattern | None) -> Iterator[Has | Edge]:
    return (part for part in _walk(pattern) if isinstance(part, (Has, Edge)))


def variables_in(*patterns: Pattern | None) -> frozenset[str]:
    return frozenset(
        name
        for leaf in _walk(*patterns)
        if isinstance(leaf, Has) and isinstance(leaf.description, Wildcard)
        for name in leaf.description.variables
    )


def captures_in(*patterns: Pattern | None) -> frozenset[str]:
    return frozenset(part.name for part in _walk(*patterns) if isinstance(part, Capture))


def strings_of(value: FieldValue) -> tuple[str, ...]:
    return () if value is None else (value,) if isinstance(value, str) else value


def each_reading(item: Item) -> list[Item]:
    """The item as it would be with just one of its readings, for each of them."""
    if isinstance(item, Ambiguous):
        return [Ambiguous(item.written, (reading,)) for reading in item.readings]
    return [item]


def length_range(pattern: Pattern) -> tuple[int, float]:
    """The fewest and the most items that a pattern can match."""
    match pattern:
        case Edge():
            return 0, 0
        case Sequence(parts) | Choice(parts):
            fewest, most = zip(*map(length_range, parts), strict=True)
            if isinstance(pattern, Choice):
                return min(fewest), max(most)
            return sum(fewest), sum(most)
        case Capture(part):
            return length_range(part)
        case Repeat(part, least, limit):
            shortest, longest = length_range(part)
            return least * shortest, longest and longest * (math.inf if limit is None else limit)
    return 1, 1
