"""Walking a forest from the left, one rule at a time.

Rules are chosen before the places where their children end, so a walk stands on a set of nodes at
once. Every node has a derivation, so no walk is a dead end.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from cascade.parsing.forest import NOTHING, Forest, Move
from cascade.parsing.trees import ParsedString, order


class _Plan(NamedTuple):
    """How some nodes expand by one move."""

    #: For each child: from the sequence before it to the pairs of child and longer sequence.
    layers: list[dict[int, list[tuple[int, int]]]]
    #: The nodes that each whole sequence finishes.
    finishes: dict[int, list[int]]


class _Frame(NamedTuple):
    outer: "_Frame | None"
    plan: _Plan
    children_done: int
    sequences: frozenset[int]
    depth: int


class Form(NamedTuple):
    """A sentential form, at its leftmost nonterminal."""

    #: The nodes that the nonterminal may be. There are none once the derivation is whole.
    nodes: frozenset[int]
    frame: _Frame | None = None
    #: The parsed string so far, as nested pairs with the last step outermost.
    steps: Any = None

    @property
    def depth(self) -> int:
        """The number of constituents that are begun and not finished."""
        return self.frame.depth if self.frame else 0

    def parsed_string(self) -> ParsedString:
        found, steps = [], self.steps
        while steps:
            steps, step = steps
            found.append(step)
        return tuple(reversed(found))


class DerivationWalker:
    def __init__(self, forest: Forest) -> None:
        self._forest = forest
        self._moves: dict[frozenset[int], dict[Move, dict[int, list[int]]]] = {}
        self._plans: dict[tuple[frozenset[int], Move], _Plan] = {}

    def moves(self, form: Form) -> dict[Move, dict[int, list[int]]]:
        """The moves that lead on to a derivation."""
        if form.nodes not in self._moves:
            moves: dict[Move, dict[int, list[int]]] = defaultdict(partial(defaultdict, list))
            for node in form.nodes:
                for move, sequence, _ in self._forest.edges[node]:
                    assert move is not None
                    moves[move][sequence].append(node)
            self._moves[form.nodes] = dict(moves)
        return self._moves[form.nodes]

    def plan(self, form: Form, move: Move) -> _Plan:
        if (form.nodes, move) not in self._plans:
            finishes = self.moves(form)[move]
            layers, sequences = [], set(finishes)
            while NOTHING not in sequences:
                layer = defaultdict(list)
                for sequence in sequences:
                    for _, shorter, child in self._forest.edges[sequence]:
                        layer[shorter].append((child, sequence))
                layers.append(layer)
                sequences = set(layer)
            self._plans[form.nodes, move] = _Plan([*reversed(layers)], finishes)
        return self._plans[form.nodes, move]

    def take(self, form: Form, move: Move) -> Form:
        """Make a move, and go past the terminals that follow it."""
        form = self._take(form, move)
        while form.nodes:
            label = self._forest.spans[next(iter(form.nodes))].label
            if not label or label in self._forest.grammar.rules:
                break
            form = self._take(form, label)
        return form

    def _take(self, form: Form, move: Move) -> Form:
        steps = form.steps if isinstance(move, tuple) else (form.steps, move)
        frame = _Frame(form.frame, self.plan(form, move), 0, frozenset([NOTHING]), form.depth + 1)
        while frame.children_done == len(frame.plan.layers):
            finished = {node for s in frame.sequences for node in frame.plan.finishes[s]}
            if frame.outer is None:
                return Form(frozenset(), None, steps)
            outer, plan, done, before, depth = frame.outer
            pairs = (pair for sequence in before for pair in plan.layers[done][sequence])
            longer = frozenset(s for child, s in pairs if child in finished)
            frame = _Frame(outer, plan, done + 1, longer, depth)
        layer = frame.plan.layers[frame.children_done]
        return Form(
            frozenset(child for s in frame.sequences for child, _ in layer[s]), frame, steps
        )

    def derivations(self) -> Iterator[ParsedString]:
        """Lazily, in the order of `trees.order`."""
        for root in self._forest.roots:
            stack: list[Iterator[list[Form]]] = [iter([[Form(frozenset([root]))]])]
            while stack:
                if (forms := next(stack[-1], None)) is None:
                    stack.pop()
                    continue
                whole, by_rule = self._sort_out(forms)
                if len(whole) > 1:
                    whole.sort(key=partial(order, self._forest.grammar))
                yield from whole
                stack.append(self._by_each_rule(by_rule))

    def _sort_out(self, forms: list[Form]) -> tuple[list[ParsedString], dict[int, list[Form]]]:
        """Forms with the same rule numbers so far: those that are whole, and who can take what."""
        whole, by_rule = [], defaultdict(list)
        for form in forms:
            if not form.nodes:
                whole.append(form.parsed_string())
            for move in self.moves(form):
                if isinstance(move, int):
                    by_rule[move].append(form)
                else:
                    forms.append(self.take(form, move))
        return whole, by_rule

    def _by_each_rule(self, by_rule: dict[int, list[Form]]) -> Iterator[list[Form]]:
        return ([self.take(form, rule) for form in by_rule[rule]] for rule in sorted(by_rule))
