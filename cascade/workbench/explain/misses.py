"""The nearest that each rule came to firing."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from cascade.base.errors import Location

#: It matched but lost; a context, variable or preamble refused it; it broke off.
LOST, REFUSED, BROKE_OFF = 2, 1, 0


class Miss(NamedTuple):
    nearness: tuple[int, int]
    reason: str


class Misses:
    def __init__(self, chosen: Collection[Location]) -> None:
        #: The rules that the user has asked about.
        self.chosen = chosen
        self.fired: set[Location] = set()
        self._nearest: dict[Location, Miss] = {}

    def add(self, found: Iterable[tuple[Location, Miss | None]]) -> None:
        """Keep the nearest miss of each rule. None says that the rule has fired."""
        for location, miss in found:
            if miss is None:
                self.fired.add(location)
            elif location not in self._nearest or miss.nearness > self._nearest[location].nearness:
                self._nearest[location] = miss

    def reasons(self) -> dict[Location, str]:
        return {at: miss.reason for at, miss in self._nearest.items() if at not in self.fired}
