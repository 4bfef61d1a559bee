"""The tagger: for each word and kind of tag, a softmax over its state in context."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from cascade.learning.examples import Example
from cascade.learning.network import body, features
from cascade.learning.network.arrays import (
    Array,
    Gradients,
    Weights,
    cross_entropy,
    log_softmax,
    random_matrix,
    zeros,
)
from cascade.learning.network.body import Dropout, Encoding
from cascade.learning.network.features import Vocabulary
from cascade.learning.network.sizes import Size

_UNTAGGED = -1
#: Tags that go together more seldom than this are taken for mistakes.
_RAREST = 0.002


class NumericExample(NamedTuple):
    features: Array
    #: For each kind of tag: the number of each word's.
    tags: dict[str, Array]


@dataclass
class Tagger:
    vocabulary: Vocabulary
    #: The tags of each kind.
    tags: Mapping[str, Sequence[str]]
    weights: Weights
    #: The tags that go together on one word, one of each kind.
    combinations: Sequence[Sequence[str]] = ()

    def description(self) -> dict[str, Any]:
        return {"tags": self.tags, "combinations": self.combinations}

    @classmethod
    def described(cls, description: Any, vocabulary: Vocabulary, weights: Weights) -> "Tagger":
        return cls(vocabulary, description["tags"], weights, description["combinations"])

    @classmethod
    def untrained(
        cls, examples: Sequence[Example], size: Size, random: np.random.Generator
    ) -> "Tagger":
        seen = (name for e in examples for form in e.forms for name in features.of_form(form))
        vocabulary = Vocabulary.of(seen, size.fewest)
        found: dict[str, set[str]] = {}
        for example in examples:
            for kind, tags in example.tags.items():
                found.setdefault(kind, set()).update(filter(None, tags))
        tag_sets = {kind: sorted(found[kind]) for kind in sorted(found) if found[kind]}
        weights = body.initial(random, len(vocabulary.names), size)
        for kind, tags in tag_sets.items():
            weights[f"{kind}.output"] = random_matrix(random, 2 * size.width, len(tags))
            weights[f"{kind}.bias"] = zeros(len(tags))
        return cls(vocabulary, tag_sets, weights)

    def _features(self, forms: Sequence[str]) -> Array:
        return self.vocabulary.sentence([features.of_form(form) for form in forms])

    def _logits(self, kind: str, states: Array) -> Array:
        logits: Array = states @ self.weights[f"{kind}.output"] + self.weights[f"{kind}.bias"]
        return logits

    def states(self, sentences: Sequence[Sequence[str]]) -> list[Array]:
        """Read the forms of some sentences. Each gets a [word, width], for the methods below."""
        found = body.states_of(self.weights, list(map(self._features, sentences)))
        return [states[1:-1] for states in found]

    def _scores_by_kind(self, states: Array) -> dict[str, Array]:
        return {kind: log_softmax(self._logits(kind, states)) for kind in self.tags}

    def scores(self, states: Array) -> Array:
        """[word, combination]: the logarithms of probabilities."""
        by_kind = self._scores_by_kind(states)
        return reduce(np.add, [by_kind[kind].take(at, 1) for kind, at in self._columns.items()])

    def best(self, forms: Sequence[str], states: Array | None = None) -> dict[str, list[str]]:
        """Give the likeliest tags of each kind. The states are those of the forms, if at hand."""
        scores = self.scores(self.states([forms])[0] if states is None else states)
        chosen = [self.combinations[number] for number in scores.argmax(1).tolist()]
        return {kind: [tags[at] for tags in chosen] for at, kind in enumerate(self.tags)}

    def best_among(
        self, states: Array, kind: str, offers: Mapping[int, Sequence[str]]
    ) -> dict[int, str]:
        """For some places, the likeliest of the tags on offer there, if it knows any of them."""
        tags, scores = self.tags[kind], self._scores_by_kind(states)[kind]
        chosen = {}
        for at, offered in offers.items():
            known = [tags.index(tag) for tag in offered if tag in tags]
            if known:
                chosen[at] = tags[known[scores[at][known].argmax()]]
        return chosen

    @cached_property
    def _columns(self) -> dict[str, Array]:
        return {
            kind: np.array([tags.index(combination[at]) for combination in self.combinations])
            for at, (kind, tags) in enumerate(self.tags.items())
        }

    def find_combinations(self, examples: Sequence[Example]) -> None:
        """Where the examples lack one kind of tag, the trained network supplies it."""
        counts = Counter[tuple[str, ...]]()
        for example in examples:
            columns = [example.tags.get(kind) or [""] * len(example.forms) for kind in self.tags]
            if not all(map(all, columns)):
                by_kind = self._scores_by_kind(self.states([example.forms])[0])
                for at, (kind, scores) in enumerate(by_kind.items()):
                    pairs = zip(columns[at], scores.argmax(1), strict=True)
                    columns[at] = [tag or self.tags[kind][guess] for tag, guess in pairs]
            counts.update(zip(*columns, strict=True))
        totals = Counter[tuple[int, str]]()
        for combination, count in counts.items():
            totals.update(dict.fromkeys(enumerate(combination), count))
        self.combinations = sorted(
            combination
            for combination, count in counts.items()
            if count >= _RAREST * min(totals[tag] for tag in enumerate(combination))
        )

    def numeric(self, example: Example) -> NumericExample:
        numbers = {
            kind: np.array([self.tags[kind].index(tag) if tag else _UNTAGGED for tag in tags])
            for kind, tags in example.tags.items()
            if kind in self.tags
        }
        return NumericExample(self._features(example.forms), numbers)

    def loss(
        self, batch: Sequence[NumericExample], dropout: Dropout | None
    ) -> tuple[float, Gradients]:
        encoding = Encoding(self.weights, [example.features for example in batch], dropout)
        d_states, total = np.zeros_like(encoding.states), 0.0
        gradients: Gradients = {}
        for kind in self.tags:
            right = np.full(encoding.states.shape[:2], _UNTAGGED)
            for number, example in enumerate(batch):
                right[1 : len(example.features) - 1, number] = example.tags.get(kind, _UNTAGGED)
            is_tagged = right != _UNTAGGED
            states = encoding.states[is_tagged]
            loss, d_logits = cross_entropy(self._logits(kind, states), right[is_tagged])
            total += loss
            gradients[f"{kind}.output"] = states.T @ d_logits
            gradients[f"{kind}.bias"] = d_logits.sum(0)
            d_states[is_tagged] += d_logits @ self.weights[f"{kind}.output"].T
        return total, gradients | encoding.backward(d_states)
