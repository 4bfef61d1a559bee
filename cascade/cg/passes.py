"""Taking rules over one window: each rule over all its words, before the next rule."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from cascade.cg.actions import new_cohort
from cascade.cg.cohorts import Cohort
from cascade.cg.grammar import Rule
from cascade.cg.index import REACH
from cascade.cg.rules import ReadyRule, Trial
from cascade.cg.states import States
from cascade.cg.windows import HARD_LIMIT, Window
from cascade.errors import UnitError

_MOST_PASSES = 1000
_MOST_WORDS = 4 * HARD_LIMIT
_MOST_READINGS = 10_000


class Tried(NamedTuple):
    rule: Rule
    #: The word as it was, and its index among the words given.
    cohort: Cohort
    origin: int | None
    trial: Trial
    has_fired: bool


class Watcher(NamedTuple):
    tell: Callable[[Tried], None]
    #: The bits of rules that are to be tried at every word, however hopeless.
    rules: int = 0


class Passes:
    def __init__(
        self,
        window: Window,
        rule: Callable[[int], ReadyRule],
        states: States,
        nowhere: list[int],
        prefix: str,
        watcher: Watcher | None,
    ) -> None:
        self._window, self._rule, self._states = window, rule, states
        self._nowhere, self._prefix, self._watcher = nowhere, prefix, watcher
        self._forced = watcher.rules if watcher else 0
        #: For each word, the rules worth trying.
        self._candidates = [0, *self._survey(1, len(window.states))]
        #: The rules that have been over all words since the last change.
        self._idle = 0
        self._cut: int | None = None

    def run(self, rules: int, is_repeated: bool) -> int | None:
        """If a rule cuts the window, stop and say before which cohort."""
        for _ in range(_MOST_PASSES):
            caller = self._pass(rules)
            if self._cut or not (caller and is_repeated):
                return self._cut
        raise _endless(caller)

    def _survey(self, start: int, stop: int) -> list[int]:
        states, nowhere = self._window.states, self._nowhere
        rows = [state.allowed for state in states[max(start - REACH, 0) : stop + REACH]]
        rows = [nowhere] * (REACH - start) + rows + [nowhere] * (stop + REACH - len(states))
        return [
            a[-2] & b[-1] & c[0] & d[1] & e[2] | self._forced
            for a, b, c, d, e in zip(rows, rows[1:], rows[2:], rows[3:], rows[4:], strict=False)
        ]

    def _agenda(self, rules: int, after: tuple[int, int]) -> list[tuple[int, int]]:
        """For each word, the first rule to try there that comes after a rule at a word."""
        number, done = after
        from_this, from_next = rules >> number << number, rules >> number + 1 << number + 1
        agenda = [
            ((due & -due).bit_length() - 1, at)
            for at, candidates in enumerate(self._candidates)
            if (due := candidates & (from_this if at > done else from_next))
        ]
        heapify(agenda)
        return agenda

    def _pass(self, rules: int) -> Rule | None:
        """Returns a rule that calls for another pass."""
        window, caller, last_change = self._window, None, -1
        active = rules & ~self._idle
        agenda, latest = self._agenda(active, (0, 0)), None
        while agenda:
            entry = heappop(agenda)
            if entry == latest:
                continue
            number, at = latest = entry
            ready, size = self._rule(number), len(window.states)
            if not self._candidates[at] >> number & 1 or not self._try(ready, at):
                self._queue(agenda, active, number + 1, at)
                continue
            if self._cut:
                return None
            if ready.iterates:
                caller = ready.rule
            last_change, self._idle = number, 0
            if "REPEAT" in ready.rule.flags:
                self._repeat(ready)
                at, size = len(window.states), 0
            if len(window.states) != size:
                self._candidates = [0, *self._survey(1, len(window.states))]
                if len(window.states) < size or "BEFORE" in ready.rule.flags:
                    at += len(window.states) - size
                active, latest = rules, None
                agenda = self._agenda(active, (number, at))
                continue
            start, stop = max(at - REACH, 1), min(at + REACH + 1, size)
            before, after = self._candidates[start:stop], self._survey(start, stop)
            self._candidates[start:stop] = after
            if active != rules:
                active = rules
                agenda = self._agenda(active, entry)
                continue
            for near, old, new in zip(range(start, stop), before, after, strict=True):
                if near == at or new & ~old:
                    self._queue(agenda, active, number if near > at else number + 1, near)
        self._idle |= rules >> last_change + 1 << last_change + 1
        return caller

    def _queue(self, agenda: list[tuple[int, int]], rules: int, first: int, at: int) -> None:
        if due := (self._candidates[at] & rules) >> first:
            heappush(agenda, (first + (due & -due).bit_length() - 1, at))

    def _repeat(self, ready: ReadyRule) -> None:
        states = self._window.states
        for _ in range(_MOST_PASSES):
            places = range(1, len(states))
            if not [at for at in places if at < len(states) and self._try(ready, at)]:
                return
        raise _endless(ready.rule)

    def _try(self, ready: ReadyRule, at: int) -> bool:
        """Whether the rule changes something."""
        window = self._window
        cohort, origin, trial = window.states[at].cohort, window.origins[at], ready.trial(window, at)
        applies = trial.passed or (trial.targets and ready.rule.kind == "IFF")
        has_fired = bool(applies and cohort.readings) and self._apply(ready, at, trial)
        if self._watcher:
            self._watcher.tell(Tried(ready.rule, cohort, origin, trial, has_fired))
        return has_fired

    def _apply(self, ready: ReadyRule, at: int, trial: Trial) -> bool:
        rule, states = ready.rule, self._window.states
        state = states[at]
        if rule.kind == "DELIMIT":
            self._cut = None if state.is_last else at + 1
            return not state.is_last
        if rule.kind == "REMCOHORT":
            self._splice(slice(at, at + 1), [])
        elif rule.kind == "ADDCOHORT":
            if len(states) > _MOST_WORDS:
                raise _endless(rule)
            cohort = new_cohort(rule, next(iter(trial.passed.values())), self._prefix)
            place = at if "BEFORE" in rule.flags else at + 1
            self._splice(slice(place, place), [cohort])
        else:
            cohort = ready.result(state.cohort, trial)
            if cohort == state.cohort:
                return False
            if len(cohort.readings) > _MOST_READINGS:
                raise _endless(rule)
            states[at] = self._states.of(cohort, state.is_last)
        return True

    def _splice(self, span: slice, cohorts: list[Cohort]) -> None:
        states = self._window.states
        states[-1] = self._states.of(states[-1].cohort)
        states[span] = map(self._states.of, cohorts)
        self._window.origins[span] = [None] * len(cohorts)
        if len(states) > 1:
            states[-1] = self._states.of(states[-1].cohort, is_last=True)


def _endless(rule: Rule | None) -> UnitError:
    where = f"the rule at {rule.location}" if rule else "a rule"
    return UnitError(f"{where} goes on changing the same words without end")
