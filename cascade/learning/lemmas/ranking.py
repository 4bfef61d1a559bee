"""A log-linear model that picks one of some candidates, each of which is a list of features."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from cascade.learning.network.arrays import Array

_STEPS, _RATE, _DECAY = 40, 0.4, 0.5
#: Smaller weights are dropped, which costs no accuracy and makes the model several times smaller.
_SMALLEST = 0.05


class Choice(NamedTuple):
    candidates: Sequence[Sequence[str]]
    #: The number of the right one.
    right: int


def score(weights: Mapping[str, float], features: Iterable[str]) -> float:
    return sum(filter(None, map(weights.get, features)))


class Choices:
    """Some choices to learn from, with their features numbered."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        numbers = defaultdict[str, int](count().__next__)
        features, sizes, starts, right = [np.zeros(0, np.int32)], list[int](), [], []
        for choice in choices:
            starts.append(len(sizes))
            right.append(len(sizes) + choice.right)
            sizes += map(len, choice.candidates)
            own = [numbers[name] for candidate in choice.candidates for name in candidate]
            features.append(np.array(own, np.int32))
        self.names = list(numbers)
        self._features = np.concatenate(features)
        self._candidates = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        self._starts, self._right = np.array(starts, int), np.array(right, int)
        self._choices = np.repeat(np.arange(len(starts)), np.diff([*starts, len(sizes)]))

    def loss(self, weights: Array) -> tuple[float, Array]:
        """Give the cross entropy of the right candidates, and its gradient."""
        scores = np.bincount(self._candidates, weights[self._features], len(self._choices))
        shares = np.exp(scores - np.maximum.reduceat(scores, self._starts)[self._choices])
        shares /= np.add.reduceat(shares, self._starts)[self._choices]
        loss = -float(np.log(shares[self._right] + 1e-30).sum())
        shares[self._right] -= 1
        return loss, np.bincount(self._features, shares[self._candidates], len(weights))


def train(choices: Choices, start: Mapping[str, float]) -> dict[str, float]:
    """Learn weights by AdaGrad (Duchi, Hazan and Singer 2011), keeping them near the start's."""
    if not choices.names:
        return dict(start)
    first = np.array([start.get(name, 0.0) for name in choices.names])
    weights, squares = first.copy(), np.full(len(first), 0.1)
    for _ in range(_STEPS):
        gradient = choices.loss(weights)[1] + _DECAY * (weights - first)
        squares += gradient * gradient
        weights -= _RATE * gradient / np.sqrt(squares)
    learned = {**start, **dict(zip(choices.names, weights.round(2).tolist(), strict=True))}
    return {name: weight for name, weight in sorted(learned.items()) if abs(weight) >= _SMALLEST}
