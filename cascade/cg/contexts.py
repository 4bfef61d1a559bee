"""Contextual tests as functions. NOT keeps the oddities that it has in VISL CG-3."""

from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from cascade.cg.grammar import Position, Set, Test
from cascade.cg.masks import Masks
from cascade.cg.matching import Attempt, Matcher, Place, matcher
from cascade.cg.states import ReadingAtLevel, States
from cascade.cg.windows import Window

#: Whether a test holds from a place. The last argument is a place that it may not reach.
Check: TypeAlias = Callable[[Window, int, Attempt, Place | None], bool]


class Contexts(NamedTuple):
    masks: Masks
    states: States
    #: Whether the rule has a use for the groups of regular expressions.
    captures: bool
    #: Whether the rule has an O, so that its tests must watch for their origin.
    has_origin: bool
    #: Whether the tests note the places that they go to, for a template that has been moved.
    notes_extent: bool = False

    def check(self, test: Test, then: Check | None = None) -> Check:
        """`then` must hold where the test's chain ends."""
        is_moved = bool(test.choices and test.position.offset)
        inner = self._replace(notes_extent=True) if is_moved else self
        link = inner.check(test.link, then) if test.link else then
        if test.choices:
            choices = [inner.check(choice, link) for choice in test.choices]
            holds = _either([_beside(test.position, c) for c in choices] if is_moved else choices)
            if test.is_not and not test.link:
                holds = _either([holds, _opposite(holds)])
        elif self.notes_extent:
            link = _noting_match(link, forgets=bool(test.link))
            holds = _noting_start(test.position, _General(test, link, self).holds)
        elif self._is_plain(test):
            holds = self._scan(test, link) if test.position.scan else self._fixed(test, link)
        else:
            holds = _General(test, link, self).holds
        return _opposite(holds) if test.is_negated else holds

    def _is_plain(self, test: Test) -> bool:
        """Whether the masks of whole cohorts answer it, as they do for most."""
        offset, scan, flags, level = test.position
        if self.captures or self.has_origin or level or (scan and not offset):
            return False
        if test.is_not and (flags or test.careful_barrier or (scan and test.link)):
            return False
        return flags in ("", "C") and all(each.is_static for each in test.sets())

    def bit(self, wanted: Set | None) -> int:
        return self.masks.bit(wanted) if wanted else 0

    def _fixed(self, test: Test, link: Check | None) -> Check:
        offset, bit = test.position.offset, self.bit(test.target)
        is_careful, is_not = "C" in test.position.flags, test.is_not
        if_absent = is_not and not test.link

        def holds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
            at += offset
            if not 0 <= at < len(window.states):
                return if_absent
            state = window.states[at]
            if bool((state.every if is_careful else state.some) & bit) == is_not:
                return False
            return link is None or link(window, at, attempt, origin)

        return holds

    def _scan(self, test: Test, link: Check | None) -> Check:
        offset, bit = test.position.offset, self.bit(test.target)
        barrier, careful_barrier = self.bit(test.barrier), self.bit(test.careful_barrier)
        is_careful, goes_on = "C" in test.position.flags, test.position.scan == "**"
        step = 1 if offset > 0 else -1

        def finds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
            states = window.states
            for here in range(at + offset, len(states) if step > 0 else -1, step):
                state = states[here]
                if state.some & bit:
                    is_match = not is_careful or state.every & bit
                    if is_match and (link is None or link(window, here, attempt, origin)):
                        return True
                    if not goes_on:
                        return False
                if state.some & barrier or state.every & careful_barrier:
                    return False
            return False

        def finds_none(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
            states = window.states
            for here in range(at + offset, len(states) if step > 0 else -1, step):
                if states[here].some & bit:
                    return False
                if barrier and not states[here].some & barrier:
                    break
            return True

        if test.is_not and (link or goes_on):
            return _General(test, link, self).holds
        return finds_none if test.is_not else finds


def _either(choices: list[Check]) -> Check:
    def holds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
        return any(choice(window, at, attempt, origin) for choice in choices)

    return choices[0] if len(choices) == 1 else holds


def _opposite(check: Check) -> Check:
    return lambda window, at, attempt, origin: not check(window, at, attempt, origin)


def _beside(position: Position, template: Check) -> Check:
    """Make a moved template hold only if all that it has been to is on the side of its offset."""
    offset, scan, flags, _ = position

    def holds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
        outer = attempt.extent
        attempt.extent = tuple[Place, ...]()
        has_held = template(window, at, attempt, origin)
        if "x" in flags:
            window, at = attempt.mark
        nearest = (min if offset > 0 else max)(attempt.extent, key=_order, default=(window, 0))
        distance = nearest[1] - at
        if not (_may_leave(flags, 1) or _may_leave(flags, -1)):
            has_held = has_held and all(place[0] is window for place in attempt.extent)
        if scan or "@" in flags:
            has_held = has_held and ("o" in flags or distance * offset >= 0)
        else:
            has_held = has_held and distance == offset
        attempt.extent = outer + attempt.extent if has_held else outer
        return has_held

    return holds


def _order(place: Place) -> tuple[int, int]:
    return place[0].first, place[1]


def _noting_start(position: Position, check: Check) -> Check:
    def holds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
        if start := _start(position, *(attempt.mark if "x" in position.flags else (window, at))):
            attempt.extent += (start,)
        return check(window, at, attempt, origin)

    return holds


def _noting_match(link: Check | None, forgets: bool) -> Check:
    """As in VISL CG-3, a test `forgets` where the template has been if its own LINK fails."""

    def holds(window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
        before = () if forgets else attempt.extent
        has_held = link is None or link(window, at, attempt, origin)
        attempt.extent = (*attempt.extent, (window, at)) if has_held else before
        return has_held

    return holds


def _start(position: Position, window: Window, at: int) -> Place | None:
    offset, flags = position.offset, position.flags
    if "L" in flags or "R" in flags:
        return (window, window.inside[0 if "L" in flags else -1]) if at in window.inside else None
    at += offset
    if "@" in flags:
        if "<" in flags or ">" in flags:
            neighbour = window.previous if "<" in flags else window.following
            if neighbour is None:
                return None
            window = neighbour
        at = len(window.states) + offset if offset < 0 else offset
    if 0 <= at < len(window.states):
        return window, at
    if at < 0 and window.previous and _may_leave(flags, -1):
        return window.previous, len(window.previous.states) - 1
    if at > 0 and window.following and _may_leave(flags, 1):
        return window.following, 0
    return None


def _may_leave(flags: str, step: int) -> bool:
    return "W" in flags or (">" if step > 0 else "<") in flags


class _General:
    """Any test, reading by reading."""

    def __init__(self, test: Test, link: Check | None, contexts: Contexts) -> None:
        self._test, self._link, self._views = test, link, contexts.states.views
        #: Whether it holds if it finds no cohort to look at.
        self._holds_nowhere = test.is_not and not test.link
        self._with_deleted = contexts.states.with_deleted
        self._flags, self._bit = test.position.flags, contexts.bit(test.target)
        self._matches = matcher(test.target, contexts.masks, contexts.captures)
        self._link_varies = contexts.captures or not test.target.is_static
        self._barriers = [
            (matcher(barrier, contexts.masks, False), is_careful)
            for barrier, is_careful in ((test.barrier, False), (test.careful_barrier, True))
            if barrier
        ]

    def holds(self, window: Window, at: int, attempt: Attempt, origin: Place | None) -> bool:
        test, flags = self._test, self._flags
        if "O" in flags:
            origin = (window, at) if at else None
        if "o" in flags:
            origin = None
        if "x" in flags:
            window, at = attempt.mark
        start = _start(test.position, window, at)
        if start is None:
            return self._holds_nowhere and "L" not in flags and "R" not in flags
        if "S" in flags:
            holds, stops = self._visit((window, at), attempt, origin)
            if not test.position.scan:
                stops = stops or holds
            elif not test.position.offset:
                stops = stops and holds
            if stops:
                return holds
        if not test.position.scan:
            return self._visit(start, attempt, origin)[0]
        if test.position.offset == 0:
            return self._both_ways(start, attempt, origin)
        holds = False
        for place in self._onwards(start, 1 if test.position.offset > 0 else -1):
            holds, stops = self._visit(place, attempt, origin)
            if stops:
                break
        return holds

    def _onwards(self, start: Place, step: int, skipped: int = 0) -> Iterator[Place]:
        return start[0].onwards(start[1] + step * skipped, step, _may_leave(self._flags, step))

    def _both_ways(self, start: Place, attempt: Attempt, origin: Place | None) -> bool:
        holds, is_open = self._holds_nowhere, [True, True]
        for places in zip_longest(self._onwards(start, -1, 1), self._onwards(start, 1, 1)):
            for side, place in enumerate(places):
                if place and is_open[side]:
                    if place == origin and self._visit(place, attempt, None)[0]:
                        return self._holds_nowhere  # a match at the origin ends both sides
                    holds, stops = self._visit(place, attempt, origin)
                    if stops and (holds or self._test.is_not):
                        return holds
                    is_open[side] = not stops
            if self._test.is_not and places[1] is None and start[1] == len(start[0].states) - 1:
                return not self._test.link  # from the last word, it looks only one to the left
        return holds

    def _visit(self, place: Place, attempt: Attempt, origin: Place | None) -> tuple[bool, bool]:
        """Whether the test holds at this cohort, and whether a scan ends here."""
        offset, scan, flags, level = self._test.position
        if "X" in flags:
            attempt.mark = place
        if "A" in flags and not (attempt.attached and attempt.attached[0] == place):
            attempt.attached = place, ()
        if place == origin and (offset or scan):
            return self._holds_nowhere, True
        state = place[0].states[place[1]]
        if "D" in flags:
            state = self._with_deleted(state)
        views = self._views(state, level) if level or state.some & self._bit else []
        if "T" in flags or "t" in flags:
            tried = attempt.reading if place == attempt.target else None
            views = [view for view in views if (view.place == tried) == ("T" in flags)]
        if state.own & self._bit and "C" not in flags:
            views = [ReadingAtLevel(-1, state.own, state.cohort.tags, state.cohort.form), *views]
        if self._test.is_not:
            is_found = _has(self._matches, views[:1] if "C" in flags else views, attempt)
            holds = not is_found and self._follow(place, attempt, origin)
        else:
            is_found, holds = self._try(views, place, attempt, origin)
        if "C" in flags and scan == "*" and not is_found:
            is_found = _has(self._matches, views, attempt)
        if is_found and (holds or scan == "*"):
            return holds, True
        for matches, is_careful in self._barriers:
            if self._is_barred(matches, is_careful, self._views(state, 0), attempt):
                return holds, True
        return holds, False

    def _try(
        self, views: list[ReadingAtLevel], place: Place, attempt: Attempt, origin: Place | None
    ) -> tuple[bool, bool]:
        """Whether a reading matches, and whether the test holds with its link."""
        is_careful = "C" in self._flags
        is_found = holds = False
        linked = None
        for view in views:
            before = attempt.items, attempt.members, attempt.groups
            holds = self._matches(view, attempt)
            if holds:
                is_found = True
                if linked is None or self._link_varies:
                    linked = self._follow(place, attempt, origin)
                holds = linked
            if holds and attempt.attached and attempt.attached[0] == place and "A" in self._flags:
                attempt.attached = place, (*attempt.attached[1], view.place)
            if not holds:
                attempt.items, attempt.members, attempt.groups = before
            if holds != is_careful:
                break
        return is_found, holds

    def _follow(self, place: Place, attempt: Attempt, origin: Place | None) -> bool:
        return self._link is None or self._link(*place, attempt, origin)

    def _is_barred(
        self, matches: Matcher, is_careful: bool, views: list[ReadingAtLevel], attempt: Attempt
    ) -> bool:
        if self._test.is_not:
            return not _has(matches, views[:1] if is_careful else views, attempt)
        if is_careful:
            return all(matches(view, attempt) for view in views)
        return _has(matches, views, attempt)


def _has(matches: Matcher, views: list[ReadingAtLevel], attempt: Attempt) -> bool:
    """Whether some reading matches. Nothing is bound by asking."""
    before = attempt.items, attempt.members, attempt.groups
    for view in views:
        is_found = matches(view, attempt)
        attempt.items, attempt.members, attempt.groups = before
        if is_found:
            return True
    return False
