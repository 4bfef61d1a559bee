"""Giving an untrained network the weights of a trained one, whose labels may be others."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from cascade.learning.network.arrays import Weights, numbered


class Axis(NamedTuple):
    """An axis of an array, along which each place belongs to a label."""

    number: int
    labels: Sequence[Hashable]


class Labelled(Protocol):
    @property
    def weights(self) -> Weights: ...

    def axes(self) -> dict[str, Axis]:
        """Name the arrays whose shapes depend on what the network was learned from."""


def output_axes(name: str, labels: Sequence[Hashable]) -> dict[str, Axis]:
    """Describe the two arrays of an output layer."""
    return {f"{name}.output": Axis(1, labels), f"{name}.bias": Axis(0, labels)}


def start_from(network: Labelled, start: Labelled) -> set[str]:
    """Copy the weights that the two have in common. They must be of the same size.

    Returns the names of the arrays that belong to no labels, and so are copied whole.
    """
    axes, old_axes = network.axes(), start.axes()
    for name in network.weights.keys() & start.weights.keys():
        new, old = network.weights[name], start.weights[name]
        if name not in axes:
            new[...] = old
            continue
        axis, places = axes[name], numbered(old_axes[name].labels)
        new, old = np.moveaxis(new, axis.number, 0), np.moveaxis(old, axis.number, 0)
        for number, label in enumerate(axis.labels):
            if (place := places.get(label, places.get(_general(label)))) is not None:
                new[number] = old[place]
    return (network.weights.keys() & start.weights.keys()) - axes.keys()


def _general(label: Hashable) -> Hashable:
    """Drop a subtype, so that obl:agent can start from obl."""
    return label.partition(":")[0] or label if isinstance(label, str) else label
