"""The labelled trees that a model ranks for a sentence, and what rules or people have settled."""

import heapq
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from cascade.base.candidates import Arc, Part
from cascade.learning.dependencies.trees import ranked_heads
from cascade.learning.network.arrays import Array
from cascade.learning.tags.sequences import best_first

#: What the root loses as the head of a word whose given relation the model does not know.
_UNKNOWN_ROOT_PENALTY = 20.0


class LabelledTree(NamedTuple):
    """A labelled tree: each word's head and relation."""

    score: float
    heads: tuple[int, ...]
    relations: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ArcCandidates:
    """The labelled trees of a sentence.

    An arc scores what its head does, less what its relation falls short of that arc's best one.
    A relation that is required counts in full instead, since it tells which head is likely.
    """

    #: [word, 1 + words]: the log-probability of each head. A word's own column is -inf.
    heads: Array
    relations: Sequence[str]
    #: Takes the dependents and the heads of some arcs, and gives [arc, relation] log-probabilities.
    #: They are -inf for a relation that never goes with the root, or only with it.
    score_relations: Callable[[Array, Array], Array]
    has_one_root: bool
    required: frozenset[Arc] = frozenset()
    forbidden: frozenset[Arc] = frozenset()

    kinds = (Arc,)

    @property
    def labels(self) -> Sequence[str]:
        return self.relations

    def narrowed(
        self, required: Collection[Part] = (), forbidden: Collection[Part] = ()
    ) -> "ArcCandidates":
        """The trees that have every required arc, and no forbidden one."""
        if not (required or forbidden):
            return self
        has, lacks = ({p for p in parts if isinstance(p, Arc)} for parts in (required, forbidden))
        return replace(self, required=self.required | has, forbidden=self.forbidden | lacks)

    def likelihood(self, part: Part) -> float:
        """How sure the model is of an arc by itself, whatever is required or forbidden."""
        assert isinstance(part, Arc)
        heads = np.arange(len(self.heads) + 1) if part.head is None else np.array([part.head])
        scores = self.heads[part.dependent, heads]
        if part.relation is not None:
            if part.relation not in self.relations:
                return 0.0
            table = self.score_relations(np.full_like(heads, part.dependent), heads)
            scores = scores + table[:, self.relations.index(part.relation)]
        return float(np.exp(scores).sum())

    def ranked(self) -> Iterator[LabelledTree]:
        """Every labelled tree once, best first."""
        trees = ranked_heads(self._arc_scores(), self.has_one_root)
        order = count()
        # The next labelling of each tree that has been begun, and whether it is the tree's first.
        queue: list[tuple[float, int, bool, LabelledTree, Iterator[LabelledTree]]] = []

        def enqueue(labellings: Iterator[LabelledTree], is_first: bool) -> None:
            if labelled := next(labellings, None):
                entry = -labelled.score, next(order), is_first, labelled, labellings
                heapq.heappush(queue, entry)

        is_first = True
        while True:
            if is_first and (tree := next(trees, None)):
                enqueue(self._labellings(*tree), is_first=True)
            if not queue:
                return
            _, _, is_first, labelled, labellings = heapq.heappop(queue)
            yield labelled
            enqueue(labellings, is_first=False)

    def _labellings(self, score: float, heads: list[int]) -> Iterator[LabelledTree]:
        """The labellings of one tree, best first. The score is that of the first."""
        words = np.arange(len(heads))
        table = self._relation_scores(words, np.array(heads, int))
        given = {word: relation for word, _, relation in self.required if relation is not None}

        def labelled(loss: float, columns: Array) -> LabelledTree:
            names = (given.get(at, self.relations[c]) for at, c in enumerate(columns.tolist()))
            return LabelledTree(score - loss, tuple(heads), tuple(names))

        yield labelled(0.0, table.argmax(1))
        table[list(given)] = [0.0] + [-np.inf] * (len(self.relations) - 1)
        columns = np.argsort(-table, axis=1, kind="stable")
        falling = np.take_along_axis(table, columns, 1)
        choices = best_first([row[row > -np.inf].tolist() for row in falling])
        next(choices)
        for chosen in choices:
            loss = (falling[:, 0] - falling[words, chosen]).sum()
            yield labelled(float(loss), columns[words, chosen])

    def _relation_scores(self, dependents: Array, heads: Array) -> Array:
        """[arc, relation]: what each relation falls short of the arc's best; -inf if forbidden."""
        table = self.score_relations(dependents, heads).astype(np.float64)
        # A given head may be of a kind for which the model knows no relation.
        table[table.max(1) == -np.inf] = 0.0
        table -= table.max(1, keepdims=True)
        for word, head, relation in self.forbidden:
            if relation is not None and relation in self.relations:
                arcs = (dependents == word) & (head is None or heads == head)
                table[arcs, self.relations.index(relation)] = -np.inf
        return table

    def _arc_scores(self) -> Array:
        """[word, 1 + words]: the score of each arc with the best relation that it may have."""
        if not (self.required or self.forbidden):
            return self.heads
        scores = self.heads.astype(np.float64)
        columns = np.arange(len(scores) + 1)
        given: dict[int, str] = {}
        for word, head, relation in self.required:
            if head is not None:
                scores[word, columns != head] = -np.inf
            if relation is not None and given.setdefault(word, relation) != relation:
                scores[word] = -np.inf
        for word, head, relation in self.forbidden:
            if relation in (None, given.get(word)):
                scores[word, slice(None) if head is None else head] = -np.inf

        attached = {arc.dependent for arc in self.required if arc.head is not None}
        limited = {arc.dependent for arc in self.forbidden if arc.relation is not None}
        for word in (limited | given.keys()) - (attached & given.keys()):
            heads = np.flatnonzero(scores[word] > -np.inf)
            if heads.size:
                scores[word, heads] += self._best_relation_scores(word, heads, given.get(word))
        return scores

    def _best_relation_scores(self, word: int, heads: Array, given: str | None) -> Array:
        """What a word's given relation, or else the best that it may have, adds to some heads."""
        dependents = np.full_like(heads, word)
        if given is None:
            best: Array = self._relation_scores(dependents, heads).max(1)
            return best
        if given in self.relations:
            return self.score_relations(dependents, heads)[:, self.relations.index(given)]
        return np.where(heads == 0, -_UNKNOWN_ROOT_PENALTY, 0.0)
