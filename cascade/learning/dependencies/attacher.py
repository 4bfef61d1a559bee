"""The attacher: it scores heads and relations, from the states of the tagger's body.

The vectors of a word's tags are added to its state, so that tags which rules or people have
given count. LSTMs of the attacher's own then read the sentence.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cascade.learning.dependencies import arcs
from cascade.learning.dependencies.candidates import ArcCandidates
from cascade.learning.examples import DEPREL, Example, values_in
from cascade.learning.network import layers
from cascade.learning.network.arrays import (
    UNKNOWN,
    Array,
    Dropout,
    Gradients,
    Weights,
    log_softmax,
    numbered,
    padded,
    sum_by,
    zeros,
)
from cascade.learning.network.pairs import PairClassifier
from cascade.learning.network.sizes import Size
from cascade.learning.network.starting import Axis, output_axes
from cascade.learning.tags.tagger import Tagger

_NEARLY_ALL = 0.97
#: The relation of every word, in a corpus that has heads but no relations.
NO_RELATION = ""
#: In training: how often a sentence is shown its right tags, and not the tagger's guesses.
_RIGHT_TAGS = 0.3


class Question(NamedTuple):
    forms: tuple[str, ...]
    #: For each of the attacher's `kinds`: the tag of each word, or "".
    tags: tuple[tuple[str, ...], ...]


class Answers(NamedTuple):
    """What a sentence teaches the attacher. There is a row for each word and each edge."""

    heads: Array
    relations: Array


@dataclass
class Attacher:
    tagger: Tagger
    relations: Sequence[str]
    #: The relations that roots have, and those that other words have.
    of_roots: Sequence[str]
    of_others: Sequence[str]
    #: False if sentences often have several words at the root, as in the Prague tradition.
    has_one_root: bool
    weights: Weights

    def description(self) -> dict[str, Any]:
        return {
            "relations": self.relations,
            "of roots": self.of_roots,
            "of others": self.of_others,
            "one root": self.has_one_root,
        }

    @classmethod
    def described(cls, description: Any, tagger: Tagger, weights: Weights) -> "Attacher":
        of_roots, of_others = description["of roots"], description["of others"]
        relations, has_one_root = description["relations"], description["one root"]
        return cls(tagger, relations, of_roots, of_others, has_one_root, weights)

    @classmethod
    def untrained(
        cls, tagger: Tagger, examples: Sequence[Example], size: Size, random: np.random.Generator
    ) -> "Attacher":
        """Make an attacher at random, for examples that have heads."""
        relations, width = values_in(examples, DEPREL) or [NO_RELATION], 2 * size.arc_width
        counts = Counter(
            (relation, head == 0)
            for example in examples
            for head, relation in zip(example.heads, example.column(DEPREL), strict=True)
            if head is not None
        )
        of_roots, of_others = (
            [each for each in relations if counts[each, is_root]] or relations
            for is_root in (True, False)
        )
        has_one_root = np.mean([e.heads.count(0) <= 1 for e in examples]) >= _NEARLY_ALL
        weights = layers.initial(random, 2 * size.width, size.arc_width, size.arc_layers)
        weights |= {
            f"{kind}.vectors": zeros(len(tags), 2 * size.width)
            for kind, tags in tagger.tags.items()
        }
        weights |= arcs.initial(random, width, size.hidden)
        attacher = cls(tagger, relations, of_roots, of_others, bool(has_one_root), weights)
        attacher._classifier.initialize(random, width, size.hidden, arcs.DISTANCES, len(relations))
        return attacher

    def resized(self, size: Size) -> Size:
        """Give a size the measures of this attacher, for one that is to start from it."""
        widths, hidden = layers.widths(self.weights), len(self.weights["arcs.output"])
        return size._replace(arc_width=widths[0], arc_layers=len(widths), hidden=hidden)

    def axes(self) -> dict[str, Axis]:
        axes = {f"{kind}.vectors": Axis(0, tags) for kind, tags in self.tagger.tags.items()}
        return axes | output_axes(DEPREL, self.relations)

    @property
    def kinds(self) -> list[str]:
        """The kinds of tag that it takes as evidence."""
        return list(self.tagger.tags)

    @property
    def _classifier(self) -> PairClassifier:
        return PairClassifier(self.weights, DEPREL)

    def states(self, sentences: Sequence[Question]) -> list[Array]:
        """Read some sentences. Each gets a [word, width], whose first row stands for the root."""
        inputs = [states.copy() for states in self.tagger.states([s.forms for s in sentences])]
        for sentence, states in zip(sentences, inputs, strict=True):
            for kind, numbers in self._tag_numbers(sentence, states).items():
                states[1:-1] += self.weights[f"{kind}.vectors"][numbers[1:-1]]
        found = layers.states_of(
            self.weights,
            list(map(len, inputs)),
            lambda some: np.concatenate([inputs[n] for n in some]),
        )
        return [states[:-1] for states in found]

    def _tag_numbers(self, sentence: Question, states: Array) -> dict[str, Array]:
        """Number the words' tags. The tagger guesses those that are absent, or strange to it."""
        tagger, given = self.tagger, dict(zip(self.kinds, sentence.tags, strict=True))
        numbers = {kind: tagger.tag_numbers(kind, tags) for kind, tags in given.items()}
        if all(some[1:-1].min() != UNKNOWN for some in numbers.values()):
            return numbers
        scores = tagger.scores(sentence.forms, states)
        best = scores.best_tags()
        for at in range(len(best)):
            known = {kind: given[kind][at] for kind in given if numbers[kind][at + 1] != UNKNOWN}
            if not known.items() <= best[at].items():
                best[at] = next(scores.options(at, known, by_feats=False)).values
        return {kind: tagger.tag_numbers(kind, [each[kind] for each in best]) for kind in given}

    def candidates(self, states: Array) -> ArcCandidates:
        """Score the arcs of a sentence, from its states."""
        heads = arcs.scores(self.weights, states)
        np.fill_diagonal(heads, -np.inf)

        def score_relations(dependents: Array, heads: Array) -> Array:
            kinds = arcs.distances(dependents + 1, heads)[:, None]
            logits = self._classifier.logits(states[dependents + 1], states[heads], kinds)
            return log_softmax(logits + self._allowed[(heads == 0).astype(int)])

        return ArcCandidates(
            log_softmax(heads[1:]), self.relations, score_relations, self.has_one_root
        )

    def untagged_candidates(self, forms: Sequence[str]) -> ArcCandidates:
        """Score the arcs of one sentence from its forms alone."""
        question = Question(tuple(forms), (("",) * len(forms),) * len(self.kinds))
        return self.candidates(self.states([question])[0])

    @cached_property
    def _allowed(self) -> Array:
        """[is to the root, relation]: 0 if they go together, and else minus infinity."""
        is_allowed = [np.isin(self.relations, some) for some in (self.of_others, self.of_roots)]
        return np.where(is_allowed, np.float32(0), np.float32(-np.inf))

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return numbered(self.relations)

    def answers(self, example: Example) -> Answers:
        heads, relations = np.full((2, len(example.forms) + 2), UNKNOWN)
        for at, (head, relation) in enumerate(
            zip(example.heads, example.column(DEPREL), strict=False), 1
        ):
            if head is not None:
                heads[at], relations[at] = head, self._numbers.get(relation, UNKNOWN)
        return Answers(heads, relations)

    def loss(
        self,
        states: Array,
        tags: Sequence[dict[str, Array]],
        batch: Sequence[Answers],
        dropout: Dropout,
    ) -> tuple[float, Array, Gradients]:
        """Give the loss, and the gradients of the body's states and of the weights.

        `tags` has the numbers of each sentence's right tags.
        """
        lengths = [len(each.heads) for each in batch]
        shown = self._shown_tags(states, tags, lengths, dropout)
        inputs = states.copy()
        for name, (is_shown, numbers) in shown.items():
            inputs[is_shown] += self.weights[name][numbers]
        read = layers.LayersPass(self.weights, inputs, lengths, dropout)
        own = np.ascontiguousarray(read.states.swapaxes(0, 1))
        heads, relations = (padded(some, UNKNOWN).T for some in zip(*batch, strict=True))
        total, d_own, gradients = arcs.loss(
            self.weights, own, heads, np.array(lengths) - 2, dropout
        )
        dependents = np.nonzero(relations != UNKNOWN)
        if len(dependents[0]):
            governors = dependents[0], heads[dependents]
            kinds = arcs.distances(dependents[1], governors[1])[:, None]
            loss, d_dependents, d_governors, more = self._classifier.loss(
                own[dependents], own[governors], kinds, relations[dependents], dropout
            )
            d_own[dependents] += d_dependents
            rows = sum_by(np.ravel_multi_index(governors, heads.shape), d_governors)
            d_own.reshape(heads.size, -1)[rows.numbers] += rows.values
            total, gradients = total + loss, gradients | more
        d_inputs, d_layers = read.backward(d_own.swapaxes(0, 1))
        for name, (is_shown, numbers) in shown.items():
            if len(numbers):
                gradients[name] = sum_by(numbers, d_inputs[is_shown])
        return total, d_inputs, gradients | d_layers

    def _shown_tags(
        self, states: Array, tags: Sequence[dict[str, Array]], lengths: list[int], dropout: Dropout
    ) -> dict[str, tuple[Array, Array]]:
        """For each table of vectors: which words are shown a tag, and the numbers of those tags."""
        places, random = np.arange(len(states))[:, None], dropout.random
        is_word = (places > 0) & (places < np.array(lengths) - 1)
        is_right = random.random(len(lengths)) < _RIGHT_TAGS
        shown = {}
        for kind in self.kinds:
            right = padded([each[kind] for each in tags], UNKNOWN)
            is_shown = is_word & (random.random(is_word.shape) >= dropout.size.dropout)
            guesses = self.tagger.logits(kind, states[is_shown]).argmax(1)
            is_given = (is_right & (right != UNKNOWN))[is_shown]
            shown[f"{kind}.vectors"] = is_shown, np.where(is_given, right[is_shown], guesses)
        return shown
