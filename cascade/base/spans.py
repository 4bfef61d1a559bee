"""Stretches of a sequence, such as of a sentence's words or of its characters."""

from typing import NamedTuple


class Extent(NamedTuple):
    """The stretch from `start` up to `end`, which is not in it."""

    start: int
    end: int


class Span(NamedTuple):
    """A stretch with a label. The helper nodes of a forest have an empty one."""

    label: str
    start: int
    end: int


def overlaps(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Whether each stretch begins before the other ends."""
    return one[0] < other[1] and other[0] < one[1]


def cross(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Whether two stretches overlap, and neither holds the other."""
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]
