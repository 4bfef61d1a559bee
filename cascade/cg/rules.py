"""Trying one rule at one word."""

from collections.abc import Sequence
from typing import NamedTuple

from cascade.cg import actions
from cascade.cg.cohorts import Cohort, Reading
from cascade.cg.contexts import Contexts
from cascade.cg.grammar import Grammar, Rule, Set
from cascade.cg.index import Index, depends_on_reading, sets_of
from cascade.cg.masks import Masks
from cascade.cg.matching import Attempt, matcher
from cascade.cg.states import States
from cascade.cg.tags import ANY, Pattern, fits
from cascade.cg.windows import Window

_ITERATING = ("SELECT", "REMOVE", "IFF", "DELIMIT", "REMCOHORT")
_UNUSED = Attempt(Window([], []), 0, 0)


def captures(rule: Rule) -> bool:
    return any(each.has_template for each in sets_of(rule))


def _shares_a_tag(target: Set, cohort: Cohort) -> bool:
    """Whether VISL CG-3 tries a rule at a word: if the word has had any tag of its target."""
    readings = [each for whole in cohort.readings + cohort.deleted for each in whole.levels()]
    own = {ANY, cohort.form, *(tag for reading in readings for tag in reading.tags)}
    tags = (tag for part in target.walk() for item in part.items for tag in item)
    return not target.is_static or any(isinstance(tag, Pattern) or tag in own for tag in tags)


class Trial(NamedTuple):
    #: The places of the readings that match the target.
    targets: list[int]
    #: Those of them for which the tests hold.
    passed: dict[int, Attempt]
    #: The index of the last test that failed.
    failure: int | None
    #: The word that the rule acts on instead, because of an A. The places are then of its readings.
    attached: int | None = None


class ReadyRule:
    def __init__(self, rule: Rule, rules: "ReadyRules") -> None:
        masks, states, flags = rules.masks, rules.states, rule.signs
        self.rule, self._views, self._prefix = rule, states.views, rules.prefix
        self._keeps_deleted, self._may_be_protected = rules.keeps_deleted, rules.protects
        contexts = Contexts(masks, states, captures(rule), "O" in flags)
        self._checks = [contexts.check(test) for test in rule.tests]
        self._form = rule.form.all_tags()[0] if rule.form else None
        self._bit = masks.bit(rule.target)
        self._matches = matcher(rule.target, masks, contexts.captures)
        self._varies, self._attaches = depends_on_reading(rule), "A" in flags
        self._is_simple = not (
            self._varies
            or self._attaches
            or "X" in flags.upper()
            or rule.kind == "IFF"
            or (rule.kind == "SELECT" and rules.protects)
        )
        self._is_inner = "ENCL_INNER" in rule.flags
        self._minds_brackets = self._is_inner or "ENCL_OUTER" in rule.flags
        #: Whether it can change more than the tags and the readings of its target.
        self.changes_more = self._attaches or rule.kind in ("PROTECT", "UNPROTECT")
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
        if self._form and not fits(self._form, state.cohort.form):
            return Trial([], {}, None)
        if self._minds_brackets and (at in window.inside) != self._is_inner:
            return Trial([], {}, None)
        bit, readings = self._bit, state.cohort.readings
        if self.rule.level or self._varies:
            places = [v.place for v in self._views(state, self.rule.level) if v.mask & bit]
        else:
            places = [place for place, mask in enumerate(state.masks) if mask & bit]
        level = self.rule.level
        if self._skips_closed:
            places = [place for place in places if not readings[place].at_level(level).is_closed]
        protected = self._protected(readings) if self._may_be_protected else ()
        if protected:
            places = [place for place in places if place not in protected]
        if self._varies or not places:
            trial = self._each(window, at, places)
        else:
            attempt = Attempt(window, at, places[0])
            is_known = is_hopeful and self._is_simple
            failure = None if is_known else self._failure(window, at, attempt)
            trial = Trial(
                places, dict.fromkeys(places, attempt) if failure is None else {}, failure
            )
        if protected and _shares_a_tag(self.rule.target, state.cohort):
            trial = self._with_protected(trial, protected, window, at)
        return self._attached(trial, window, at) if self._attaches and trial.passed else trial

    def _protected(self, readings: Sequence[Reading]) -> list[int]:
        if self.rule.kind == "UNPROTECT":
            return []
        level = self.rule.level
        return [place for place, each in enumerate(readings) if each.at_level(level).is_protected]

    def _with_protected(self, trial: Trial, protected: list[int], window: Window, at: int) -> Trial:
        """As in VISL CG-3, protected readings count as having passed, but are never removed."""
        kind = self.rule.kind
        if kind == "SELECT" or (kind == "IFF" and trial.passed):
            passed = dict.fromkeys(protected, Attempt(window, at, protected[0])) | trial.passed
            return trial._replace(passed=dict(sorted(passed.items())))
        is_all = len(trial.passed) + len(protected) == len(window.states[at].masks)
        if kind == "REMOVE" and is_all and not self.rule.flags & {"UNSAFE", "UNMAPLAST"}:
            return trial._replace(passed={})
        return trial

    def _attached(self, trial: Trial, window: Window, at: int) -> Trial:
        """Turn the rule on the word and the readings that a test with A has found."""
        first, attempt = next(iter(trial.passed.items()))
        if attempt.attached is None:
            return trial
        is_all = len(trial.passed) == len(window.states[at].masks)
        place = attempt.attached[0]
        chooses = self.rule.kind in ("SELECT", "REMOVE") and "UNSAFE" not in self.rule.flags
        if (is_all and chooses) or place[1] == 0:
            return Trial([], {}, None)
        passed = {
            found: each
            for each in trial.passed.values()
            if each.attached and each.attached[0] == place
            for found in each.attached[1]
            if found >= 0
        }
        if place == (window, at):
            passed = {found: each for found, each in passed.items() if found < first} | trial.passed
        passed = dict(sorted(passed.items()))
        return Trial(list(passed), passed, None, place[1])

    def _each(self, window: Window, at: int, places: list[int]) -> Trial:
        targets, passed, failure = [], {}, None
        for view in self._views(window.states[at], self.rule.level):
            if view.place not in places:
                continue
            attempt = Attempt(window, at, view.place)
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
        if not kept and "UNMAPLAST" in rule.flags:
            kept = (actions.unmapped(readings[-1], self._prefix),)
        elif not kept and "UNSAFE" not in rule.flags:
            return cohort
        if self._keeps_deleted:
            gone = [each for each in readings if each not in kept and each.tags]
            cohort = cohort._replace(deleted=(*cohort.deleted, *gone))
        return Cohort(cohort.form, kept or (Reading(()),), *cohort[2:])


class ReadyRules(dict[int, ReadyRule]):
    """By number. Most rules of a large grammar are never tried, so each is compiled on demand."""

    def __init__(self, grammar: Grammar, masks: Masks, index: Index) -> None:
        self._rules = rules = grammar.rules
        self.masks, self.index, self.prefix = masks, index, grammar.mapping_prefix
        self.states = States(masks, index)
        self.protects = any(rule.kind == "PROTECT" for rule in rules)
        self.keeps_deleted = grammar.reads_deleted or self.protects
        #: The rules that may act on a word with a protected reading, whatever their tests say.
        self.on_protected = sum(1 << n for n, rule in enumerate(rules) if rule.kind == "SELECT")
        #: What a place outside the window allows.
        self.nowhere = index.allowed(0, 0, False)

    def __missing__(self, number: int) -> ReadyRule:
        self[number] = ReadyRule(self._rules[number], self)
        return self[number]
