"""Rules with captures. The automata find a match; this finds which items each capture took."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from cascade.patterns.alphabet import Alphabet
from cascade.patterns.automata import Nfa
from cascade.patterns.model import Edge, Pattern, captures_in

#: The first item of each capture, and the one after its last.
Ranges: TypeAlias = Mapping[str, tuple[int, int]]
#: A choice among more alternatives than this, as in a list, is looked up and not gone through.
_WIDE = 8


class Input(NamedTuple):
    #: The class of each item.
    classes: list[int]
    #: Whether a node of an automaton reads the item at an index.
    reads: Callable[[Nfa, int, int], bool]


class _Thread(NamedTuple):
    """One way through a pattern."""

    node: int
    #: Where each capture that is still open was entered, the innermost last.
    entered: tuple[int, ...]
    ranges: Ranges


class CapturingRule:
    def __init__(
        self, alphabet: Alphabet, body: Pattern, left: Pattern | None, right: Pattern | None
    ) -> None:
        def walk(pattern: Pattern | None, backwards: bool = False) -> _Walk | None:
            if pattern and captures_in(pattern):
                return _Walk(Nfa([pattern], backwards), alphabet)
            return None

        self._left, self._body, self._right = walk(left, backwards=True), walk(body), walk(right)

    def ranges(self, items: Input, start: int, end: int) -> Ranges:
        """Of several captures of one name, the last in the text counts."""
        found: dict[str, tuple[int, int]] = {}
        if self._left:
            found.update(self._left.best(items, start))
        if self._body:
            found.update(self._body.best(items, start, end))
        if self._right:
            found.update(self._right.best(items, end))
        return found


class _Walk:
    """Follows all ways at once, in order of preference, so no item is read twice (Pike's VM)."""

    def __init__(self, nfa: Nfa, alphabet: Alphabet) -> None:
        self._nfa, self._alphabet = nfa, alphabet
        #: For each wide choice, the places of its alternatives by their first condition, if any.
        self._wide: dict[int, dict[int | None, list[int]]] = {}
        for node, targets in enumerate(nfa.targets):
            if len(targets) > _WIDE:
                places = self._wide[node] = defaultdict(list)
                for place, target in enumerate(targets):
                    first = nfa.conditions[target]
                    if first is None or isinstance(first, Edge):
                        places[None].append(place)
                    else:
                        places[alphabet.number(first)].append(place)

    def best(self, items: Input, at: int, end: int | None = None) -> Ranges:
        """The captures on the preferred way from `at` to `end`, or else to anywhere."""
        nfa = self._nfa
        best: Ranges = {}
        threads = [_Thread(nfa.starts[0], (), {})]
        while threads:
            index = at - 1 if nfa.backwards else at
            can_read = 0 <= index < len(items.classes) and at != end
            met = self._alphabet.classes[items.classes[index]] if can_read else frozenset()
            waiting, threads = self._closure(threads, at, at in (0, len(items.classes)), met), []
            for node, entered, ranges in waiting:
                if node < nfa.pattern_count:
                    if end in (None, at):
                        best = ranges
                        break
                elif can_read and items.reads(nfa, node, index):
                    threads.append(_Thread(nfa.targets[node][0], entered, ranges))
            at += -1 if nfa.backwards else 1
        return best

    def _closure(
        self, threads: list[_Thread], at: int, at_edge: bool, met: frozenset[int]
    ) -> list[_Thread]:
        """Those that read or accept, among the threads reachable without reading."""
        nfa, seen, found = self._nfa, set(), []
        stack = threads[::-1]
        while stack:
            node, entered, ranges = thread = stack.pop()
            if node in seen:
                continue
            seen.add(node)
            condition = nfa.conditions[node]
            if isinstance(condition, Edge):
                if not at_edge:
                    continue
            elif condition is not None or node < nfa.pattern_count:
                found.append(thread)
                continue
            if node in nfa.capture_entries:
                entered = (*entered, at)
            elif name := nfa.capture_exits.get(node):
                if nfa.backwards:
                    ranges = {name: (at, entered[-1]), **ranges}
                else:
                    ranges = {**ranges, name: (entered[-1], at)}
                entered = entered[:-1]
            stack += (_Thread(to, entered, ranges) for to in reversed(self._targets(node, met)))
        return found

    def _targets(self, node: int, met: frozenset[int]) -> list[int]:
        """Those worth following before an item that meets these conditions."""
        targets, by_condition = self._nfa.targets[node], self._wide.get(node)
        if by_condition is None:
            return targets
        places = [place for number in (*met, None) for place in by_condition.get(number, ())]
        return [targets[place] for place in sorted(places)]
