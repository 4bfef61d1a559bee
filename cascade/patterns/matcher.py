"""Rules applied to a content: one pass, left to right, the best match at each item."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Literal, NamedTuple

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
        self._step = -1 if backwards else 1

    def states(self, classes: list[int]) -> list[State]:
        return self._dfa.states(classes[:: self._step])[:: self._step]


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
        self._is_usual = mode == "longest" and not self.bound

    def matches(self, items: Iterable[Item]) -> list[Match]:
        scan = Scan(self, items)
        found = scan.longest_matches() if self._is_usual else scan.matches(0)
        return scan.with_captures(found) if self.capturing else found

    def analyses(self, items: Iterable[Item], optional: bool) -> Iterator[list[Match]]:
        """Every way to choose among the matches at each item, the last choice varying first."""
        scan = Scan(self, items)
        chosen = scan.matches(0)
        untried: list[Iterator[Match] | None] = [None] * len(chosen)
        yield scan.with_captures(chosen)
        while chosen:
            start, others = chosen.pop().start, untried.pop()
            others = others or iter(scan.options(start)[1:])
            if other := next(others, None):
                chosen.append(other)
                untried.append(others)
            elif not optional:
                continue
            rest = scan.matches(other.end if other else start + 1)
            chosen += rest
            untried += [None] * len(rest)
            yield scan.with_captures(chosen)

    def matches_whole(self, content: Iterable[Item]) -> bool:
        """Whether some rule's body matches from the first item to the last."""
        items = list(content)
        accepted = self.bodies.states([self.alphabet[item] for item in items])[-1].accepts
        return any(
            rule not in self.bound
            or not items
            or any(map(Binding.is_settled, self.bound[rule].bodies(items, 0).get(len(items), ())))
            for rule in accepted
        )


class Scan:
    """A matcher at work on one content."""

    def __init__(self, matcher: Matcher, items: Iterable[Item]) -> None:
        self._matcher = matcher
        if matcher.bound or matcher.capturing:
            self._items = items = list(items)
        self.classes = matcher.alphabet.classes_of(items)
        #: The contexts' automata run only once a rule that has one has matched.
        self._left: list[State] = []
        self._right: list[State] = []
        self._ends_from: dict[tuple[int, State], dict[int, int]] = {}

    def matches(self, start: int) -> list[Match]:
        dfa, classes = self._matcher.bodies, self.classes
        found = []
        while start < len(classes):
            is_hopeless = start and dfa.start.moves.get(classes[start]) is dfa.dead
            if not is_hopeless and (match := self.best(start)):
                found.append(match)
                start = match.end
            else:
                start += 1
        return found

    def longest_matches(self) -> list[Match]:
        """What `matches(0)` gives in the usual mode, without variables. This is the hot loop."""
        dfa, classes = self._matcher.bodies, self.classes
        is_free, has_edges = self._matcher.is_free, dfa.nfa.has_edges
        first, dead, size = dfa.start, dfa.dead, len(classes)
        found: list[Match] = []
        start, allowance = 0, _WASTE + _WASTE_AN_ITEM * size
        state = dfa.at_edge(first) if has_edges else first
        while start < size:
            at = end = start
            while at < size:
                try:
                    state = state.moves[classes[at]]
                except KeyError:
                    state = dfa.move(state, classes[at])
                if state is dead:
                    break
                at += 1
                if has_edges and at == size:
                    state = dfa.at_edge(state)
                for accepted in state.accepts:
                    if is_free[accepted] or (
                        self.left_holds(accepted, start) and self.right_holds(accepted, at)
                    ):
                        end, rule = at, accepted
                        break
            if end > start:
                found.append(_new_match((start, end, rule, _NO_VALUES, _NO_CAPTURES)))
                start = end
            else:
                start += 1
            if at > end:
                allowance -= at - end
                if allowance < 0:
                    return found + self.matches(start)
            state = first
        return found

    def with_captures(self, matches: list[Match]) -> list[Match]:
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
        context = self._matcher.left.of_rule[rule]
        if context is None:
            return True
        self._left = self._left or self._matcher.left.states(self.classes)
        return context in self._left[start].nodes

    def right_holds(self, rule: int, end: int) -> bool:
        context = self._matcher.right.of_rule[rule]
        if context is None:
            return True
        self._right = self._right or self._matcher.right.states(self.classes)
        return context in self._right[end].nodes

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
            state = state.moves.get(classes[end - 1]) or dfa.move(state, classes[end - 1])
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
