"""Gradient descent by Adam (Kingma and Ba 2015), at a rate that falls to zero."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from cascade.learning.network.arrays import Array, Dropout, Gradients, Rows, Weights
from cascade.learning.network.sizes import Size

_MOMENTUM, _SMOOTHING, _WARMING = 0.9, 0.98, 0.03


class Network(Protocol):
    @property
    def weights(self) -> Weights: ...

    def loss(self, batch: Any, dropout: Dropout) -> tuple[float, Gradients]: ...


def train(
    network: Network,
    examples: Callable[[], Sequence[Any]],
    size: Size,
    random: np.random.Generator,
    on_progress: Callable[[float], None],
    slower: Mapping[str, float],
) -> None:
    """Change the weights in place. `examples` gives those of one pass, each with an `input`.

    `slower` has the arrays that are to change at only a share of the rate.
    """
    adam, dropout = _Adam(network.weights), Dropout(random, size)
    for passes_done in range(size.passes):
        batches = list(_batches(examples(), size, random))
        for number, batch in enumerate(batches):
            done = (passes_done + (number + 0.5) / len(batches)) / size.passes
            _, gradients = network.loss(batch, dropout)
            rate = size.rate * min(done / _WARMING, 1 - done)
            for name, gradient in gradients.items():
                adam.step(name, gradient, rate * slower.get(name, 1), size.decay)
            on_progress(done)
    on_progress(1.0)


def _batches(
    examples: Sequence[Any], size: Size, random: np.random.Generator
) -> Iterator[list[Any]]:
    """Sentences of about one length go together, which spares padding."""
    lengths = np.array([len(example.input.features) for example in examples])
    order = np.argsort(lengths * random.uniform(0.9, 1.1, len(lengths)), kind="stable")
    cuts = np.flatnonzero(np.diff(lengths[order].cumsum() // size.words_a_batch)) + 1
    groups = np.split(order, cuts)
    for group in random.permutation(len(groups)):
        yield [examples[number] for number in groups[group]]


class _Adam:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(values) for name, values in weights.items()}
        self._squares = {name: np.zeros_like(values) for name, values in weights.items()}

    def step(self, name: str, gradient: Array | Rows, rate: float, decay: float) -> None:
        state = self._weights[name], self._means[name], self._squares[name]
        if isinstance(gradient, Rows):
            used = [array[gradient.numbers] for array in state]
            _update(used[0], used[1], used[2], gradient.values, rate, decay)
            for array, rows in zip(state, used, strict=True):
                array[gradient.numbers] = rows
        else:
            _update(*state, gradient, rate, decay)


def _update(
    values: Array, mean: Array, square: Array, gradient: Array, rate: float, decay: float
) -> None:
    """In place, and with `gradient` as scratch space."""
    mean *= _MOMENTUM
    mean += gradient
    np.square(gradient, out=gradient)
    gradient += 1e-12  # also keeps the squares from becoming denormal, which is slow
    square *= _SMOOTHING
    square += gradient
    np.sqrt(square, out=gradient)
    np.divide(mean, gradient, out=gradient)
    gradient *= rate * (1 - _MOMENTUM) / (1 - _SMOOTHING) ** 0.5
    values *= 1 - rate * decay
    values -= gradient
