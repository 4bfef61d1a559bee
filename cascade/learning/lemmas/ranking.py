"""A log-linear model that picks one of some candidates by their features."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count
from typing import NamedTuple, TypeAlias

import numpy as np

from cascade.learning.network.arrays import Array

_STEPS, _RATE, _DECAY = 40, 0.4, 0.5
#: Smaller weights are dropped, which costs no accuracy and makes the model several times smaller.
_SMALLEST = 0.05


#: Some groups of features, each as its name and its members. Many candidates can share a list
#: of members, which spares making a string for each feature of each.
Candidate: TypeAlias = Sequence[tuple[str, Sequence[str]]]
#: By group, and then by member.
Weights: TypeAlias = Mapping[str, Mapping[str, float]]


class Choice(NamedTuple):
    candidates: Sequence[Candidate]
    #: The number of the right one.
    right: int


def score(weights: Weights, candidate: Candidate) -> float:
    total = 0.0
    for group, members in candidate:
        if own := weights.get(group):
            total += sum(filter(None, map(own.get, members)))
    return total


class Choices:
    """Some choices to learn from, with their features numbered."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        numbers = defaultdict[tuple[str, str], int](count().__next__)
        features, sizes, starts, right = [np.zeros(0, np.int32)], list[int](), [], []
        for choice in choices:
            starts.append(len(sizes))
            right.append(len(sizes) + choice.right)
            own = [
                [numbers[g, m] for g, members in each for m in members]
                for each in choice.candidates
            ]
            sizes += map(len, own)
            features.append(np.fromiter(chain.from_iterable(own), np.int32))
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


def train(choices: Choices, start: Weights) -> Weights:
    """Learn weights by AdaGrad (Duchi, Hazan and Singer 2011), keeping them near the start's."""
    if not choices.names:
        return start
    first = np.array([start.get(group, {}).get(member, 0.0) for group, member in choices.names])
    weights, squares = first.copy(), np.full(len(first), 0.1)
    for _ in range(_STEPS):
        gradient = choices.loss(weights)[1] + _DECAY * (weights - first)
        squares += gradient * gradient
        weights -= _RATE * gradient / np.sqrt(squares)
    learned = {group: dict(own) for group, own in start.items()}
    for (group, member), weight in zip(choices.names, weights.round(2).tolist(), strict=True):
        if abs(weight) >= _SMALLEST or member in learned.get(group, ()):
            learned.setdefault(group, {})[member] = weight
    return learned
