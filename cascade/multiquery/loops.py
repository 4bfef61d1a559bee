"""Telling a loop that is settling from one that never will."""

from collections.abc import Callable
from typing import NamedTuple

from cascade.base.errors import Location, UnitError

DEFAULT_PATIENCE = 4
_PASSES_UNTIMED, _PASSES_OF_GRACE = 15, 20
_BYTES_OF_GRACE = 40_000_000


class Reading(NamedTuple):
    """The state of a run at a backward jump."""

    changes: int
    changed: bool
    written: int


class Loop(NamedTuple):
    """A loop is settling as long as some pass does less work than every pass before it."""

    latest: Reading
    least_work: tuple[int, int] | None = None
    last_progress: Reading | None = None
    idle_passes: int = 0
    #: The clock after the first few of them. Most loops never need it, and it is slow to read.
    idle_since: float = 0.0

    def after_pass(
        self, now: Reading, clock: Callable[[], float], patience: int, jump: Location
    ) -> "Loop":
        if now[:2] == self.latest[:2]:
            raise UnitError("this loop never ends: it goes round without changing anything", jump)
        work = now.changes - self.latest.changes, now.written - self.latest.written
        if self.least_work is None or self.last_progress is None or work < self.least_work:
            return Loop(now, work, now)
        if now.written - self.last_progress.written > _BYTES_OF_GRACE + 1000 * self.least_work[1]:
            raise UnitError("this loop never settles: the document keeps growing", jump)
        since = clock() if self.idle_passes == _PASSES_UNTIMED else self.idle_since
        if self.idle_passes >= _PASSES_OF_GRACE and clock() - since > patience:
            raise UnitError(
                f"this loop has not settled after {self.idle_passes:,} passes; if it needs more "
                f'time, give its multiquery a higher patience than "{patience}" (seconds)',
                jump,
            )
        return Loop(now, self.least_work, self.last_progress, self.idle_passes + 1, since)
