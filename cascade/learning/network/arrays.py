"""What the networks share."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from cascade.learning.network.sizes import Size

Array: TypeAlias = NDArray[Any]
#: A network's parameters by name.
Weights: TypeAlias = dict[str, Array]
#: In an array of right answers: this one is not known.
UNKNOWN = -1
T = TypeVar("T")


class Rows(NamedTuple):
    """The gradient of a table of which a batch used only some rows."""

    numbers: Array
    values: Array


Gradients: TypeAlias = dict[str, Array | Rows]


def random_matrix(random: np.random.Generator, *shape: int, gain: float = 1.0) -> Array:
    """Scaled so that it keeps the variance of what it multiplies."""
    return random.normal(0, gain / shape[-2] ** 0.5, shape).astype(np.float32)


def zeros(*shape: int) -> Array:
    return np.zeros(shape, np.float32)


class Dropout(NamedTuple):
    """Hides parts of what a network is learning from, at the rates of a size."""

    random: np.random.Generator
    size: Size

    def mask(self, shape: tuple[int, ...]) -> Array:
        """Make factors that drop some values, and keep the expected sum."""
        rate = self.size.dropout
        return (self.random.random(shape, np.float32) >= rate) * np.float32(1 / (1 - rate))


def padded(sentences: Sequence[Array], filling: int) -> Array:
    """Put arrays of [word, …] side by side, as [word, sentence, …]."""
    shape = max(map(len, sentences)), len(sentences), *sentences[0].shape[1:]
    result = np.full(shape, filling, sentences[0].dtype)
    for number, rows in enumerate(sentences):
        result[: len(rows), number] = rows
    return result


def numbered(labels: Sequence[T]) -> dict[T, int]:
    return {label: number for number, label in enumerate(labels)}


def log_softmax(logits: Array) -> Array:
    shifted = logits - logits.max(-1, keepdims=True)
    result: Array = shifted - np.log(np.exp(shifted).sum(-1, keepdims=True))
    return result


def cross_entropy(logits: Array, right: Array) -> tuple[float, Array]:
    """The loss of each row's softmax against its right column, and its gradient."""
    rows = np.arange(len(right))
    shares = np.exp(logits - logits.max(1, keepdims=True))
    shares /= shares.sum(1, keepdims=True)
    loss = -float(np.log(shares[rows, right] + 1e-30).sum())
    shares[rows, right] -= 1
    return loss, shares


def binary_cross_entropy(logits: Array, is_right: Array) -> tuple[float, Array]:
    """The loss of taking each logit for a yes or a no by itself, and its gradient."""
    loss = float((np.logaddexp(0, logits) - logits * is_right).sum())
    return loss, (1 + np.tanh(logits / 2)) / 2 - is_right


def add_to_rows(target: Array, rows: Array, values: Array) -> None:
    """Do what np.add.at does, many times faster."""
    target += (np.arange(len(target))[:, None] == rows).astype(target.dtype) @ values


def sum_by(keys: Array, values: Array) -> Rows:
    """Add up the rows of `values` for each key. A row has as many keys as `keys` has columns."""
    numbers, places = np.unique(keys, return_inverse=True)
    counts = np.zeros((len(numbers), len(values)), values.dtype)
    for column in places.reshape(len(values), -1).T:
        counts[column, np.arange(len(values))] += 1
    return Rows(numbers, counts @ values)
