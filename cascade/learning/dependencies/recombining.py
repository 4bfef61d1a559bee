"""New examples from old: a word and all that depends on it are replaced by others like them.

This is the substructure substitution of Shi, Livescu and Gimpel (2021).
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from cascade.learning.examples import DEPREL, POS, UPOS, Example, Extent


class _Subtree(NamedTuple):
    #: The place of its top word, and those of all its words, counting from 0.
    top: int
    extent: Extent


class SubtreeReplacer:
    def __init__(self, examples: Sequence[Example], random: np.random.Generator) -> None:
        self._random = random
        self._longest = max(len(example.forms) for example in examples)
        self._by_kind: dict[tuple[object, ...], list[tuple[Example, _Subtree]]] = defaultdict(list)
        for example in examples:
            for subtree in _subtrees(example):
                self._by_kind[_kind(example, subtree.top)].append((example, subtree))

    def with_part_replaced(self, example: Example) -> Example:
        subtrees = list(_subtrees(example))
        if not subtrees:
            return example
        top, (start, end) = subtrees[self._random.integers(len(subtrees))]
        candidates = self._by_kind[_kind(example, top)]
        if not candidates:
            return example
        other, (other_top, (first, last)) = candidates[self._random.integers(len(candidates))]
        growth = (last - first) - (end - start)
        if len(example.forms) + growth > self._longest:
            return example
        outer = [head + growth if head and head > end else head for head in example.heads]
        inner = [head and head - first + start for head in other.heads[first:last]]
        inner[other_top - first] = outer[top]
        replaced = example.words_replaced((start, end), other, (first, last))
        return replaced._replace(heads=[*outer[:start], *inner, *outer[end:]])


def _kind(example: Example, top: int) -> tuple[object, ...]:
    """Subtrees fit each other's places if they have one relation and tag, on one side."""
    tag = example.column(UPOS)[top] or example.column(POS)[top]
    return example.column(DEPREL)[top], tag, (example.heads[top] or 0) > top


def _subtrees(example: Example) -> Iterator[_Subtree]:
    """Find the subtrees whose words follow each other. A sentence that is no tree has none."""
    size, heads = len(example.heads), example.heads
    first, last, sizes = list(range(size)), list(range(size)), [1] * size
    for word in range(size):
        head = heads[word]
        for _ in range(size):
            if not head:
                break
            first[head - 1], last[head - 1] = min(first[head - 1], word), max(last[head - 1], word)
            sizes[head - 1] += 1
            head = heads[head - 1]
        if head != 0:
            return
    for word in range(size):
        if heads[word] and last[word] + 1 - first[word] == sizes[word]:
            yield _Subtree(word, (first[word], last[word] + 1))
