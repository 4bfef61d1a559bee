"""Rules applied to a content: one pass, left to right, the best match at each item."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import compress, count
from typing import Literal, NamedTuple

from cascade.base.memo import Memo
from cascade.base.unicode import nfc
from cascade.patterns.alphabet import Alphabet
from cascade.patterns.automata import Dfa, Nfa, State
from cascade.patterns.captures import CapturingRule, Input, Ranges
from cascade.patterns.model import Item, Pattern, captures_in, variables_in
from cascade.patterns.variables import Binder, Binding, BoundRule, Domain

Mode = Literal["longest", "shortest", "longest-strict", "shortest-strict"]
#: Until this many items have been read in vain for each one there is, and a few more in all,
#: reading again costs less than remembering.
_WASTE_AN_ITEM, _WASTE = 8, 2000
_NO_VALUES: Mapping[str, str] = {}
_NO_CAPTURES: Ranges = {}


class Rule(NamedTuple):
    body: Pattern
    left: Pattern | None = None
    right: Pattern | None = None


class Match(NamedTuple):
    start: int
    end: int
    rule: int
    values: Mapping[str, str] = _NO_VALUES
    #: The items of each capture that it passed through. Those of a context lie outside it.
    captures: Ranges = _NO_CAPTURES


_new_match = partial(tuple.__new__, Match)  # a third of the time of Match(…)


class _Contexts:
    """All left, or all right, contexts in one automaton that finds where each holds."""

    def __init__(self, patterns: list[Pattern | None], alphabet: Alphabet, backwards: bool) -> None:
        distinct = {p: i for i, p in enumerate(dict.fromkeys(filter(None, patterns)))}
        self.of_rule = [pattern and distinct[pattern] for pattern in patterns]
        self._dfa = Dfa(Nfa(list(distinct), backwards), alphabet, floating=True)

    def states(self, classes: list[int]) -> list[State]:
        """List the state at each position. A context holds where it is among a state's nodes."""
        if not self._dfa.nfa.pattern_count:
            return [self._dfa.start] * (len(classes) + 1)
        if self._dfa.nfa.backwards:
            return self._dfa.states(reversed(classes))[::-1]
        return self._dfa.states(classes)

    def holds(self, rule: int, state: State) -> bool:
        context = self.of_rule[rule]
        return context is None or context in state.nodes


