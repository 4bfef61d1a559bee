"""The tagger: over each word's state, a softmax for each kind of tag, and a yes or no for each
feature, such as Case=Nom.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cascade.learning.examples import FEATS, KINDS, Example, values_in
from cascade.learning.network import features
from cascade.learning.network.arrays import (
    UNKNOWN,
    Array,
    Gradients,
    Weights,
    binary_cross_entropy,
    cross_entropy,
    log_softmax,
    padded,
    random_matrix,
    zeros,
)
from cascade.learning.network.body import EMBEDDINGS, Body
from cascade.learning.network.starting import Axis, output_axes
from cascade.learning.tags.combinations import Combinations
from cascade.learning.tags.word_scores import WordScores
from cascade.patterns.features import items_in


class Answers(NamedTuple):
    """What a sentence teaches the tagger. There is a row for each word and each edge."""

    #: For each kind: the number of the tag.
    tags: dict[str, Array]
    #: [word, feature]: 1 if the word has it, and else 0.
    feats: Array


@dataclass
class Tagger:
    body: Body
    combinations: Combinations
    #: The states of the sentences that it read last, since the next step often asks for the same.
    _latest: dict[tuple[str, ...], Array] = field(default_factory=dict)

    @property
    def weights(self) -> Weights:
        return self.body.weights

    @property
    def tags(self) -> Mapping[str, Sequence[str]]:
        return self.combinations.tags

    def description(self) -> dict[str, Any]:
        return self.combinations.description()

    @classmethod
    def described(cls, description: Any, body: Body) -> "Tagger":
        return cls(body, Combinations.described(description))

    @classmethod
    def untrained(
        cls, body: Body, examples: Sequence[Example], width: int, random: np.random.Generator
    ) -> "Tagger":
        """Put outputs for the examples' tags and features on a body with states of this width."""
        tags = {kind: found for kind in KINDS if (found := values_in(examples, kind))}
        feats = sorted({item for each in values_in(examples, FEATS) for item in items_in(each)})
        tagger = cls(body, Combinations(tags, feats))
        for name, labels in tagger._outputs.items():
            body.weights[f"{name}.output"] = random_matrix(random, width, len(labels))
            body.weights[f"{name}.bias"] = zeros(len(labels)) - (3 if name == FEATS else 0)
        return tagger

    @cached_property
    def _outputs(self) -> dict[str, Sequence[str]]:
        feats = self.combinations.feats
        return {**self.tags, FEATS: feats} if feats else dict(self.tags)

    def axes(self) -> dict[str, Axis]:
        axes = {EMBEDDINGS: Axis(0, self.body.vocabulary.names)}
        for name, labels in self._outputs.items():
            axes |= output_axes(name, labels)
        return axes

    def features(self, forms: Sequence[str]) -> Array:
        return self.body.vocabulary.sentence([features.of_form(form) for form in forms])

    def logits(self, name: str, states: Array) -> Array:
        logits: Array = states @ self.weights[f"{name}.output"] + self.weights[f"{name}.bias"]
        return logits

    def states(self, sentences: Sequence[Sequence[str]]) -> list[Array]:
        """Read the forms of some sentences. Each gets a [word, width], with rows for its edges."""
        asked = list(map(tuple, sentences))
        known = {
            forms: states for forms in asked if (states := self._latest.get(forms)) is not None
        }
        if new := [forms for forms in asked if forms not in known]:
            found = self.body.states(self.body.inputs(new, list(map(self.features, new))))
            self._latest = known = known | dict(zip(new, found, strict=True))
        return [known[forms] for forms in asked]

    def scores(self, forms: Sequence[str], states: Array | None = None) -> WordScores:
        """Score the values of a sentence's words. The states are its own, if they are at hand."""
        words = (self.states([forms])[0] if states is None else states)[1:-1]
        tags = {kind: log_softmax(self.logits(kind, words)) for kind in self.tags}
        feats = self.logits(FEATS, words) if FEATS in self._outputs else zeros(len(words), 0)
        new_signs = [at for at, form in enumerate(forms) if self._is_new_punctuation(form)]
        return WordScores(self.combinations, tags, feats, new_signs)

    def _is_new_punctuation(self, form: str) -> bool:
        if form.isalnum() or features.of_form(form)[0] in self.body.vocabulary:
            return False
        return features.is_punctuation(form)

    def with_every_tag(self, example: Example) -> Example:
        """Guess the tags that an example lacks, each kind by itself."""
        if all(all(example.column(kind)) for kind in self.tags):
            return example
        states, columns = self.states([example.forms])[0][1:-1], dict(example.columns)
        for kind, tags in self.tags.items():
            pairs = zip(example.column(kind), self.logits(kind, states).argmax(1), strict=True)
            columns[kind] = [tag or tags[guess] for tag, guess in pairs]
        return example._replace(columns=columns)

    def tag_numbers(self, kind: str, tags: Sequence[str]) -> Array:
        """Give the number of each word's tag, and UNKNOWN for the edges of the sentence."""
        numbers = self.combinations.numbers[kind]
        return np.array([UNKNOWN, *(numbers.get(tag, UNKNOWN) for tag in tags), UNKNOWN])

    def answers(self, example: Example) -> Answers:
        tags = {kind: self.tag_numbers(kind, example.column(kind)) for kind in self.tags}
        feats = np.full((len(example.forms) + 2, len(self.combinations.feats)), UNKNOWN, np.int8)
        for at, bundle in enumerate(example.columns.get(FEATS, ()), 1):
            if bundle:
                feats[at] = self.combinations.has_feats(bundle)
        return Answers(tags, feats)

    def loss(
        self, states: Array, batch: Sequence[Answers], weight: float
    ) -> tuple[float, Array, Gradients]:
        """Give the weighted loss, and the gradients of the states and of the output layers."""
        d_states, total = np.zeros_like(states), 0.0
        gradients: Gradients = {}
        for name in self._outputs:
            right = padded([b.feats if name == FEATS else b.tags[name] for b in batch], UNKNOWN)
            is_known = (right[..., 0] if name == FEATS else right) != UNKNOWN
            known = states[is_known]
            measure = binary_cross_entropy if name == FEATS else cross_entropy
            loss, d_logits = measure(self.logits(name, known), right[is_known])
            total += weight * loss
            d_logits *= weight
            gradients[f"{name}.output"] = known.T @ d_logits
            gradients[f"{name}.bias"] = d_logits.sum(0)
            d_states[is_known] += d_logits @ self.weights[f"{name}.output"].T
        return total, d_states, gradients
