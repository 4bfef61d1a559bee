"""Words in their context: the sum of each word's features, through bidirectional LSTMs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cascade.learning.network import lstm
from cascade.learning.network.arrays import Array, Gradients, Weights, dropout_mask, sum_by
from cascade.learning.network.features import NOTHING
from cascade.learning.network.sizes import Size

EMBEDDINGS = "embeddings"


class Dropout(NamedTuple):
    random: np.random.Generator
    rate: float


def initial(random: np.random.Generator, features: int, size: Size) -> Weights:
    weights = {EMBEDDINGS: 0.1 * random.standard_normal((features, size.embedding), np.float32)}
    weights[EMBEDDINGS][NOTHING] = 0
    for layer in range(size.layers):
        parameters = lstm.initial(random, 2 * size.width if layer else size.embedding, size.width)
        weights.update(zip(_names(layer), parameters, strict=True))
    return weights


def _names(layer: int) -> list[str]:
    return [f"lstm{layer}.{field}" for field in lstm.Parameters._fields]


class Encoding:
    """A batch of sentences, each an array of [word, slot] with the numbers of features.

    `states` is [word, sentence, width]: the forward state and then the backward one.
    """

    def __init__(
        self, weights: Weights, sentences: Sequence[Array], dropout: Dropout | None = None
    ) -> None:
        length, self._dropout = max(map(len, sentences)), dropout
        self._features = np.full((length, len(sentences), sentences[0].shape[1]), NOTHING)
        times = np.tile(np.arange(length)[:, None], len(sentences))
        for number, features in enumerate(sentences):
            self._features[: len(features), number] = features
            times[: len(features), number] = np.arange(len(features))[::-1]
        #: As an index, it reverses each sentence and leaves its padding at the end.
        self._reversed = times, np.arange(len(sentences))
        self._masks: list[Array] = []
        self._passes: list[lstm.Pass] = []
        states = self._dropped(weights[EMBEDDINGS][self._features].sum(2))
        while (names := _names(len(self._passes)))[0] in weights:
            parameters = lstm.Parameters(*(weights[name] for name in names))
            self._passes.append(lstm.Pass(parameters, np.stack([states, states[self._reversed]])))
            forward, backward = self._passes[-1].outputs
            states = self._dropped(np.concatenate([forward, backward[self._reversed]], 2))
        self.states = states

    def _dropped(self, values: Array) -> Array:
        if self._dropout is None:
            return values
        self._masks.append(dropout_mask(self._dropout.random, values.shape, self._dropout.rate))
        dropped: Array = values * self._masks[-1]
        return dropped

    def backward(self, d_states: Array) -> Gradients:
        gradients: Gradients = {}
        for layer in reversed(range(len(self._passes))):
            if self._masks:
                d_states = d_states * self._masks[layer + 1]
            forward, backward = np.split(d_states, 2, axis=2)
            d_outputs = np.stack([forward, backward[self._reversed]])
            d_inputs, d_parameters = self._passes[layer].backward(d_outputs)
            gradients.update(zip(_names(layer), d_parameters, strict=True))
            d_states = d_inputs[0] + d_inputs[1][self._reversed]
        if self._masks:
            d_states = d_states * self._masks[0]
        rows = sum_by(self._features, d_states.reshape(-1, d_states.shape[2]))
        rows.values[rows.numbers == NOTHING] = 0
        gradients[EMBEDDINGS] = rows
        return gradients
