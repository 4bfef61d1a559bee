"""Choosing tags and features that fit each other, by a tagger's scores for one sentence.

A word gets a combination that was seen in training. Only if other features score much better
are those chosen freely, since a small corpus shows few of a language's combinations.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cascade.learning.examples import FEATS, NO_FEATS
from cascade.learning.network.arrays import Array
from cascade.learning.tags.combinations import Combinations, FeatureNames, Values

#: What is added for tags that the model has never seen together, or on punctuation.
_STRANGE = -1000.0
#: What is added for features that were chosen freely.
_FREE = -3.0


class Option(NamedTuple):
    score: float
    values: Values


class WordScores:
    def __init__(
        self,
        combinations: Combinations,
        tags: Mapping[str, Array],
        feats: Array,
        new_signs: Sequence[int],
    ) -> None:
        """`tags` and `feats` are [word, value]. `new_signs` are the places of new punctuation."""
        self._combinations, self._tags, self._feats = combinations, tags, feats
        #: [word, combination]
        self._by_tags = np.zeros((len(feats), len(combinations.seen)), np.float32)
        for kind, numbers in combinations.tag_numbers.items():
            self._by_tags += tags[kind].take(numbers, 1)
        if new_signs and combinations.punctuation:
            others = np.delete(np.arange(len(combinations.seen)), combinations.punctuation)
            self._by_tags[np.ix_(np.array(new_signs), others)] += _STRANGE / 10

    @cached_property
    def _with_feats(self) -> Array:
        scores: Array = self._by_tags + self._feats @ self._combinations.feats_matrix
        return scores

    def best_tags(self) -> list[Values]:
        """Give each word its likeliest tags. Any features among the values are arbitrary."""
        return list(map(self._combinations.values.__getitem__, self._by_tags.argmax(1).tolist()))

    def best(self) -> list[Values]:
        """Give each word its likeliest tags and features. They are the first of its `options`."""
        chosen = self._with_feats.argmax(1)
        best = list(map(self._combinations.values.__getitem__, chosen.tolist()))
        if names := self._combinations.names:
            words = np.arange(len(best))
            scores, is_used = self._free_choice(names, words, chosen)
            for at in np.flatnonzero(scores > self._with_feats[words, chosen]).tolist():
                best[at] = best[at] | {FEATS: self._bundle(names, at, is_used[at])}
        return best

    def best_among(self, at: int, kind: str, offered: Sequence[str]) -> str | None:
        """Pick the likeliest of some tags for a word, if the model knows any of them."""
        tags, numbers = self._combinations.tags[kind], self._combinations.numbers[kind]
        known = [numbers[tag] for tag in offered if tag in numbers]
        return tags[known[self._tags[kind][at, known].argmax()]] if known else None

    def options(self, at: int, given: Mapping[str, str], by_feats: bool = True) -> Iterator[Option]:
        """List a word's values, best first, that fit the given ones and include them.

        Without `by_feats`, the features count only if they are given, as in `best_tags`.
        """
        combinations = self._combinations
        tags = {kind: given[kind] for kind in combinations.tags if kind in given}
        numbers, added = combinations.fitting(tags), 0.0
        if not len(numbers):
            numbers, added = combinations.fitting({}), _STRANGE
        scores = (self._with_feats if by_feats else self._by_tags)[at]
        if has_feats := FEATS in given and bool(combinations.feats):
            same = np.intersect1d(numbers, combinations.fitting({FEATS: given[FEATS]}))
            numbers, scores = same if len(same) else numbers, self._by_tags[at]
            added += float(self._feats[at] @ combinations.has_feats(given[FEATS]))
        numbers = numbers[np.argsort(-scores[numbers], kind="stable")]
        if (names := combinations.names) and by_feats and not has_feats:
            [free], [is_used] = self._free_choice(names, np.array([at]), numbers[:1])
            if free > scores[numbers[0]]:
                feats = {FEATS: self._bundle(names, at, is_used)}
                yield Option(free + added, {**combinations.values[numbers[0]], **feats, **given})
        for number in numbers.tolist():
            yield Option(float(scores[number]) + added, {**combinations.values[number], **given})

    def _free_choice(self, names: FeatureNames, words: Array, tags: Array) -> tuple[Array, Array]:
        """Give some words the tags of a combination each, and the features that suit them best.

        Returns the words' scores, and [word, name]: whether it gets a feature of that name.
        """
        logits = np.maximum.reduceat(self._feats[words], names.starts, 1)
        is_used = names.must_have[tags] | names.may_have[tags] & (logits > 0)
        return self._by_tags[words, tags] + (logits * is_used).sum(1) + _FREE, is_used

    def _bundle(self, names: FeatureNames, at: int, is_used: Array) -> str:
        """Spell a word's best features with some names, in the order of Universal Dependencies."""
        by_name = zip(
            names.starts, np.split(self._feats[at], names.starts[1:]), is_used, strict=True
        )
        items = (
            self._combinations.feats[start + own.argmax()] for start, own, used in by_name if used
        )
        return "|".join(sorted(items, key=str.lower)) or NO_FEATS
