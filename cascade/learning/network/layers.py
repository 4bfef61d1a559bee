"""Bidirectional LSTMs, one over another, that read whole sentences."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from cascade.learning.network import lstm
from cascade.learning.network.arrays import Array, Dropout, Gradients, Weights

#: Larger groups are no quicker, since their arrays fall out of the processor's cache.
_WORDS_A_GROUP = 800


def initial(random: np.random.Generator, inputs: int, width: int, layers: int) -> Weights:
    weights: Weights = {}
    for layer in range(layers):
        parameters = lstm.initial(random, 2 * width if layer else inputs, width)
        weights.update(zip(_names(layer), parameters, strict=True))
    return weights


def _names(layer: int) -> list[str]:
    return [f"lstm{layer}.{field}" for field in lstm.Parameters._fields]


def _layers(weights: Weights) -> Iterator[lstm.Parameters]:
    layer = 0
    while (names := _names(layer))[0] in weights:
        yield lstm.Parameters(*(weights[name] for name in names))
        layer += 1


def widths(weights: Weights) -> list[int]:
    """Give the width of one direction of each layer."""
    return [parameters.recurrent.shape[1] for parameters in _layers(weights)]


def states_of(
    weights: Weights, lengths: Sequence[int], inputs_of: Callable[[list[int]], Array]
) -> list[Array]:
    """Read any number of sentences, and give each its states as [word, width].

    `inputs_of` gives the [word, width] of the sentences with some numbers, one after another.
    """
    found: dict[int, Array] = {}
    for group in _groups(lengths):
        states = _states_of_group(weights, np.array([lengths[n] for n in group]), inputs_of(group))
        found.update(zip(group, states, strict=True))
    return [found[number] for number in range(len(lengths))]


def _groups(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Divide the numbers of sentences into groups of like length, the longest first."""
    numbers = sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True)
    start = 0
    while start < len(numbers):
        end = start + max(1, _WORDS_A_GROUP // lengths[numbers[start]])
        yield numbers[start:end]
        start = end


def _states_of_group(weights: Weights, lengths: Array, states: Array) -> list[Array]:
    """Read sentences that come in falling order of length."""
    ends = lengths.cumsum()
    times, numbers = np.nonzero(np.arange(lengths[0])[:, None] < lengths)
    counts = np.bincount(times).tolist()
    # For each direction: the words of all the sentences, in the order in which an LSTM meets them.
    order = np.stack([(ends - lengths)[numbers] + times, ends[numbers] - 1 - times])
    for parameters in _layers(weights):
        outputs = lstm.outputs(parameters, states.take(order, 0), counts)
        both = np.empty((len(states), 2, outputs.shape[2]), outputs.dtype)
        both[order, [[0], [1]]] = outputs
        states = both.reshape(len(states), -1)
    return np.split(states, ends[:-1])


class LayersPass:
    """The layers run over a padded batch to learn from. Arrays are [word, sentence, width].

    A word's `states` are the forward one and then the backward one.
    """

    def __init__(
        self, weights: Weights, inputs: Array, lengths: Sequence[int], dropout: Dropout
    ) -> None:
        times = np.tile(np.arange(len(inputs))[:, None], len(lengths))
        #: As an index, it reverses each sentence and leaves its padding at the end.
        self._reversed = np.where(times < lengths, lengths - times - 1, times), range(len(lengths))
        self._passes: list[tuple[lstm.Pass, Array]] = []
        states = inputs
        for parameters in _layers(weights):
            done = lstm.Pass(parameters, np.stack([states, states[self._reversed]]))
            forward, backward = done.outputs
            states = np.concatenate([forward, backward[self._reversed]], 2)
            self._passes.append((done, mask := dropout.mask(states.shape)))
            states *= mask
        self.states = states

    def backward(self, d_states: Array) -> tuple[Array, Gradients]:
        """Give the gradients of the inputs and of the weights, from that of the states."""
        gradients: Gradients = {}
        for layer, (done, mask) in reversed(list(enumerate(self._passes))):
            forward, backward = np.split(d_states * mask, 2, axis=2)
            d_inputs, d_parameters = done.backward(np.stack([forward, backward[self._reversed]]))
            gradients.update(zip(_names(layer), d_parameters, strict=True))
            d_states = d_inputs[0] + d_inputs[1][self._reversed]
        return d_states, gradients
