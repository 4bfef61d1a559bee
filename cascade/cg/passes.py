"""Taking rules over one window: each rule over all its words, before the next rule."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from cascade.base.errors import UnitError
from cascade.cg.actions import new_cohort
from cascade.cg.cohorts import Cohort
from cascade.cg.grammar import Rule
from cascade.cg.index import REACH
from cascade.cg.rules import ReadyRule, ReadyRules, Trial
from cascade.cg.states import State
from cascade.cg.windows import HARD_LIMIT, Window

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
    def __init__(self, window: Window, rules: ReadyRules, watcher: Watcher | None) -> None:
        self._window, self._rules, self._watcher = window, rules, watcher
        self._states, self._index, self._prefix = rules.states, rules.index, rules.prefix
        self._forced = watcher.rules if watcher else 0
        self._survey_all()
        #: The rules to which nothing has happened since they were tried, and those of this pass.
        self._idle = self._active = 0
        #: A heap with the next rule for each word.
        self._agenda: list[tuple[int, int]] = []
        self._cut: int | None = None
        #: Where a word has last been added or removed.
        self._spliced_at = 0

    def run(self, rules: int, is_repeated: bool) -> int | None:
        """If a rule cuts the window, stop and say before which cohort."""
        for _ in range(_MOST_PASSES):
            caller = self._pass(rules)
            if self._cut or not (caller and is_repeated):
                return self._cut
        raise _endless(caller)

    def _survey(self, start: int, stop: int) -> list[int]:
        rows, forced = self._rows, self._forced
        candidates = [
            rows[i][-2] & rows[i + 1][-1] & rows[i + 2][0] & rows[i + 3][1] & rows[i + 4][2]
            | forced
            for i in range(start, stop)
        ]
        if self._rules.protects:
            for at, state in enumerate(self._window.states[start:stop]):
                if any(each.is_protected for r in state.cohort.readings for each in r.levels()):
                    candidates[at] |= self._rules.on_protected
        return candidates

    def _survey_all(self) -> None:
        states, margin = self._window.states, [self._rules.nowhere] * REACH
        #: What each cohort allows, with a margin on each side.
        self._rows = [*margin, *[state.allowed for state in states], *margin]
        #: For each word, the rules worth trying.
        self._candidates = [0, *self._survey(1, len(states))]

    def _plan(self, number: int, done: int) -> None:
        """Find what comes at each word after this rule has been at the word `done`."""
        from_this = self._active >> number << number
        from_next = from_this & ~(1 << number)
        self._agenda[:] = [
            ((due & -due).bit_length() - 1, at)
            for at, candidates in enumerate(self._candidates)
            if (due := candidates & (from_this if at > done else from_next))
        ]
        heapify(self._agenda)

    def _pass(self, rules: int) -> Rule | None:
        """Returns a rule that calls for another pass."""
        self._active = rules & ~self._idle
        if not self._active:
            return None
        self._idle |= rules
        self._plan(0, 0)
        window, agenda, caller, latest = self._window, self._agenda, None, None
        while agenda and not self._cut:
            entry = heappop(agenda)
            if entry == latest:
                continue
            number, at = latest = entry
            ready, old, size = self._rules[number], window.states[at], len(window.states)
            if not self._try(ready, at, bool(self._forced)):
                self._queue(number + 1, at)
                continue
            if ready.iterates:
                caller = ready.rule
            if "REPEAT" in ready.rule.flags:
                self._repeat(ready)
                self._start_afresh(rules, number, len(window.states))
            elif len(window.states) == size and not ready.changes_more:
                self._after_change(rules, number, at, old)
            else:
                if self._spliced_at <= at:
                    at += len(window.states) - size
                self._start_afresh(rules, number, at)
                latest = None
        return caller

    def _start_afresh(self, rules: int, number: int, at: int) -> None:
        self._survey_all()
        self._active, self._idle = rules, 0
        self._plan(number, at)

    def _after_change(self, rules: int, number: int, at: int, old: State) -> None:
        new = self._window.states[at]
        woken = self._index.woken_by((old.some ^ new.some) | (old.every ^ new.every)) | 1 << number
        still_to_come = (woken & rules) >> number + 1 << number + 1
        self._idle &= ~(woken ^ still_to_come)
        self._rows[at + REACH] = new.allowed
        start, stop = max(at - REACH, 1), min(at + REACH + 1, len(self._candidates))
        before, after = self._candidates[start:stop], self._survey(start, stop)
        self._candidates[start:stop] = after
        if still_to_come & ~self._active:
            self._active |= still_to_come
            self._plan(number, at)
            return
        for near, had, has in zip(range(start, stop), before, after, strict=True):
            if near == at or has & ~had:
                self._queue(number if near > at else number + 1, near)

    def _queue(self, first: int, at: int) -> None:
        if due := (self._candidates[at] & self._active) >> first:
            heappush(self._agenda, (first + (due & -due).bit_length() - 1, at))

    def _repeat(self, ready: ReadyRule) -> None:
        states = self._window.states
        for _ in range(_MOST_PASSES):
            places = range(1, len(states))
            if not [at for at in places if at < len(states) and self._try(ready, at)]:
                return
        raise _endless(ready.rule)

    def _try(self, ready: ReadyRule, at: int, is_thorough: bool = False) -> bool:
        """Whether the rule changes something."""
        window = self._window
        if not is_thorough and ready.is_hopeless(window, at):
            return False
        cohort, origin = window.states[at].cohort, window.origins[at]
        trial = ready.trial(window, at, not is_thorough)
        applies = trial.passed or (trial.targets and ready.rule.kind == "IFF")
        has_fired = bool(applies) and self._apply(ready, at, trial)
        if self._watcher:
            self._watcher.tell(Tried(ready.rule, cohort, origin, trial, has_fired))
        return has_fired

    def _apply(self, ready: ReadyRule, at: int, trial: Trial) -> bool:
        rule, states, at = ready.rule, self._window.states, trial.attached or at
        state = states[at]
        if rule.kind == "DELIMIT":
            self._cut = at + 1 if at + 1 < len(states) else None
            return bool(self._cut)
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
        states, self._spliced_at = self._window.states, span.start
        states[-1] = self._states.of(states[-1].cohort)
        states[span] = map(self._states.of, cohorts)
        self._window.origins[span] = [None] * len(cohorts)
        if inside := self._window.inside:
            growth = len(cohorts) - (span.stop - span.start)
            start = inside.start + growth * (span.stop <= inside.start)
            self._window.inside = range(start, inside.stop + growth * (span.start < inside.stop))
        if len(states) > 1:
            states[-1] = self._states.of(states[-1].cohort, is_last=True)


def _endless(rule: Rule | None) -> UnitError:
    where = f"the rule at {rule.location}" if rule else "a rule"
    return UnitError(f"{where} goes on changing the same words without end")
