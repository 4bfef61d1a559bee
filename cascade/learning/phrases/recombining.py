"""New examples from old: a phrase is replaced by another with its label.

This is the substructure substitution of Shi, Livescu and Gimpel (2021).
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from cascade.learning.examples import Chain, Example, Extent, Phrases

_Kind = tuple[Chain, Chain, str]


class PhraseReplacer:
    def __init__(self, examples: Sequence[Example], random: np.random.Generator) -> None:
        self._random = random
        self._longest = max(len(example.forms) for example in examples)
        self._phrases_by_kind: dict[_Kind, list[tuple[Example, Extent]]] = defaultdict(list)
        for example in examples:
            for extent in example.phrases:
                self._phrases_by_kind[_kind(example, extent)].append((example, extent))

    def with_part_replaced(self, example: Example) -> Example:
        extents = list(example.phrases)
        start, end = place = extents[self._random.integers(len(extents))]
        candidates = self._phrases_by_kind[_kind(example, place)]
        if not candidates:
            return example
        other, (first, last) = candidates[self._random.integers(len(candidates))]
        if len(example.forms) - (end - start) + (last - first) > self._longest:
            return example
        taken = first, last
        return example.words_replaced(place, other, taken)._replace(
            phrases=_joined(example.phrases, place, other.phrases, taken),
            hints=_joined(example.hints, place, other.hints, taken),
            functions=_joined(example.functions, place, other.functions, taken),
        )


def _kind(example: Example, extent: Extent) -> _Kind:
    """Phrases fit each other's places if they have the same labels, functions and first tag."""
    return example.phrases[extent], example.functions.get(extent, ()), example.pos[extent[0]]


def _joined(outer: Phrases, place: Extent, inner: Phrases, taken: Extent) -> Phrases:
    """The phrases around a place, and those within what is taken to stand there."""
    (start, end), (first, last) = place, taken
    growth = (last - first) - (end - start)
    joined = {
        (a - first + start, b - first + start): chain
        for (a, b), chain in inner.items()
        if first <= a and b <= last
    }
    for (a, b), chain in outer.items():
        if (a, b) != place and not (start < a < end or start < b < end):
            joined[a + growth if a >= end else a, b + growth if b >= end else b] = chain
    return joined
