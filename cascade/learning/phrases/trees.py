"""Every tree over some words, best first, where a tree's score is the sum of its spans'.

A stretch of words is a chain of labels, maybe empty, over its inside. The inside is a first child,
which is a word or a phrase, and the stretch that remains. That builds each tree in just one way.
"""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from cascade.learning.examples import Chain, Extent
from cascade.learning.network.arrays import Array
from cascade.learning.phrases.scorer import crossing, spans_of


class Option(NamedTuple):
    chain: Chain
    score: float


class Ranked(NamedTuple):
    score: float
    phrases: dict[Extent, Chain]


_STRETCH, _CHILD, _INSIDE = "stretch", "child", "inside"
#: A list as nested pairs of an item and the rest, so that unfinished trees can share it.
_Linked: TypeAlias = "tuple[Any, _Linked] | None"


class _Subtree(NamedTuple):
    kind: str
    start: int
    end: int


class _Choice(NamedTuple):
    #: With the best that its parts can add.
    score: float
    chain: Chain
    parts: tuple[_Subtree, ...]


class _Unfinished(NamedTuple):
    waiting: _Linked
    phrases: _Linked
    #: Which choice to make for the first waiting part.
    rank: int


class Trees:
    def __init__(
        self,
        size: int,
        chains: Sequence[Chain],
        scores: Array,
        options: Mapping[Extent, Sequence[Option]] = {},
        whole: Sequence[Extent] = (),
        is_flat: bool = False,
        is_rooted: bool = False,
    ) -> None:
        """`scores` is [span, chain]. Where a span has `options`, it has one of those instead.

        No phrase crosses an extent that is `whole`, or whose options lack the empty chain.
        If the trees are rooted, a phrase holds all the words.
        """
        self._size, self._chains, self._scores, self._options = size, chains, scores, options
        self._spans, self._is_flat = spans_of(size), is_flat
        labelled = scores[:, 1:].max(1, initial=-np.inf).astype(np.float64)
        bare = np.zeros_like(labelled)
        for extent, some in options.items():
            at = self._spans.number(*extent)
            labelled[at] = max((score for chain, score in some if chain), default=-np.inf)
            bare[at] = max((score for chain, score in some if not chain), default=-np.inf)
        for extent in whole:
            labelled[crossing(self._spans, *extent)] = -np.inf
        starts, ends = self._spans.starts, self._spans.ends
        for start, end in options:
            if bare[self._spans.number(start, end)] == -np.inf:
                crosses = crossing(self._spans, start, end)
                labelled[crosses] = bare[crosses] = -np.inf
                if is_flat:  # a chunk around it would leave it out
                    is_around = (starts <= start) & (end <= ends) & (ends - starts > end - start)
                    labelled[is_around] = -np.inf
        if is_rooted:
            bare[-1] = -np.inf
        self._labelled, self._bare = labelled, bare
        self._fill()

    def _fill(self) -> None:
        """The best scores: CKY, a length at a time. Tables are [length, start] or [length, end]."""
        size, done = self._size, self._size
        self._child = child = np.empty((size + 1, size + 1))
        self._stretch = stretch = np.empty((size + 1, size + 1))
        self._inside = inside = np.zeros((size + 1, size + 1))
        child[1, :size] = stretch[1, 1:] = np.maximum(self._labelled[:size], self._bare[:size])
        either = np.maximum(self._labelled, self._bare)
        for length in range(2, size + 1):
            many = size + 1 - length
            some, done = slice(done, done + many), done + many
            splits = child[1:length, :many] + stretch[length - 1 : 0 : -1, length:]
            best = np.maximum.reduce(splits, 0, out=inside[length, :many])
            if self._is_flat:
                child[length, :many] = self._labelled[some]
                stretch[length, length:] = np.maximum(self._labelled[some], best + self._bare[some])
            else:
                np.add(best, self._labelled[some], out=child[length, :many])
                np.add(best, either[some], out=stretch[length, length:])

    def best(self) -> Ranked | None:
        """The first of `ranked`, found more quickly."""
        size, phrases = self._size, {}
        if (score := float(self._stretch[size, size])) == -np.inf:
            return None
        waiting = [(0, size, False)]
        while waiting:
            start, end, needs_label = waiting.pop()
            at, length = self._spans.number(start, end), end - start
            bare = self._bare[at] + self._inside[length, start] if self._is_flat else self._bare[at]
            if (needs_label and length > 1) or self._labelled[at] > bare:
                phrases[start, end] = self._best_chain(start, end)
                if self._is_flat:
                    continue
            if length > 1:
                split = start + 1 + (int(self._splits(start, end).argmax()) if length > 2 else 0)
                waiting += (split, end, False), (start, split, True)
        return Ranked(score, phrases)

    def _best_chain(self, start: int, end: int) -> Chain:
        if (start, end) in self._options:
            return next(chain for chain, _ in self.options(start, end) if chain)
        return self._chains[1 + int(self._scores[self._spans.number(start, end), 1:].argmax())]

    def _splits(self, start: int, end: int) -> Array:
        length = end - start
        scores: Array = self._child[1:length, start] + self._stretch[length - 1 : 0 : -1, end]
        return scores

    def options(self, start: int, end: int) -> list[Option]:
        """What may lie over these words, the best first."""
        at = self._spans.number(start, end)
        some = self._options.get((start, end))
        if some is None:
            some = list(map(Option, self._chains, self._scores[at].tolist()))
        allowed = (o for o in some if (self._labelled if o.chain else self._bare)[at] > -np.inf)
        return sorted(allowed, key=lambda option: -option.score)

    def ranked(self) -> Iterator[Ranked]:
        """All the trees. Each is an earlier one with one choice made worse, and the rest remade."""
        first = self.best()
        if first is None:
            return
        yield first
        choices, order = cache(self._choices), count()
        whole = _Subtree(_STRETCH, 0, self._size)
        queue = [(-first.score, next(order), _Unfinished((whole, None), None, 0))]
        while queue:
            cost, _, (waiting, made, rank) = heapq.heappop(queue)
            while waiting:
                part, rest = waiting
                some = choices(part)
                if rank + 1 < len(some):
                    worse = cost + some[rank].score - some[rank + 1].score
                    heapq.heappush(
                        queue, (worse, next(order), _Unfinished(waiting, made, rank + 1))
                    )
                if some[rank].chain:
                    made = ((part.start, part.end), some[rank].chain), made
                for following in some[rank].parts:
                    rest = following, rest
                waiting, rank = rest, 0
            phrases = dict(_items(made))
            if phrases != first.phrases:
                yield Ranked(-cost, phrases)

    def _choices(self, part: _Subtree) -> list[_Choice]:
        """The ways to build a part, best first."""
        kind, start, end = part
        if kind == _INSIDE:
            found = [
                _Choice(score, (), (_Subtree(_STRETCH, split, end), _Subtree(_CHILD, start, split)))
                for split, score in enumerate(self._splits(start, end).tolist(), start + 1)
            ]
        else:
            found, is_word = [], end - start == 1
            inside = float(self._inside[end - start, start])
            for chain, score in self.options(start, end):
                if is_word or (chain and self._is_flat):
                    found.append(_Choice(score, chain, ()))
                elif chain or kind == _STRETCH:
                    found.append(_Choice(score + inside, chain, (_Subtree(_INSIDE, start, end),)))
        return sorted((c for c in found if c.score > -np.inf), key=lambda choice: -choice.score)


def _items(linked: _Linked) -> Iterator[Any]:
    while linked:
        item, linked = linked
        yield item
