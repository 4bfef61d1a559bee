"""Trying one rule at one word."""

from typing import NamedTuple

from cascade.cg import actions
from cascade.cg.cohorts import Cohort, Reading
from cascade.cg.contexts import Contexts
from cascade.cg.grammar import Rule
from cascade.cg.index import Index, depends_on_reading, sets_of
from cascade.cg.masks import Masks
from cascade.cg.matching import Attempt, matcher
from cascade.cg.states import States
from cascade.cg.windows import Window

_ITERATING = ("SELECT", "REMOVE", "IFF", "DELIMIT", "REMCOHORT")
_UNUSED = Attempt(Window([], []), 0, 0)


def captures(rule: Rule) -> bool:
    return any(each.has_template for each in sets_of(rule))


class Trial(NamedTuple):
    #: The places of the readings that match the target.
    targets: list[int]
    #: Those of them for which the tests hold.
    passed: dict[int, Attempt]
    #: The index of the last test that failed.
    failure: int | None


class ReadyRule:
    def __init__(self, rule: Rule, masks: Masks, states: States, prefix: str) -> None:
        self.rule, self._views, self._prefix = rule, states.views, prefix
        flags = "".join(test.position.flags for first in rule.tests for test in first.walk())
        contexts = Contexts(masks, states, captures(rule), "O" in flags)
        self._checks = [contexts.check(test) for test in rule.tests]
        self._form, self._bit = contexts.bit(rule.form), masks.bit(rule.target)
        self._matches = matcher(rule.target, masks, contexts.captures)
        self._matches_form = matcher(rule.form, masks, contexts.captures) if rule.form else None
        self._varies = depends_on_reading(rule)
        self._is_simple = not self._varies and rule.kind != "IFF" and "X" not in flags.upper()
        self._skips_closed = rule.kind in ("MAP", "ADD", "REPLACE") or "NOMAPPED" in rule.flags
        iterates = rule.kind in _ITERATING or "ITERATE" in rule.flags
        self.iterates = iterates and "NOITERATE" not in rule.flags

    def is_hopeless(self, window: Window, at: int) -> bool:
        """A quick look, for the usual rule whose tests neither bind nor mark anything."""
        if self._is_simple:
            for holds in self._checks:
                if not holds(window, at, _UNUSED, None):
                    return True
        return False

    def trial(self, window: Window, at: int, is_hopeful: bool = False) -> Trial:
        """`is_hopeful` says that `is_hopeless` has just been asked."""
        state = window.states[at]
        if self._form and not state.some & self._form:
            return Trial([], {}, None)
        bit, readings = self._bit, state.cohort.readings
        if self.rule.level or self._varies:
            places = [v.place for v in self._views(state, self.rule.level) if v.mask & bit]
        else:
            places = [place for place, mask in enumerate(state.masks) if mask & bit]
        if self._skips_closed:
            places = [place for place in places if not readings[place].is_closed]
        if self._varies or not places:
            return self._each(window, at, places)
        attempt = Attempt(window, at, places[0])
        failure = None if is_hopeful and self._is_simple else self._failure(window, at, attempt)
        return Trial(places, dict.fromkeys(places, attempt) if failure is None else {}, failure)

    def _each(self, window: Window, at: int, places: list[int]) -> Trial:
        targets, passed, failure = [], {}, None
        for view in self._views(window.states[at], self.rule.level):
            if view.place not in places:
                continue
            attempt = Attempt(window, at, view.place)
            if self._matches_form:
                self._matches_form(view, attempt)
            if self._matches(view, attempt):
                targets.append(view.place)
                if (failed := self._failure(window, at, attempt)) is None:
                    passed[view.place] = attempt
                else:
                    failure = failed
        return Trial(targets, passed, failure)

    def _failure(self, window: Window, at: int, attempt: Attempt) -> int | None:
        for index, holds in enumerate(self._checks):
            if not holds(window, at, attempt, None):
                return index
            if "REMEMBERX" not in self.rule.flags:
                attempt.mark = attempt.target
        return None

    def result(self, cohort: Cohort, trial: Trial) -> Cohort:
        """What a rule that works on readings makes of the cohort."""
        rule, readings = self.rule, cohort.readings
        if rule.kind not in ("SELECT", "REMOVE", "IFF"):
            return actions.edited(rule, cohort, trial.passed, self._prefix)
        if rule.kind != "REMOVE" and trial.passed:
            kept = tuple([readings[place] for place in trial.passed])
        else:
            kept = actions.without(readings, trial.passed or trial.targets)
        if not kept and "UNSAFE" not in rule.flags:
            kept = readings
            if "UNMAPLAST" in rule.flags and len(readings) == 1:
                kept = (actions.unmapped(readings[0], self._prefix),)
        return Cohort(cohort.form, kept or (Reading(()),), cohort.text, cohort.tags)


class ReadyRules(dict[int, ReadyRule]):
    """By number. Most rules of a large grammar are never tried, so each is compiled on demand."""

    def __init__(self, rules: list[Rule], masks: Masks, index: Index, prefix: str) -> None:
        self._rules, self._masks, self.index, self.prefix = rules, masks, index, prefix
        self.states = States(masks, index)
        #: What a place outside the window allows.
        self.nowhere = index.allowed(0, 0, False)

    def __missing__(self, number: int) -> ReadyRule:
        self[number] = ReadyRule(self._rules[number], self._masks, self.states, self.prefix)
        return self[number]
