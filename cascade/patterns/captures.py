"""Rules with captures. The automata find a match; this finds which items each capture took."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from cascade.patterns.automata import Nfa
from cascade.patterns.model import Edge, Pattern, captures_in

#: The first item of each capture, and the one after its last.
Ranges: TypeAlias = Mapping[str, tuple[int, int]]
#: Whether a node of an automaton reads the item at an index.
Reads: TypeAlias = Callable[[Nfa, int, int], bool]


class _Thread(NamedTuple):
    """One way through a pattern."""

    node: int
    #: Where each capture that is still open was entered, the innermost last.
    entered: tuple[int, ...]
    ranges: Ranges


class CapturingRule:
    def __init__(self, body: Pattern, left: Pattern | None, right: Pattern | None) -> None:
        self._left = _automaton(left, backwards=True)
        self._body = _automaton(body)
        self._right = _automaton(right)

    def ranges(self, start: int, end: int, size: int, reads: Reads) -> Ranges:
        """Of several captures of one name, the last in the text counts."""
        found: dict[str, tuple[int, int]] = {}
        if self._left:
            found.update(_Walk(self._left, size, reads).best(start))
        if self._body:
            found.update(_Walk(self._body, size, reads).best(start, end))
        if self._right:
            found.update(_Walk(self._right, size, reads).best(end))
        return found


def _automaton(pattern: Pattern | None, backwards: bool = False) -> Nfa | None:
    return Nfa([pattern], backwards) if pattern and captures_in(pattern) else None


class _Walk:
    """Follows all ways at once, in order of preference, so no item is read twice (Pike's VM)."""

    def __init__(self, nfa: Nfa, size: int, reads: Reads) -> None:
        self._nfa, self._size, self._reads = nfa, size, reads

    def best(self, at: int, end: int | None = None) -> Ranges:
        """The captures on the preferred way from `at` to `end`, or else to anywhere."""
        nfa = self._nfa
        best: Ranges = {}
        threads = [_Thread(nfa.starts[0], (), {})]
        while threads:
            index = at - 1 if nfa.backwards else at
            can_read = 0 <= index < self._size and at != end
            waiting, threads = self._closure(threads, at), []
            for node, entered, ranges in waiting:
                if node < nfa.pattern_count:
                    if end in (None, at):
                        best = ranges
                        break
                elif can_read and self._reads(nfa, node, index):
                    threads.append(_Thread(nfa.targets[node][0], entered, ranges))
            at += -1 if nfa.backwards else 1
        return best

    def _closure(self, threads: list[_Thread], at: int) -> list[_Thread]:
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
                if at not in (0, self._size):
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
            stack += (_Thread(target, entered, ranges) for target in reversed(nfa.targets[node]))
        return found
