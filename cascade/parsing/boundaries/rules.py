"""Boundary rules, and where two of them tie."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, groupby
from typing import Literal, NamedTuple, TypeAlias

#: The literal parts between asterisks: ("NN", "") is NN*.
Glob: TypeAlias = tuple[str, ...]
#: None allows anything.
Values: TypeAlias = frozenset[Glob] | None


class WordTest(NamedTuple):
    forms: Values = None
    tags: Values = None


class Action(NamedTuple):
    verb: Literal["open", "close", "closeWhenOpen", "closeWhenClose", "doNothing"]
    label: str = ""
    trigger: str = ""


class Preamble(NamedTuple):
    label: str
    is_negated: bool

    def holds(self, innermost: str | None) -> bool:
        return (innermost == self.label) != self.is_negated


class Pattern(NamedTuple):
    """One alternative of a rule."""

    line: int
    preamble: Preamble | None
    #: The previous word, the current one and the next.
    window: tuple[WordTest | None, WordTest, WordTest | None]
    actions: tuple[Action, ...]

    def rank(self) -> tuple[int, bool, bool]:
        """The lowest wins."""
        tests = [test for test in self.window if test is not None]
        return -len(tests), self.preamble is None, all(test.forms is None for test in tests)


def conflicts(patterns: Sequence[Pattern]) -> Iterator[tuple[Pattern, Pattern]]:
    """Patterns of equal rank that can match together, and would act differently."""
    for _, equals in groupby(sorted(patterns, key=Pattern.rank), Pattern.rank):
        for a, b in combinations(equals, 2):
            if a.actions != b.actions and _can_both_match(a, b):
                yield a, b


def _can_both_match(a: Pattern, b: Pattern) -> bool:
    if a.preamble and b.preamble:
        labels = (a.preamble.label, b.preamble.label, None)
        if not any(a.preamble.holds(label) and b.preamble.holds(label) for label in labels):
            return False
    tests = [(x, y) for x, y in zip(a.window, b.window, strict=True) if x and y]
    return all(_overlap(x.forms, y.forms) and _overlap(x.tags, y.tags) for x, y in tests)


@cache
def _overlap(some: Values, others: Values) -> bool:
    if some is None or others is None or some & others:
        return True
    return any(
        _meet(wild, other)
        for side, rest in ((some, others), (others, some))
        for wild in side
        if len(wild) > 1
        for other in rest
    )


def _meet(wild: Glob, other: Glob) -> bool:
    if len(other) == 1:
        return fits(wild, other[0])
    # Two asterisks can take in each other's middles, so only the ends must agree.
    (a, *_, b), (c, *_, d) = wild, other
    return (a.startswith(c) or c.startswith(a)) and (b.endswith(d) or d.endswith(b))


def fits(wild: Glob, text: str) -> bool:
    first, *middle, last = wild
    at, end = len(first), len(text) - len(last)
    for part in middle:
        if (at := text.find(part, at, end)) < 0:
            return False
        at += len(part)
    return at <= end and text.startswith(first) and text.endswith(last)
