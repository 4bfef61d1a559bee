"""Applying a grammar's rules to categories. Each answer is worked out once, for all sentences.

A word may offer several structures. They stay together in one category, and so do the bindings that
they lead to, so a tree is one derivation however many of them fit it.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from cascade.parsing.features.feats import read_feats
from cascade.parsing.features.structures import Graph, Node, freeze, structure, thaw, unify
from cascade.parsing.grammar import Grammar, Rule, Word

#: With more states than this, a unifier gives way to a fresh one.
_MOST_STATES = 200_000


@dataclass(eq=False)
class Category:
    """What a word or a phrase is. Equal categories are one object."""

    label: str
    alternatives: frozenset[Graph]
    #: The bits of the atoms that it has.
    atoms: int
    #: What it makes of the rules that begin with it.
    begun: "list[State] | None" = None


@dataclass(eq=False)
class State:
    """A rule after some of its children. Equal states are one object."""

    rule: Rule
    done: int
    #: The alternative values of the rule's variables.
    bindings: frozenset[Graph]
    #: The label of the next child; None if there is none.
    wanted: str | None
    following: "dict[Category, State | None]" = field(default_factory=dict)

    @cached_property
    def instance(self) -> frozenset[Graph]:
        """The whole rule with its variables filled in."""
        return frozenset(filled(self.rule.patterns, each) for each in self.bindings)

    @cached_property
    def atoms(self) -> list[tuple[str, str]]:
        """Features that the next child must not contradict."""
        pattern = self.rule.patterns[self.done + 1]
        bound = {}
        if len(self.bindings) == 1:
            (only,) = self.bindings
            bound = dict(zip(pattern.roots[1:], only.roots, strict=True))
        values = ((n, bound.get(v, v)) for n, v in pattern.features(pattern.roots[0]))
        return [(name, value) for name, value in values if isinstance(value, str)]


def bind(pattern: Graph, bindings: Graph, found: Graph) -> Graph | None:
    """The values of a rule's variables once a child is found, if it fits."""
    wanted, *variables = thaw(pattern)
    if unify([(wanted, thaw(found)[0]), *zip(variables, thaw(bindings), strict=True)]):
        return freeze(variables)
    return None


def filled(patterns: Iterable[Graph], bindings: Graph) -> Graph:
    values, categories = thaw(bindings), []
    for pattern in patterns:
        category, *variables = thaw(pattern)
        unify(zip(variables, values, strict=True))
        categories.append(category)
    return freeze(categories)


class Unifier:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.states: dict[tuple[int, int, frozenset[Graph]], State] = {}
        self._categories: dict[tuple[str, frozenset[Graph]], Category] = {}
        self._results: dict[State, Category] = {}
        self._clashes: dict[State, int] = {}
        #: For the quick check: a bit for each atom of each feature that the grammar has.
        self._bits: dict[str, dict[str, int]] = defaultdict(dict)
        self._names: set[str] = set()
        self._by_first: dict[str | None, list[State]] = defaultdict(list)
        for rules in grammar.rules.values():
            for rule in rules:
                self._by_first[rule.right[0] if rule.right else None].append(self.initial(rule))
        self._number_atoms()
        self._masks = {name: sum(bits.values()) for name, bits in self._bits.items()}
        self.empty_rules = self._by_first[None]
        self.read_feats = lru_cache(maxsize=50_000)(lambda feats: read_feats(feats, self._names))

    def _number_atoms(self) -> None:
        patterns = {pattern for rule in self.grammar.written for pattern in rule.patterns}
        patterns.add(self.grammar.goal or freeze([structure()]))
        features = {pair for pattern in patterns for pair in pattern.features(pattern.roots[0])}
        self._names.update(name for name, _ in features)
        atoms = ((name, value) for name, value in features if isinstance(value, str))
        for number, (name, value) in enumerate(atoms):
            self._bits[name][value] = 1 << number

    def initial(self, rule: Rule) -> State:
        return self._state(rule, 0, _unbound(len(rule.patterns[0].roots) - 1))

    def _state(self, rule: Rule, done: int, bindings: frozenset[Graph]) -> State:
        if (key := (rule.number, done, bindings)) not in self.states:
            wanted = rule.right[done] if done < len(rule.right) else None
            self.states[key] = State(rule, done, bindings, wanted)
        return self.states[key]

    def _category(self, label: str, alternatives: frozenset[Graph]) -> Category:
        if (label, alternatives) not in self._categories:
            atoms = -1
            for graph in alternatives:
                features = graph.features(graph.roots[0])
                atoms &= sum(self._bits[n].get(v, 0) for n, v in features if isinstance(v, str))
            self._categories[label, alternatives] = Category(label, alternatives, atoms)
        return self._categories[label, alternatives]

    def of_word(self, word: Word, symbol: str) -> Category:
        readings = self.grammar.readings_as(word, symbol).values()
        graphs = (graph for reading in readings for graph in self.read_feats(reading.feats))
        return self._category(symbol, frozenset(graphs))

    def begun(self, category: Category) -> list[State]:
        """The rules that can begin with it, before they do."""
        if category.begun is None:
            states = self._by_first.get(category.label, ())
            category.begun = [s for s in states if not self.clashes(s) & category.atoms]
        return category.begun

    def clashes(self, state: State) -> int:
        """The bits of the atoms that the next child cannot have."""
        if state not in self._clashes:
            self._clashes[state] = sum(
                self._masks.get(name, 0) - self._bits[name].get(value, 0)
                for name, value in state.atoms
            )
        return self._clashes[state]

    def advance(self, state: State, child: Category) -> State | None:
        if child not in state.following:
            pattern = state.rule.patterns[state.done + 1]
            tried = (
                bind(pattern, b, found) for b in state.bindings for found in child.alternatives
            )
            bindings = frozenset(each for each in tried if each is not None)
            following = self._state(state.rule, state.done + 1, bindings) if bindings else None
            state.following[child] = following
        return state.following[child]

    def result(self, state: State) -> Category:
        """What a finished rule builds."""
        if state not in self._results:
            graphs = frozenset(filled(state.rule.patterns[:1], each) for each in state.bindings)
            self._results[state] = self._category(state.rule.left, graphs)
        return self._results[state]

    def is_goal(self, graph: Graph) -> bool:
        """Whether a phrase with the start symbol's name has its features too."""
        goal = thaw(self.grammar.goal)[0] if self.grammar.goal else structure()
        return unify([(goal, thaw(graph)[0])])


@lru_cache(maxsize=100)
def _unbound(variables: int) -> frozenset[Graph]:
    return frozenset([freeze(Node() for _ in range(variables))])


@lru_cache(maxsize=32)
def _kept(grammar: Grammar) -> list[Unifier]:
    return [Unifier(grammar)]


def unifier_of(grammar: Grammar) -> Unifier:
    kept = _kept(grammar)
    if len(kept[0].states) > _MOST_STATES:
        kept[0] = Unifier(grammar)
    return kept[0]