class Matcher:
    def __init__(
        self,
        rules: Sequence[Rule],
        type_of: Callable[[str], str | None],
        normalize: Callable[[str], str] = nfc,
        mode: Mode = "longest",
        domains: Mapping[str, Domain] | None = None,
    ) -> None:
        self.rules = rules
        self.alphabet = Alphabet((p for rule in rules for p in rule), type_of, normalize)
        self.bodies = Dfa(Nfa([rule.body for rule in rules]), self.alphabet)
        self.left = _Contexts([rule.left for rule in rules], self.alphabet, backwards=False)
        self.right = _Contexts([rule.right for rule in rules], self.alphabet, backwards=True)
        self.longest, self.strict = mode.startswith("longest"), mode.endswith("strict")
        self.binder = binder = Binder(self.alphabet, domains or {})
        self.bound = {i: BoundRule(binder, *r) for i, r in enumerate(rules) if variables_in(*r)}
        self.capturing = {
            i: CapturingRule(self.alphabet, *r) for i, r in enumerate(rules) if captures_in(*r)
        }
        #: For each rule, whether it has no context.
        self.is_free = [not (rule.left or rule.right) for rule in rules]
        #: Whether the longest match wins, and the automata alone can find it.
        self._is_usual = mode == "longest" and not self.bound
        #: Whether a scan needs the items themselves, and not just their classes.
        self.needs_items = bool(self.bound or self.capturing)
        #: Whether any rule can begin with an item of a class.
        self.can_begin = Memo(self._can_begin).__getitem__
        #: From the states of the bodies and of both contexts: the first rule that holds, if any.
        self.winners = Memo(self._winner)

    def _can_begin(self, item_class: int) -> bool:
        return self.bodies.at_edge(self.bodies.start)[item_class] is not self.bodies.dead

    def _winner(self, states: tuple[State, State, State]) -> int | None:
        body, left, right = states
        for rule in body.accepts:
            if self.left.holds(rule, left) and self.right.holds(rule, right):
                return rule
        return None

    def quick_matches(self, contents: Sequence[list[int] | None]) -> list[list[Match] | None]:
        """Find the matches, without captures, in the classes of each content. This is the hot loop.

        It reads on from each start while any rule is alive, and remembers nothing. It gives None
        where a `Scan` has to do the work: in an unusual mode, or if too much is read in vain.
        """
        dfa, is_free, can_begin, winners = self.bodies, self.is_free, self.can_begin, self.winners
        first, dead, has_edges = dfa.start, dfa.dead, dfa.nfa.has_edges
        answers: list[list[Match] | None] = [None] * len(contents)
        for number, classes in enumerate(contents if self._is_usual else ()):
            if classes is None:
                continue
            found, size, end, left = [], len(classes), 0, None
            allowance = _WASTE + _WASTE_AN_ITEM * size
            for start in compress(range(size), map(can_begin, classes)):
                if start < end:
                    continue
                at = end = start
                state = first if start or not has_edges else dfa.at_edge(first)
                while at < size and (state := state[classes[at]]) is not dead:
                    at += 1
                    if has_edges and at == size:
                        state = dfa.at_edge(state)
                    if not (accepts := state.accepts):
                        continue
                    if is_free[accepts[0]]:
                        end, rule = at, accepts[0]
                        continue
                    if left is None:  # the contexts' automata run only once they are needed
                        left, right = self.left.states(classes), self.right.states(classes)
                    if (winner := winners[state, left[start], right[at]]) is not None:
                        end, rule = at, winner
                if end > start:
                    found.append(_new_match((start, end, rule, _NO_VALUES, _NO_CAPTURES)))
                if (allowance := allowance - (at - end)) < 0:
                    break
            else:
                answers[number] = found
        return answers

    def scan(self, items: Iterable[Item]) -> "Scan":
        listed = list(items)
        return Scan(self, list(map(self.alphabet.__getitem__, listed)), listed)

    def matches(self, items: Iterable[Item]) -> list[Match]:
        return self.scan(items).matches()

    def analyses(self, items: Iterable[Item], optional: bool) -> Iterator[list[Match]]:
        return self.scan(items).analyses(optional)

    def matches_whole(self, content: Iterable[Item]) -> bool:
        """Whether some rule's body matches from the first item to the last."""
        items = list(content)
        last = self.bodies.states([self.alphabet[item] for item in items])[-1]
        return any(
            rule not in self.bound
            or not items
            or any(map(Binding.is_settled, self.bound[rule].bodies(items, 0).get(len(items), ())))
            for rule in self.bodies.at_edge(last).accepts
        )


