"""Patterns as automata: built by Thompson's construction, determinized as the input asks."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate

from cascade.patterns import model
from cascade.patterns.alphabet import Alphabet
from cascade.patterns.model import Condition, Pattern

_MAX_REMEMBERED_STATES, _MAX_REMEMBERED_CLOSURES = 200_000, 20_000


class Nfa:
    """A node either reads one item, or leads on for free. Node i accepts pattern i.

    A node's targets are in order of preference, which only captures can tell.
    """

    def __init__(self, patterns: Sequence[Pattern], backwards: bool = False) -> None:
        self.pattern_count = len(patterns)
        self.conditions: list[Condition | model.Edge | None] = [None] * len(patterns)
        self.targets: list[list[int]] = [[] for _ in patterns]
        self.backwards = backwards
        #: The free nodes around captures.
        self.capture_entries: set[int] = set()
        self.capture_exits: dict[int, str] = {}
        self.starts = [self._build(pattern, end) for end, pattern in enumerate(patterns)]
        self.has_edges = any(isinstance(condition, model.Edge) for condition in self.conditions)

    def _node(self, condition: Condition | model.Edge | None, targets: list[int]) -> int:
        self.conditions.append(condition)
        self.targets.append(targets)
        return len(self.targets) - 1

    def _build(self, pattern: Pattern, then: int) -> int:
        match pattern:
            case model.Sequence(parts):
                for part in parts if self.backwards else reversed(parts):
                    then = self._build(part, then)
                return then
            case model.Choice(parts):
                return self._node(None, [self._build(part, then) for part in parts])
            case model.Repeat():
                return self._repeat(pattern, then)
            case model.Capture(part, name):
                after = self._node(None, [then])
                before = self._node(None, [self._build(part, after)])
                self.capture_entries.add(before)
                self.capture_exits[after] = name
                return before
        return self._node(pattern, [then])

    def _repeat(self, repeat: model.Repeat, then: int) -> int:
        start, required = then, repeat.least
        if repeat.most is None:
            loop = self._node(None, [then])
            body = self._build(repeat.part, loop)
            self.targets[loop].insert(0, body)
            start, required = (body, required - 1) if required else (loop, 0)
        else:
            for _ in range(repeat.most - repeat.least):
                start = self._node(None, [self._build(repeat.part, start), then])
        for _ in range(required):
            start = self._build(repeat.part, start)
        return start

    def closure(self, nodes: Iterable[int], at_edge: bool) -> frozenset[int]:
        """The nodes that read or accept, among those reachable without reading."""
        seen, found, stack = set(), [], list(nodes)
        while stack:
            node = stack.pop()
            if node not in seen:
                seen.add(node)
                condition = self.conditions[node]
                is_free = condition is None or (at_edge and isinstance(condition, model.Edge))
                if is_free and node >= self.pattern_count:
                    stack += self.targets[node]
                else:
                    found.append(node)
        return frozenset(found)


class State(dict[int, "State"]):
    """Maps the class of an item to the next state, which is built when it is first asked for."""

    __slots__ = ("_dfa", "accepts", "by_condition", "nodes", "with_edge")
    # A state is the same state however many of its moves are known.
    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__, __ne__ = object.__eq__, object.__ne__

    def __init__(self, dfa: "Dfa", nodes: frozenset[int]) -> None:
        self._dfa, self.nodes = dfa, nodes
        #: The patterns that end here, in order.
        self.accepts = sorted(filter(dfa.nfa.pattern_count.__gt__, nodes))
        self.by_condition: dict[int, list[int]] | None = None
        self.with_edge: State | None = None

    def __missing__(self, item_class: int) -> "State":
        following = self[item_class] = self._dfa.move(self, item_class)
        return following


class Dfa:
    """With `floating`, a match may begin anywhere before the current item."""

    def __init__(self, nfa: Nfa, alphabet: Alphabet, floating: bool = False) -> None:
        self.nfa, self._alphabet, self._floating = nfa, alphabet, floating
        self._numbers = [
            None if condition is None or isinstance(condition, model.Edge)
            else alphabet.number(condition)
            for condition in nfa.conditions
        ]  # fmt: skip
        self._states: dict[frozenset[int], State] = {}
        self._closure = lru_cache(_MAX_REMEMBERED_CLOSURES)(lambda node: nfa.closure([node], False))
        self.dead = self._state(frozenset())
        self.start = self._state(nfa.closure(nfa.starts, at_edge=False))
        # Floating, every state is also the start. It holds only the start's nodes that read no
        # item, since a long list makes the others many.
        self._everywhere = frozenset(
            node for node in self.start.nodes if floating and self._numbers[node] is None
        )

    def _state(self, nodes: frozenset[int]) -> State:
        if nodes not in self._states:
            if len(self._states) >= _MAX_REMEMBERED_STATES:
                for state in self._states.values():
                    state.clear()
                self._states = {state.nodes: state for state in (self.dead, self.start)}
            self._states[nodes] = State(self, nodes)
        return self._states[nodes]

    def move(self, state: State, item_class: int) -> State:
        """Work out the next state. `state[item_class]` remembers it."""
        reached = self._reached(state, item_class)
        if self._floating and state is not self.start:
            reached += self._reached(self.start, item_class)
        if not reached:  # by far the commonest case where there are many literals
            return self.start if self._floating else self.dead
        return self._state(self._everywhere.union(*map(self._closure, reached)))

    def _reached(self, state: State, item_class: int) -> list[int]:
        if state.by_condition is None:
            state.by_condition = defaultdict(list)
            for node in state.nodes:
                if (number := self._numbers[node]) is not None:
                    state.by_condition[number] += self.nfa.targets[node]
        met = state.by_condition.keys() & self._alphabet.classes[item_class]
        return [node for number in met for node in state.by_condition[number]]

    def at_edge(self, state: State) -> State:
        """The state with `$$` taken, for the start and the end of the content."""
        if state.with_edge is None:
            state.with_edge = self._state(self.nfa.closure(state.nodes, at_edge=True))
        return state.with_edge

    def states(self, classes: Iterable[int]) -> list[State]:
        """List the state before each item of a content, and after the last, short of its `$$`."""
        follow: Callable[[State, int], State] = dict.__getitem__
        return [*accumulate(classes, follow, initial=self.at_edge(self.start))]
