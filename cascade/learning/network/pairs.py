"""A classifier of pairs of states, such as those of a word and its head.

Each state is projected, and the two are multiplied so that they interact. The vectors of the
pair's kinds, such as its distance, are added.
"""

from dataclasses import dataclass

import numpy as np

from cascade.learning.network.arrays import (
    Array,
    Dropout,
    Gradients,
    Rows,
    Weights,
    cross_entropy,
    random_matrix,
    sum_by,
    zeros,
)

_PARTS = ("first", "second", "kinds", "output", "bias")


def hidden_layer(first: Array, second: Array, kinds: Array) -> Array:
    """Combine two projected states with the vector of their kind.

    Before training, each projection is about 1 and a kind about -1.
    """
    hidden: Array = first * second
    hidden += kinds
    np.maximum(hidden, zeros(hidden.shape[1]), out=hidden)  # twice as quick as with a plain 0
    return hidden


@dataclass
class PairClassifier:
    """Its weights are among those of a network, with names that begin with its own."""

    weights: Weights
    name: str

    def initialize(
        self, random: np.random.Generator, inputs: int, hidden: int, kinds: int, classes: int
    ) -> None:
        first, second = random_matrix(random, 2, inputs, hidden)
        output = random_matrix(random, hidden, classes, gain=0.5)
        arrays = first, second, zeros(kinds, hidden), output, zeros(classes)
        self.weights.update(zip(self._names, arrays, strict=True))

    @property
    def _names(self) -> list[str]:
        return [f"{self.name}.{part}" for part in _PARTS]

    def logits(self, first: Array, second: Array, kinds: Array) -> Array:
        """Give [pair, class], from two arrays of [pair, width] and the [pair, slot] of kinds."""
        to_first, to_second, table, output, bias = map(self.weights.__getitem__, self._names)
        hidden = hidden_layer(first @ to_first + 1, second @ to_second + 1, table[kinds].sum(1) - 1)
        logits: Array = hidden @ output + bias
        return logits

    def loss(
        self, first: Array, second: Array, kinds: Array, right: Array, dropout: Dropout
    ) -> tuple[float, Array, Array, Gradients]:
        """Give the loss, and the gradients of the two states and of the weights."""
        to_first, to_second, table, output, bias = map(self.weights.__getitem__, self._names)
        one, other = first @ to_first + 1, second @ to_second + 1
        hidden = hidden_layer(one, other, table[kinds].sum(1) - 1)
        slope = dropout.mask(hidden.shape) * (hidden > 0)
        hidden *= slope
        loss, d_logits = cross_entropy(hidden @ output + bias, right)
        d_hidden = d_logits @ output.T * slope
        d_one, d_other = d_hidden * other, d_hidden * one
        gradients: list[Array | Rows] = [
            first.T @ d_one,
            second.T @ d_other,
            sum_by(kinds, d_hidden),
            hidden.T @ d_logits,
            d_logits.sum(0),
        ]
        named = zip(self._names, gradients, strict=True)
        return loss, d_one @ to_first.T, d_other @ to_second.T, dict(named)
