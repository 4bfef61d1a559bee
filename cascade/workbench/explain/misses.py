"""The nearest that each rule came to firing."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from cascade.base.errors import Location

#: It matched but lost; a context, variable or preamble refused it; it broke off.
LOST, REFUSED, BROKE_OFF = 2, 1, 0
#: Whether the user has asked about the rule at this place, with this name.
Chooser: TypeAlias = Callable[[Location, str | None], bool]


class Miss(NamedTuple):
    nearness: tuple[int, int]
    reason: str


class Misses:
    def __init__(self, is_chosen: Chooser) -> None:
        self.is_chosen = is_chosen
        self.fired: set[Location] = set()
        self._nearest: dict[Location, Miss] = {}

    def add(self, found: Iterable[tuple[Location, Miss | None]]) -> None:
        """None says that the rule has fired."""
        for location, miss in found:
            if miss is None:
                self.fired.add(location)
            elif location not in self._nearest or miss.nearness > self._nearest[location].nearness:
                self._nearest[location] = miss

    def reasons(self) -> dict[Location, str]:
        return {at: miss.reason for at, miss in self._nearest.items() if at not in self.fired}
