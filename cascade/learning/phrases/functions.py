"""Function labels, such as the SBJ of NP-SBJ, for the phrases and words of a finished tree.

A node is seen by the states at its two ends, its own label and that of the phrase around it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cascade.base.spans import Span
from cascade.learning.examples import FUNCTION, Example, Phrases
from cascade.learning.network.arrays import (
    Array,
    Dropout,
    Gradients,
    Weights,
    log_softmax,
    numbered,
    sum_by,
)
from cascade.learning.network.pairs import PairClassifier
from cascade.learning.network.starting import Axis, output_axes

#: The label of a node that is a word, and that of the parent of one that is in no phrase.
WORD = TOP = ""
#: In training: how often a node's parent is hidden.
_HIDDEN_PARENTS = 0.2


class Node(NamedTuple):
    label: str
    start: int
    end: int
    parent: str

    @property
    def span(self) -> Span:
        return Span(self.label, self.start, self.end)


def nodes_of(phrases: Phrases, size: int) -> Iterator[Node]:
    """List the phrases and then the words of a tree over so many words."""
    innermost = [TOP] * size
    for (start, end), chain in sorted(phrases.items(), key=lambda item: item[0][0] - item[0][1]):
        for label, parent in zip(chain, (innermost[start], *chain), strict=False):
            yield Node(label, start, end, parent)
        innermost[start:end] = chain[-1:] * (end - start)
    for at, parent in enumerate(innermost):
        yield Node(WORD, at, at + 1, parent)


def has_functions(example: Example) -> bool:
    return bool(example.functions) or any(example.columns.get(FUNCTION, ()))


def functions_in(example: Example) -> dict[Node, str]:
    """Give each node of an example its function, or ""."""
    found, of_words = {}, example.column(FUNCTION)
    for node in nodes_of(example.phrases, len(example.forms)):
        extent = node.start, node.end
        if node.label == WORD:
            found[node] = of_words[node.start]
        else:
            own = example.functions.get(extent)
            found[node] = own[example.phrases[extent].index(node.label)] if own else ""
    return found


@dataclass
class FunctionLabeller:
    #: For each label that was seen: its functions, with "" for none.
    seen: Mapping[str, Sequence[str]]
    #: Those of the scorer.
    weights: Weights
    #: In training: whether a tree without any function has none, or is just not labelled yet.
    are_all_labelled: bool = True

    @classmethod
    def untrained(
        cls, examples: Sequence[Example], weights: Weights, random: np.random.Generator
    ) -> "FunctionLabeller | None":
        """Add a labeller to a scorer's weights, if the examples have functions."""
        labelled, seen = list(filter(has_functions, examples)), dict[str, set[str]]()
        if not labelled:
            return None
        for example in labelled:
            for node, function in functions_in(example).items():
                seen.setdefault(node.label, {""}).add(function)
        in_order = {label: sorted(seen[label]) for label in sorted(seen)}
        labeller = cls(in_order, weights, 2 * len(labelled) > len(examples))
        sizes = (
            len(weights["ends"]),
            len(weights["output"]),
            len(labeller._kinds),
            len(labeller._functions),
        )
        labeller._classifier.initialize(random, *sizes)
        return labeller

    @property
    def _classifier(self) -> PairClassifier:
        return PairClassifier(self.weights, FUNCTION)

    @cached_property
    def _functions(self) -> dict[str, int]:
        return numbered(sorted({function for some in self.seen.values() for function in some}))

    @cached_property
    def _kinds(self) -> dict[tuple[str, str], int]:
        """The rows of the classifier's table. The first is for a parent that is not known."""
        roles = [(role, label) for role in ("own", "parent") for label in self.seen]
        return numbered([("", ""), *roles])

    @cached_property
    def _allowed(self) -> Array:
        """[row of a node's own label, function]: 0 if they go together, or else minus infinity."""
        is_allowed = [np.isin(list(self._functions), some) for some in ([], *self.seen.values())]
        return np.where(is_allowed, np.float32(0), np.float32(-np.inf))

    def axes(self) -> dict[str, Axis]:
        axes = output_axes(FUNCTION, list(self._functions))
        return axes | {f"{FUNCTION}.kinds": Axis(0, list(self._kinds))}

    def _is_open(self, node: Node) -> bool:
        return any(self.seen.get(node.label, ()))

    def _rows(self, nodes: Sequence[Node]) -> Array:
        """[node, 4]: its start, its end, and the rows of its label and its parent's."""
        kinds = self._kinds
        rows = [
            (n.start, n.end, kinds["own", n.label], kinds.get(("parent", n.parent), 0))
            for n in nodes
        ]
        return np.array(rows, int).reshape(-1, 4)

    def best(self, phrases: Phrases, between: Array) -> dict[Span, str]:
        """Give the nodes that have a function theirs, from the states between the words."""
        nodes = list(filter(self._is_open, nodes_of(phrases, len(between) - 1)))
        rows, names = self._rows(nodes), list(self._functions)
        starts, ends, allowed = between[rows[:, 0]], between[rows[:, 1]], self._allowed[rows[:, 2]]
        # The parent may be wrong, so the guesses with it and without it count alike.
        with_parent, without = (
            log_softmax(self._classifier.logits(starts, ends, kinds) + allowed)
            for kinds in (rows[:, 2:], rows[:, 2:] * [1, 0])
        )
        chosen = np.logaddexp(with_parent, without).argmax(1).tolist()
        return {node.span: names[at] for node, at in zip(nodes, chosen, strict=True) if names[at]}

    def answers(self, example: Example) -> Array:
        """[node, 5]: its `_rows`, and the number of its function."""
        known = functions_in(example) if self.are_all_labelled or has_functions(example) else {}
        found = {node: function for node, function in known.items() if self._is_open(node)}
        right = np.array([self._functions[function] for function in found.values()], int)
        return np.column_stack([self._rows(list(found)), right])

    def loss(
        self, between: Array, batch: Sequence[Array], dropout: Dropout
    ) -> tuple[float, Array, Gradients]:
        """Give the loss, and the gradients of the [place, sentence, width] and of the weights."""
        rows, d_between = np.concatenate(batch), np.zeros_like(between)
        if not len(rows):
            return 0.0, d_between, {}
        rows[dropout.random.random(len(rows)) < _HIDDEN_PARENTS, 3] = 0
        sentences = np.repeat(np.arange(len(batch)), list(map(len, batch)))
        starts, ends = (rows[:, side] * len(batch) + sentences for side in (0, 1))
        flat = between.reshape(-1, between.shape[2])
        loss, d_starts, d_ends, gradients = self._classifier.loss(
            flat[starts], flat[ends], rows[:, 2:4], rows[:, 4], dropout
        )
        summed = sum_by(np.concatenate([starts, ends]), np.concatenate([d_starts, d_ends]))
        d_between.reshape(flat.shape)[summed.numbers] = summed.values
        return loss, d_between, gradients
