"""The tags and features of a corpus, and which of them go together on one word."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from cascade.base.memo import Memo
from cascade.learning.examples import FEATS, NO_FEATS, Example, checked_names
from cascade.learning.network.arrays import Array, numbered
from cascade.learning.network.features import is_punctuation
from cascade.patterns.features import items_in

#: Some values of one word, by their columns.
Values: TypeAlias = dict[str, str]
#: Values that go together more seldom than this are taken for mistakes.
_RAREST = 0.002
_MOSTLY = 0.8
#: Of `feats_matrix`, which a small file could otherwise make larger than any memory.
_MOST_CELLS = 100_000_000


class FeatureNames(NamedTuple):
    #: The number of the first feature with each name.
    starts: Array
    #: [combination, name]: whether the combination's coarsest tag ever has it, and always has.
    may_have: Array
    must_have: Array


@dataclass
class Combinations:
    #: The tags of each kind.
    tags: Mapping[str, Sequence[str]]
    #: The single features, in order.
    feats: Sequence[str] = ()
    #: Each has a value for each of `columns`.
    seen: Sequence[Sequence[str]] = ()
    #: The numbers of those that mostly belong to punctuation.
    punctuation: Sequence[int] = ()
    #: The numbers of those whose tags no word had together, since some of them were guessed.
    guessed: Sequence[int] = ()

    def description(self) -> dict[str, Any]:
        values = self.tags, self.feats, self.seen, self.punctuation
        named = dict(zip(("tags", "feats", "combinations", "punctuation"), values, strict=True))
        return named | {"guessed": self.guessed} if self.guessed else named

    @classmethod
    def described(cls, description: Any) -> "Combinations":
        """Read a description. That of format 1 has neither features nor punctuation."""
        feats, punctuation = description.get("feats", ()), description.get("punctuation", ())
        if len(feats) * len(description["combinations"]) > _MOST_CELLS:
            raise ValueError("it has too many features and combinations of them")
        for names in feats, *description["tags"].values(), *description["combinations"]:
            checked_names(names)
        guessed = description.get("guessed", ())
        return cls(description["tags"], feats, description["combinations"], punctuation, guessed)

    @cached_property
    def columns(self) -> list[str]:
        return [*self.tags, FEATS] if self.feats else list(self.tags)

    def found_in(self, examples: Iterable[Example]) -> "Combinations":
        """Collect the combinations of the examples' words, which must have every kind of tag."""
        counts, signs = Counter[tuple[str, ...]](), Counter[tuple[str, ...]]()
        kinds = len(self.tags)
        words = [
            word
            for e in examples
            for word in zip(e.forms, *map(e.column, self.columns), strict=True)
        ]
        with_feats = {word[1 : 1 + kinds] for word in words if all(word[1:])}
        for word in words:
            if all(word[1:]) or word[1 : 1 + kinds] not in with_feats:
                values = tuple(value or NO_FEATS for value in word[1:])
                counts[values] += 1
                signs[values] += is_punctuation(word[0])
        totals = Counter[tuple[int, str]]()
        for values, count in counts.items():
            totals.update(dict.fromkeys(enumerate(values), count))
        seen = sorted(
            values
            for values, count in counts.items()
            if count >= _RAREST * min((totals[value] for value in enumerate(values)), default=0)
        )
        punctuation = [
            n for n, values in enumerate(seen) if signs[values] > _MOSTLY * counts[values]
        ]
        return replace(self, seen=seen, punctuation=punctuation)

    def checked_against(self, examples: Iterable[Example]) -> "Combinations":
        """Note the combinations whose tags are not together on any word of these examples."""
        had = {tags for e in examples for tags in zip(*map(e.column, self.tags), strict=True)}
        tags = (tuple(values[: len(self.tags)]) for values in self.seen)
        return replace(self, guessed=[n for n, each in enumerate(tags) if each and each not in had])

    @cached_property
    def values(self) -> list[Values]:
        return [dict(zip(self.columns, each, strict=True)) for each in self.seen]

    @cached_property
    def numbers(self) -> dict[str, dict[str, int]]:
        """For each kind: the number of each of its tags."""
        return {kind: numbered(tags) for kind, tags in self.tags.items()}

    @cached_property
    def tag_numbers(self) -> dict[str, Array]:
        """For each kind: the number of each combination's tag."""
        numbers = self.numbers
        return {
            kind: np.array([numbers[kind][each[kind]] for each in self.values]) for kind in numbers
        }

    @cached_property
    def has_feats(self) -> Callable[[str], Array]:
        """Tells for each single feature whether a bundle such as Case=Nom|Number=Sing has it."""
        return Memo[str, Array](lambda bundle: np.isin(self.feats, items_in(bundle))).__getitem__

    @cached_property
    def feats_matrix(self) -> Array:
        """[feature, combination]: 1 if the combination has the feature."""
        matrix, numbers = (
            np.zeros((len(self.feats), len(self.seen)), np.float32),
            numbered(self.feats),
        )
        for number, each in enumerate(self.values):
            matrix[[numbers[item] for item in items_in(each.get(FEATS, ""))], number] = 1
        return matrix

    @cached_property
    def names(self) -> FeatureNames | None:
        """None unless there are features, and all are of the form Name=Value."""
        if not (self.feats and all("=" in item for item in self.feats)):
            return None
        names = [item.partition("=")[0] for item in self.feats]
        starts = np.array([at for at, name in enumerate(names) if not at or name != names[at - 1]])
        has_name = np.maximum.reduceat(self.feats_matrix, starts).T > 0
        coarsest = [np.zeros(len(self.seen), int), *self.tag_numbers.values()][-1]
        may_have, must_have = np.empty((2, *has_name.shape), bool)
        for tag in np.unique(coarsest):
            own = np.flatnonzero(coarsest == tag)
            names_had = has_name[self._attested(own)]
            may_have[own], must_have[own] = names_had.any(0), names_had.all(0)
        return FeatureNames(starts, may_have, must_have)

    def fitting(self, given: Mapping[str, str]) -> Array:
        """Give the numbers of the combinations that have these values.

        Guessed ones count only if no others fit: a given value may contradict the network, and
        one of its old mistakes would then let it keep the rest of its own answer.
        """
        return self._fitting[tuple(given.items())]

    @cached_property
    def _fitting(self) -> Memo[tuple[tuple[str, str], ...], Array]:
        return Memo(self._find_fitting)

    def _find_fitting(self, given: tuple[tuple[str, str], ...]) -> Array:
        numbers = np.flatnonzero([each.items() >= set(given) for each in self.values])
        return self._attested(numbers) if given else numbers

    def _attested(self, numbers: Array) -> Array:
        """Leave out the guessed combinations, unless all are."""
        attested = numbers[~np.isin(numbers, self.guessed)]
        return attested if len(attested) else numbers
