"""What the networks share."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
#: A network's parameters by name.
Weights: TypeAlias = dict[str, Array]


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


def dropout_mask(random: np.random.Generator, shape: tuple[int, ...], rate: float) -> Array:
    return (random.random(shape, np.float32) >= rate) * np.float32(1 / (1 - rate))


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


def sum_by(keys: Array, values: Array) -> Rows:
    """Add up the rows of `values` for each key. A row has as many keys as `keys` has columns."""
    numbers, places = np.unique(keys, return_inverse=True)
    counts = np.zeros((len(numbers), len(values)), values.dtype)
    for column in places.reshape(len(values), -1).T:
        counts[column, np.arange(len(values))] += 1
    return Rows(numbers, counts @ values)
