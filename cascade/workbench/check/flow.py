"""Following every path through a multiquery."""

from collections.abc import Iterator
from typing import Any

from cascade.base.errors import Location
from cascade.multiquery.controls import Conditional, Cut, Jump, Label, Try
from cascade.multiquery.interpreter import BACKTRACK, Program
from cascade.multiquery.program import Loaded, MultiqueryElement
from cascade.steps.base import Step


def warnings(loaded: Loaded) -> Iterator[tuple[Location, str]]:
    paths = _Paths()
    paths.follow(loaded.program, False)
    for program in paths.programs.values():
        targets = {entry.destination for entry in program.entries if isinstance(entry, Jump)}
        was_reached = True
        for index, entry in enumerate(program.entries):
            states = paths.states.get((id(program), index))
            if isinstance(entry, Label):
                if entry.name not in targets:
                    yield entry.location, f"nothing jumps to the label '{entry.name}'"
                continue
            if not states and was_reached:
                yield program.places[index], "this step is unreachable"
            if states and True not in states and _backtracks(entry):
                yield (
                    entry.location,
                    "there is no choice point before this backtrack, so it fails the unit",
                )
            was_reached = bool(states)


def _backtracks(entry: Any) -> bool:
    return BACKTRACK in (getattr(entry, "destination", ""), getattr(entry, "on_violation", ""))


class _Paths:
    """The state on a path is whether there may be a choice point."""

    def __init__(self) -> None:
        self.programs: dict[int, Program] = {}
        self.states: dict[tuple[int, int], set[bool]] = {}
        self._ends: dict[tuple[int, bool], set[bool]] = {}

    def follow(self, program: Program, at_start: bool) -> set[bool]:
        """The states in which it can end."""
        if (id(program), at_start) not in self._ends:
            self.programs[id(program)] = program
            seen, agenda = set(), [(0, at_start)]
            while agenda:
                index, state = place = agenda.pop()
                if place not in seen:
                    seen.add(place)
                    self.states.setdefault((id(program), index), set()).add(state)
                    if index < len(program.entries):
                        agenda += self._next(program, index, state, at_start)
            ends = {state for index, state in seen if index == len(program.entries)}
            self._ends[id(program), at_start] = ends
        return self._ends[id(program), at_start]

    def _next(
        self, program: Program, index: int, state: bool, at_start: bool
    ) -> Iterator[tuple[int, bool]]:
        entry = program.entries[index]
        if isinstance(entry, Jump):
            if entry.destination != BACKTRACK:
                yield program.labels[entry.destination], state
            if isinstance(entry, Try | Conditional):
                yield index + 1, state or isinstance(entry, Try)
        elif isinstance(entry, Cut):
            yield index + 1, entry.scope == "local" and at_start
        elif isinstance(entry, MultiqueryElement):
            ends = self.follow(entry.program, state and not entry.unit)
            yield from ((index + 1, end) for end in ({state} if entry.unit else ends))
        else:
            may_choose = isinstance(entry, Step) and not entry.is_sure
            yield index + 1, state or (may_choose and getattr(entry, "backtrack", "") != "no")
