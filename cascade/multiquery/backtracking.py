"""Noticing a search that takes long, and ending one that has used up its patience."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from time import monotonic
from typing import NamedTuple

from cascade.base.errors import Location, UnitError, counted, warn_at_once
from cascade.document.document import Document

_SECONDS_IN_SILENCE = 10
_RETURNS_OF_GRACE = 20
_POINTS_NAMED = 5
#: A multiquery's counter of the places at which its patience ran out, and a <try> took over.
FELL_BACK = "fell back"


class Patience(NamedTuple):
    """What a multiquery's `patience` attribute says, and where."""

    seconds: int
    location: Location
    #: The number of the multiquery, which warns at the end of the run if its patience ran out.
    query: int


class Bound(NamedTuple):
    #: The search ends when it has wasted this many seconds in all.
    most_wasted: float
    patience: Patience
    #: The search in which the multiquery with that patience began, and how many choice points
    #: had been made there.
    began: "tuple[Search, int]"


class OutOfPatience(UnitError):
    def __init__(self, message: str, bound: Bound) -> None:
        super().__init__(message, bound.patience.location)
        self.bound = bound

    def count_fallback(self, unit: Document) -> None:
        """Note that the run goes on at a <try> in this unit."""
        unit.journal.count(self.bound.patience.query, FELL_BACK, str(unit.locate(unit.root)))


class Point(NamedTuple):
    """The place in a query that leaves choice points."""

    tag: str
    location: Location


class Search:
    """The time that one unit has wasted: that spent on alternatives which were withdrawn.

    It is time on the clock, so that waiting for another program counts.
    """

    def __init__(self, unit: Document) -> None:
        self._unit = unit
        self._paused_at = self._paused = self._wasted = 0.0
        self._has_warned = False

    @cached_property
    def _returns(self) -> Counter[Point]:
        return Counter()

    def seconds_kept(self) -> float:
        """A clock that is turned back whenever work is withdrawn."""
        return monotonic() - self._paused - self._wasted

    def pause(self) -> None:
        """What the caller does with an analysis is no part of the search."""
        self._paused_at = monotonic()

    def go_on(self) -> None:
        self._paused += monotonic() - self._paused_at

    def renewed(self, outer: Bound) -> Bound:
        """Give the bound of a calling multiquery its whole time again, for a nested unit."""
        return outer._replace(most_wasted=self._wasted + outer.patience.seconds)

    def bound(self, patience: Patience | None, outer: Bound | None, choices: int) -> Bound | None:
        """For a multiquery that begins here: the tighter of its own and its caller's."""
        if patience is None:
            return outer
        own = Bound(self._wasted + patience.seconds, patience, (self, choices))
        return outer if outer and outer.most_wasted < own.most_wasted else own

    def go_back(
        self, point: Point, seconds_kept: float, bound: Bound | None, waiting: Iterable[Point]
    ) -> None:
        """Note a return to a choice point, with the clock's reading when it was made."""
        self._wasted += self.seconds_kept() - seconds_kept
        self._returns[point] += 1
        is_overdue = bound is not None and self._wasted > bound.most_wasted
        if bound and is_overdue and self._returns.total() > _RETURNS_OF_GRACE:
            raise OutOfPatience(
                f'backtracking has used up patience="{bound.patience.seconds}" (seconds); '
                + self._culprits([*waiting, point]),
                bound,
            )
        if self._wasted > _SECONDS_IN_SILENCE and not self._has_warned:
            self._has_warned = True
            where = self._unit.locate(self._unit.root)
            warn_at_once(
                f"{where}: still backtracking after {_SECONDS_IN_SILENCE} seconds; "
                f"{self._culprits([*waiting, point])}. Test sooner, add a <cut/>, or bound the "
                'search with <multiquery patience="…"> (seconds)'
            )

    def _culprits(self, waiting: list[Point]) -> str:
        """The oldest choice points multiply too, though the search has yet to return to them."""
        open_now = Counter(waiting)
        points = sorted(
            self._returns | open_now,
            key=lambda point: (open_now[point], self._returns[point]),
            reverse=True,
        )
        named = [
            f"<{point.tag}> at {point.location} ({open_now[point]:,} open, "
            f"returned to {counted(self._returns[point], 'time')})"
            for point in points[:_POINTS_NAMED]
        ]
        if len(points) > _POINTS_NAMED:
            named.append(f"and {len(points) - _POINTS_NAMED:,} more")
        return f"these choice points multiply: {', '.join(named)}"
