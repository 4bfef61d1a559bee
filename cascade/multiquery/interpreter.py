"""The interpreter: a loop over explicit stacks of calls and choice points."""

import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, cast

from cascade.base.errors import CascadeError, Location, Problem, UnitError
from cascade.document.document import Document
from cascade.document.editing.events import (
    ChoiceMade,
    ChoicesCut,
    Failed,
    Jumped,
    Stepped,
    Withdrawn,
)
from cascade.multiquery.backtracking import Bound, OutOfPatience, Patience, Point, Search
from cascade.multiquery.batching import Request, Work, run_together
from cascade.multiquery.loops import DEFAULT_PATIENCE, Loop, Reading
from cascade.multiquery.viewing import Viewing
from cascade.steps.base import Alternatives, BatchStep, Step

BACKTRACK = "backtrack"


class Control(Protocol):
    location: Location

    def steer(self, machine: "Machine") -> Work | None:
        """Act on the machine. One that has to wait does so in the generator that it returns."""


class Program(NamedTuple):
    entries: Sequence[Step | Control]
    labels: Mapping[str, int]
    #: If the multiquery gives one.
    patience: Patience | None = None
    #: The entries whose edits may cancel out, and of which a control may ask if they did.
    watched: frozenset[int] = frozenset()
    #: Where each entry stands. One from another file stands where it is called.
    places: Sequence[Location] = ()
    #: Whether its steps are to see a sentence of any dialect as plain <s> and <w>.
    has_view: bool = False
    #: Whether its units have to be run one after another.
    needs_order: bool = False


@dataclass(slots=True)
class Baseline:
    """The document before a step. Edits may cancel out, which only a digest shows."""

    changes: int
    digest: bytes | None = None

    def differs_from(self, document: Document) -> bool:
        return document.changes > self.changes and (
            self.digest is None or self.digest != document.digest()
        )


class Frame(NamedTuple):
    """One call of a multiquery. It is immutable, so a choice point can return into it."""

    program: Program
    caller: "Place | None"
    first_choice: int
    before: Baseline
    #: It holds for the choice points made in this call, even after the call has ended.
    bound: Bound | None


class Place(NamedTuple):
    frame: Frame
    next_entry: int
    loops: Mapping[int, Loop]


class Choice(NamedTuple):
    number: int
    location: Location
    #: A step's remaining alternatives, or the label of a <try>.
    alternative: tuple[Step, Alternatives, Baseline | None] | str
    place: Place
    mark: int
    changed: bool
    #: The clocks of loops and of the search, when it was made.
    seconds: float
    seconds_kept: float

    @property
    def point(self) -> Point:
        tag = "try" if isinstance(self.alternative, str) else self.alternative[0].tag
        return Point(tag, self.location)


