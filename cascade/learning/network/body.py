"""Words in their context: the sum of each word's features, through bidirectional LSTMs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from cascade.learning.network import lstm
from cascade.learning.network.arrays import Array, Gradients, Weights, dropout_mask, sum_by
from cascade.learning.network.features import NOTHING
from cascade.learning.network.sizes import Size

EMBEDDINGS = "embeddings"
#: Larger groups are no quicker, since their arrays fall out of the processor's cache.
_WORDS_A_GROUP = 800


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


def states_of(weights: Weights, sentences: Sequence[Array]) -> list[Array]:
    """Encode any number of sentences, each an array of [word, slot], as [word, width]."""
    found: dict[int, Array] = {}
    for group in _groups(list(map(len, sentences))):
        states = _states_of_group(weights, [sentences[number] for number in group])
        found.update(zip(group, states, strict=True))
    return [found[number] for number in range(len(sentences))]


def _groups(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Divide the numbers of sentences into groups of like length, the longest first."""
    numbers = sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True)
    start = 0
    while start < len(numbers):
        end = start + max(1, _WORDS_A_GROUP // lengths[numbers[start]])
        yield numbers[start:end]
        start = end


def _states_of_group(weights: Weights, sentences: Sequence[Array]) -> list[Array]:
    """Encode sentences that come in falling order of length."""
    lengths = np.array(list(map(len, sentences)))
    ends = lengths.cumsum()
    times, numbers = np.nonzero(np.arange(lengths[0])[:, None] < lengths)
    counts = np.bincount(times).tolist()
    # For each direction: the words of all the sentences, in the order in which an LSTM meets them.
    order = np.stack([(ends - lengths)[numbers] + times, ends[numbers] - 1 - times])
    states = weights[EMBEDDINGS].take(np.concatenate(sentences).T, 0).sum(0)
    for parameters in _layers(weights):
        outputs = lstm.outputs(parameters, states.take(order, 0), counts)
        both = np.empty((len(states), 2, outputs.shape[2]), outputs.dtype)
        both[order, [[0], [1]]] = outputs
        states = both.reshape(len(states), -1)
    return np.split(states, ends[:-1])


def _layers(weights: Weights) -> Iterator[lstm.Parameters]:
    layer = 0
    while (names := _names(layer))[0] in weights:
        yield lstm.Parameters(*(weights[name] for name in names))
        layer += 1


class Encoding:
    """A batch of sentences to learn from, each an array of [word, slot] of features.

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
        for parameters in _layers(weights):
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