class Scan:
    """A matcher at work on one content."""

    __slots__ = ("_ends_from", "_items", "_left", "_matcher", "_right", "classes")

    def __init__(self, matcher: Matcher, classes: list[int], items: Sequence[Item] = ()) -> None:
        """The items can be left out, unless the matcher `needs_items`."""
        self._matcher, self.classes, self._items = matcher, classes, items
        #: The contexts' automata run only once a rule that has one has matched.
        self._left: list[State] = []
        self._right: list[State] = []
        self._ends_from: dict[tuple[int, State], dict[int, int]] = {}

    def matches(self) -> list[Match]:
        """List the best match at each item that no earlier match has taken."""
        found = self._matcher.quick_matches([self.classes])[0]
        if found is None:
            found = self._matches_from(0)
        return self._with_captures(found) if self._matcher.capturing else found

    def analyses(self, optional: bool) -> Iterator[list[Match]]:
        """Every way to choose among the matches at each item, the last choice varying first."""
        chosen = self._matches_from(0)
        untried: list[Iterator[Match] | None] = [None] * len(chosen)
        yield self._with_captures(chosen)
        while chosen:
            start, others = chosen.pop().start, untried.pop()
            others = others or iter(self.options(start)[1:])
            if other := next(others, None):
                chosen.append(other)
                untried.append(others)
            elif not optional:
                continue
            rest = self._matches_from(other.end if other else start + 1)
            chosen += rest
            untried += [None] * len(rest)
            yield self._with_captures(chosen)

    def _matches_from(self, end: int) -> list[Match]:
        found = []
        for start in compress(count(end), map(self._matcher.can_begin, self.classes[end:])):
            if start >= end and (match := self.best(start)):
                found.append(match)
                end = match.end
        return found

    def _find_contexts(self) -> None:
        self._left = self._matcher.left.states(self.classes)
        self._right = self._matcher.right.states(self.classes)

    def _with_captures(self, matches: list[Match]) -> list[Match]:
        return list(map(self._captured, matches)) if self._matcher.capturing else matches

    def _captured(self, match: Match) -> Match:
        rule = self._matcher.capturing.get(match.rule)
        if rule is None:
            return match

        def reads(nfa: Nfa, node: int, index: int) -> bool:
            return self._matcher.binder.reads(nfa, node, self._items[index], match.values)

        return match._replace(
            captures=rule.ranges(Input(self.classes, reads), match.start, match.end)
        )

    def best(self, start: int) -> Match | None:
        offers = [
            m for rule, end in self._ends(start).items() for m in self._offer(start, end, rule)
        ]
        return min(offers, key=self._rank, default=None)

    def options(self, start: int) -> list[Match]:
        """All matches at an item, the best first."""
        matcher, ends = self._matcher, self._ends(start)
        spans = [
            (end, rule) for rule, end in ends.items() if matcher.strict or rule in matcher.bound
        ]
        if not matcher.strict:
            reached = ((end, rule) for end, state in self.path(start) for rule in state.accepts)
            spans += [(end, rule) for end, rule in reached if rule not in matcher.bound]
        return sorted((m for span in spans for m in self._offer(start, *span)), key=self._rank)

    def _rank(self, match: Match) -> tuple[int, int]:
        return -match.end if self._matcher.longest else match.end, match.rule

    def left_holds(self, rule: int, start: int) -> bool:
        """Whether a rule's left context holds before an item."""
        if self._matcher.is_free[rule]:
            return True
        if not self._left:
            self._find_contexts()
        return self._matcher.left.holds(rule, self._left[start])

    def right_holds(self, rule: int, end: int) -> bool:
        """Whether a rule's right context holds after an item."""
        if self._matcher.is_free[rule]:
            return True
        if not self._right:
            self._find_contexts()
        return self._matcher.right.holds(rule, self._right[end])

    def _offer(self, start: int, end: int, rule: int) -> list[Match]:
        if not self.left_holds(rule, start):
            return []
        matcher = self._matcher
        if not (bound := matcher.bound.get(rule)):
            return [Match(start, end, rule)] if self.right_holds(rule, end) else []
        bodies = bound.bodies(self._items, start)
        ends = sorted(bodies, reverse=matcher.longest)[: 1 if matcher.strict else None]
        return [
            Match(start, end, rule, values)
            for end in ends
            if self.right_holds(rule, end)
            for values in bound.in_context(self._items, start, end, bodies[end])
        ]

    def path(self, start: int) -> Iterator[tuple[int, State]]:
        """The automaton's state after each item from `start` on, while any rule is alive."""
        dfa, classes = self._matcher.bodies, self.classes
        state = dfa.start if start else dfa.at_edge(dfa.start)
        for end in range(start + 1, len(classes) + 1):
            state = state[classes[end - 1]]
            if state is dfa.dead:
                return
            yield end, state if end < len(classes) else dfa.at_edge(state)

    def _ends(self, start: int) -> dict[int, int]:
        """The end that each rule offers.

        The answer is kept for each state at each position, as in Reps (1998). A scan that
        overshoots is then never repeated, which makes matching linear.
        """
        matcher, known = self._matcher, self._ends_from
        ends: dict[int, int] = {}
        new = []
        for step in self.path(start):
            if step in known:
                ends = known[step]
                break
            new.append(step)
        for step in reversed(new):
            end, state = step
            if state.accepts:
                here = {r: end for r in state.accepts if matcher.strict or self.right_holds(r, end)}
                ends = here | ends if matcher.longest else ends | here
            known[step] = ends
        return ends