class Machine:
    """Runs one multiquery on one document."""

    def __init__(
        self, program: Program, document: Document, caller: "Machine | None" = None
    ) -> None:
        """`caller` runs the multiquery around a nested unit, which gets its patience afresh."""
        self.document, self._caller = document, caller
        #: Without one, no event is even built.
        self.observer = document.journal.observer
        #: Whether the last step changed the document.
        self.changed = False
        self._search = Search(document)
        inherited = self._search.renewed(caller.bound) if caller and caller.bound else None
        bound = self._search.bound(program.patience, inherited, 0)
        if caller and bound and bound.began[0] is self._search:
            bound = bound._replace(began=(caller._search, caller._choices_made))
        self._frame = Frame(program, None, 0, Baseline(document.changes), bound)
        self._next = 0
        self._loops: Mapping[int, Loop] = {}
        self._choices: list[Choice] = []
        self._choices_made: int = 0
        self._failure: str | None = None
        self._seconds_withdrawn = 0.0
        self._may_wait = self._has_backtracked = self.has_analysis = False
        self.error: CascadeError | None = None

    @property
    def bound(self) -> Bound | None:
        return self._frame.bound

    def first_analysis(self) -> bool:
        """Run the multiquery, and say whether it has an analysis. If so, the document holds it."""
        return next(self.analyses(), False) is None

    def analyses(self) -> Iterator[None]:
        """Yield whenever the document holds an analysis.

        If there is none, the document is left as it was, but for a problem that says why.
        """
        return cast(Iterator[None], self._run(wants_all=True))

    def work(self, may_wait: bool) -> Work:
        """Run to the first analysis as one of a batch. `has_analysis` then says if there is one."""
        self._may_wait = may_wait
        return cast(Work, self._run(wants_all=False))

    def _run(self, wants_all: bool) -> Generator[Request | None, Any, None]:
        start = self.document.mark()
        view = Viewing.begin(self.document) if self._frame.program.has_view else None
        try:
            while (yield from self._advance()):
                if view:
                    view.end(may_resume=bool(self._choices))
                self.has_analysis = True
                if not wants_all:
                    self._choices.clear()  # the rest of the batch would wait with their memory
                    return
                self._search.pause()
                yield None
                self._search.go_on()
                self._failure = "another analysis was asked for"
            cause = f"failed at {self._failure}"
        except UnitError as error:
            if isinstance(error, OutOfPatience) and self._can_fall_back(error.bound):
                raise  # to the caller, whose <try> withdraws the edits
            cause, self.has_analysis = f"gave up at {error}", False
        self.document.undo(start)
        if not self.has_analysis:
            where = self.document.locate(self.document.root)
            self.document.report(Problem(*where, f"left unchanged: the multiquery {cause}"))

    def _advance(self) -> Generator[Request, Any, bool]:
        """Run to the end of the multiquery, or until no choice point is left."""
        while True:
            try:
                if self._failure:
                    if not self._choices:
                        return False
                    self._resume(self._choices.pop())
                elif self._next < len(self._frame.program.entries):
                    yield from self._run_entries()
                elif self._frame.caller:
                    self.changed = self._frame.before.differs_from(self.document)
                    self._frame, self._next, self._loops = self._frame.caller
                else:
                    return True
            except OutOfPatience as error:
                if (at := self._try_before(error.bound)) is None:
                    raise
                if self.observer:
                    self.observer(Failed(error.bound.patience.location, error.message))
                error.count_fallback(self.document)
                del self._choices[at + 1 :]
                self._failure = str(error)

    def _try_before(self, bound: Bound) -> int | None:
        """Find the latest open <try> from before the multiquery with this bound began."""
        search, made = bound.began
        for at in reversed(range(len(self._choices) if search is self._search else 0)):
            if self._choices[at].number <= made and isinstance(self._choices[at].alternative, str):
                return at
        return None

    def _can_fall_back(self, bound: Bound) -> bool:
        """Whether a machine that has called this one has such a <try>."""
        caller = self._caller
        return bool(
            caller and (caller._try_before(bound) is not None or caller._can_fall_back(bound))
        )

    def _run_entries(self) -> Work:
        """Run entries until one fails, or until the current multiquery is at its end."""
        document = self.document
        try:
            while not self._failure and self._next < len(entries := self._frame.program.entries):
                entry = entries[self._next]
                self._next += 1
                if not isinstance(entry, Step):
                    if waiting := entry.steer(self):
                        yield from waiting
                    continue
                # Only an observer or a control can ask whether a step has changed anything.
                is_unasked = self._next < len(entries) and isinstance(entries[self._next], Step)
                before = None if is_unasked and not self.observer else self.baseline()
                if isinstance(entry, BatchStep) and entry.gains_from_batches and self._may_wait:
                    read = (yield from self._wait_in_try(entry)) if self._choices else (yield entry)
                    if read is not None:
                        self._take(entry, entry.run_after_reading(document, read), before)
                        continue
                self._take(entry, entry.run(document), before)
        except CascadeError as error:
            self._blame(error, entry.location)
            raise
        except RecursionError:
            raise UnitError("this unit is nested too deeply", entry.location) from None

    def _wait_in_try(self, step: BatchStep[Any]) -> Generator[Request, Any, Any]:
        """Wait for other units with the clock stopped, unless a search has begun.

        A search does not wait: its time counts, and it takes much memory.
        """
        if self._has_backtracked or not all(isinstance(c.alternative, str) for c in self._choices):
            return None
        self._search.pause()
        read = yield step
        self._search.go_on()
        return read

    def run_nested(self, machines: "list[Machine]") -> Work:
        """Run some nested units to their ends."""
        if self._may_wait and not self._choices:
            yield machines
        else:  # their time has to count for this unit's patience
            run_together(machines)

    def _blame(self, error: CascadeError, location: Location) -> None:
        if error.location is None:
            error.location = location
            if not isinstance(error, UnitError):
                error.message += f" (working on {self.document.locate(self.document.root)})"

    def _take(self, step: Step, alternatives: Alternatives, before: Baseline | None) -> None:
        for is_last in alternatives:
            self.changed = before is not None and before.differs_from(self.document)
            if before and self.observer:
                changes = self.document.changes - before.changes
                self.observer(
                    Stepped(step.location, step.tag, step.name, changes, self._is_at_end())
                )
            if not is_last:
                self.choose(step.location, (step, alternatives, before))
            return
        journal = self.document.journal
        why = journal.why_failed or f"<{step.tag}> has no alternative left"
        if self.observer:
            self.observer(Failed(step.location, why))
        self._failure, journal.why_failed = f"{step.location}: {why}", ""

    def _is_at_end(self) -> bool:
        """Whether only labels are left, in this multiquery and in those that called it."""
        place: Place | None = self._place()
        while place:
            program = place.frame.program
            left = range(place.next_entry, len(program.entries))
            if any(entry not in program.labels.values() for entry in left):
                return False
            place = place.frame.caller
        return True

    def _resume(self, choice: Choice) -> None:
        self._has_backtracked = True
        waiting = (other.point for other in self._choices)
        self._search.go_back(choice.point, choice.seconds_kept, choice.place.frame.bound, waiting)
        if self.observer:
            changes = self.document.mark() - choice.mark
            self.observer(Withdrawn(choice.location, changes, choice.number))
        self.document.undo(choice.mark)
        self._frame, self._next, self._loops = choice.place
        self._seconds_withdrawn = time.process_time() - choice.seconds
        self.changed, cause, self._failure = choice.changed, self._failure, None
        if isinstance(choice.alternative, str):
            self.jump(choice.alternative, choice.location)
            return
        older = len(self._choices)
        try:
            self._take(*choice.alternative)
        except CascadeError as error:
            self._blame(error, choice.location)
            raise
        if len(self._choices) > older:  # finding the next alternative is part of the search too
            self._choices[-1] = self._choices[-1]._replace(seconds_kept=choice.seconds_kept)
        self._failure = self._failure and cause  # running out of alternatives is not the cause

    def _seconds(self) -> float:
        """Time spent on the way here, less that spent on withdrawn alternatives."""
        return time.process_time() - self._seconds_withdrawn

    def _loop_seconds(self) -> float:
        """Read the clock for a loop that is not settling, and let no other unit take turns."""
        self._may_wait = False
        return self._seconds()

    def _place(self) -> Place:
        return Place(self._frame, self._next, self._loops)

    def baseline(self) -> Baseline:
        """For the entry that is about to run."""
        is_watched = self._next - 1 in self._frame.program.watched
        return Baseline(self.document.changes, self.document.digest() if is_watched else None)

    def choose(
        self, location: Location, alternative: tuple[Step, Alternatives, Baseline | None] | str
    ) -> None:
        self._choices_made += 1
        number, mark = self._choices_made, self.document.mark()
        clocks = self._seconds(), self._search.seconds_kept()
        self._choices.append(
            Choice(number, location, alternative, self._place(), mark, self.changed, *clocks)
        )
        if self.observer:
            self.observer(ChoiceMade(location, number))

    def cut(self, location: Location, local: bool) -> None:
        before, oldest = len(self._choices), self._frame.first_choice if local else 0
        while self._choices and self._choices[-1].number > oldest:
            self._choices.pop()
        if self.observer:
            self.observer(ChoicesCut(location, before - len(self._choices)))

    def call(self, program: Program) -> None:
        bound = self._search.bound(program.patience, self.bound, self._choices_made)
        self._frame = Frame(program, self._place(), self._choices_made, self.baseline(), bound)
        self._next, self._loops = 0, {}

    def jump(self, label: str, location: Location) -> None:
        if self.observer:
            self.observer(Jumped(location, label))
        if label == BACKTRACK:
            self._failure = f"{location}: backtrack, with no choice point left"
            return
        target = self._frame.program.labels[label]
        if target < self._next:
            self._watch_loop(target, location)
        self._next = target

    def _watch_loop(self, target: int, location: Location) -> None:
        now = Reading(self.document.changes, self.changed, self.document.written)
        loop = self._loops.get(self._next)
        given = self._frame.program.patience
        patience = given.seconds if given else DEFAULT_PATIENCE
        loop = loop.after_pass(now, self._loop_seconds, patience, location) if loop else Loop(now)
        outer = {at: other for at, other in self._loops.items() if not target < at < self._next}
        self._loops = outer | {self._next: loop}
