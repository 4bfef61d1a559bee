"""The biaffine scorer of arcs (Dozat and Manning 2017), with scores for their distances."""

from functools import lru_cache

import numpy as np

from cascade.learning.network.arrays import (
    UNKNOWN,
    Array,
    Dropout,
    Gradients,
    Weights,
    cross_entropy,
    random_matrix,
    zeros,
)

_LIMITS = np.array([1, 2, 3, 4, 6, 9, 14])
#: The classes of distance: to the root, and then to the left and to the right.
DISTANCES = 1 + 2 * (len(_LIMITS) + 1)
_LEAK, _NEVER = np.float32(0.1), -1e9


def initial(random: np.random.Generator, inputs: int, hidden: int) -> Weights:
    return {
        "arcs.projection": random_matrix(random, inputs, 2 * hidden),
        # What a word looks for in its head, and then how it scores each class of distance.
        "arcs.output": zeros(hidden, hidden + DISTANCES),
        "arcs.bias": zeros(hidden + DISTANCES),
    }


def distances(dependents: Array, heads: Array) -> Array:
    """Give the class of each arc's distance. Words count from 1, and the root is 0."""
    steps = heads - dependents
    classes: Array = (1 + 2 * np.searchsorted(_LIMITS, np.abs(steps)) + (steps > 0)) * (heads > 0)
    return classes


@lru_cache(maxsize=128)
def _all_distances(size: int) -> Array:
    places = np.arange(size)
    return distances(places[:, None], places).astype(np.int8)


def _leaky(values: Array) -> Array:
    result: Array = np.maximum(values, _LEAK * values)
    return result


def _scores(wanted: Array, as_head: Array) -> Array:
    """Give […, dependent, head], from two arrays of […, word, width]."""
    size, hidden = as_head.shape[-2:]
    scores: Array = wanted[..., :hidden] @ as_head.swapaxes(-1, -2)
    scores += wanted[..., hidden:][..., np.arange(size)[:, None], _all_distances(size)]
    return scores


def scores(weights: Weights, states: Array) -> Array:
    """Give [dependent, head] for a sentence's states, of which the first stands for the root."""
    both, hidden = _leaky(states @ weights["arcs.projection"]), len(weights["arcs.output"])
    wanted = both[:, :hidden] @ weights["arcs.output"] + weights["arcs.bias"]
    return _scores(wanted, both[:, hidden:])


def loss(
    weights: Weights, states: Array, heads: Array, sizes: Array, dropout: Dropout
) -> tuple[float, Array, Gradients]:
    """Give the loss, and the gradients of the [sentence, word, width] and of the weights.

    `heads` is [sentence, word], and `sizes` has the number of words in each sentence.
    """
    count, length, width = states.shape
    rows, hidden = states.reshape(-1, width), len(weights["arcs.output"])
    both = rows @ weights["arcs.projection"]
    slope = dropout.mask(both.shape) * np.where(both > 0, np.float32(1), _LEAK)
    both *= slope
    as_dependent, as_head = both[:, :hidden], both[:, hidden:].reshape(count, length, -1)
    wanted = as_dependent @ weights["arcs.output"] + weights["arcs.bias"]
    wanted = wanted.reshape(count, length, -1)
    logits, places = _scores(wanted, as_head), np.arange(length)
    logits[(places > sizes[:, None, None]) | (places == places[:, None])] = _NEVER
    is_known, d_logits = heads != UNKNOWN, np.zeros_like(logits)
    total, d_logits[is_known] = cross_entropy(logits[is_known], heads[is_known])
    by_distance = np.eye(DISTANCES, dtype=logits.dtype)[_all_distances(length)]
    d_distances = (d_logits.swapaxes(0, 1) @ by_distance).swapaxes(0, 1)
    d_wanted = np.concatenate([d_logits @ as_head, d_distances], 2).reshape(len(rows), -1)
    d_as_head = (d_logits.swapaxes(1, 2) @ wanted[..., :hidden]).reshape(len(rows), -1)
    d_both = np.concatenate([d_wanted @ weights["arcs.output"].T, d_as_head], 1) * slope
    gradients: Gradients = {
        "arcs.projection": rows.T @ d_both,
        "arcs.output": as_dependent.T @ d_wanted,
        "arcs.bias": d_wanted.sum(0),
    }
    return total, (d_both @ weights["arcs.projection"].T).reshape(states.shape), gradients
