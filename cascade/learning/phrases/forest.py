"""All the trees that a model ranks for one sentence, and what rules or people have settled."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from cascade.base.candidates import Bracketing, Part
from cascade.base.spans import Span, cross
from cascade.learning.examples import Chain, Example, Extent, Phrases
from cascade.learning.network.arrays import Array, log_softmax
from cascade.learning.phrases.scorer import Scorer, spans_of
from cascade.learning.phrases.trees import Option, Ranked, Trees

#: What a hint adds to the chains that have its label, for a model that was shown no hints.
_HINT_BONUS = 2.0


@dataclass(frozen=True)
class ModelForest:
    scorer: Scorer
    example: Example
    #: The scorer's, for the words.
    states: Array
    scores: Array
    #: Labels that must be among those over some words, in this order.
    required: Phrases = field(default_factory=dict)
    forbidden: frozenset[Span] = frozenset()
    #: The whole chain over some words. It may be empty, or unknown to the model.
    fixed: Phrases = field(default_factory=dict)
    #: Words that no phrase may cut.
    whole: frozenset[Extent] = frozenset()

    kinds = (Span, Bracketing)

    @classmethod
    def of(cls, scorer: Scorer, example: Example, states: Array | None = None) -> "ModelForest":
        """Score the spans of a sentence. The states are the scorer's for it, if at hand."""
        states = scorer.states([example])[0] if states is None else states
        scores, spans = scorer.scores(example, states), spans_of(len(example.forms))
        for extent, hinted in () if scorer.hint_labels else example.hints.items():
            shared = [len(set(hinted) & set(chain)) for chain in scorer.chains]
            scores[spans.number(*extent)] += _HINT_BONUS * np.array(shared)
        return cls(scorer, example, states, scores)

    @property
    def labels(self) -> Collection[str]:
        return self.scorer.labels

    def narrowed(self, required: Collection[Part], forbidden: Collection[Part]) -> "ModelForest":
        """The trees that have every required part, and no forbidden span.

        A bracketing overrules the spans over its words. What cuts `whole` words is passed over.
        """
        if not (required or forbidden):
            return self
        chains, fixed = dict(self.required), dict(self.fixed)
        for part in required:
            assert isinstance(part, Span | Bracketing)
            extent = part.start, part.end
            if any(cross(extent, whole) for whole in self.whole):
                continue
            if isinstance(part, Bracketing):
                fixed[extent] = part.labels
            elif part.label not in chains.get(extent, ()):
                chains[extent] = (*chains.get(extent, ()), part.label)
        chains = {extent: chain for extent, chain in chains.items() if extent not in fixed}
        lacked = self.forbidden | {part for part in forbidden if isinstance(part, Span)}
        return replace(self, required=chains, fixed=fixed, forbidden=lacked)

    def ranked(self) -> Iterator[Ranked]:
        return self._trees.ranked()

    def functions(self, phrases: Phrases) -> dict[Span, str]:
        """Label the functions in one of the trees. The span of a word has an empty label."""
        return self.scorer.functions(phrases, self.states)

    def score(self, span: Span) -> float:
        """What a phrase is worth by itself, for ranking the derivations of a grammar."""
        column = self.scorer.labels.get(span.label)
        if column is None or span.start == span.end:
            return 0.0
        return float(self._label_scores[self._number(span[1:]), column])

    def likelihood(self, part: Part) -> float:
        """How sure the model is of a bracketing by itself."""
        assert isinstance(part, Bracketing)
        if part.labels not in self.scorer.classes:
            return 0.0
        logarithms = log_softmax(self.scores[self._number(part[1:])])
        return float(np.exp(logarithms[self.scorer.classes[part.labels]]))

    def _number(self, extent: Extent) -> int:
        return spans_of(len(self.example.forms)).number(*extent)

    @cached_property
    def _label_scores(self) -> Array:
        """[span, label]: the odds that the span's chain has the label, as a logarithm."""
        scorer = self.scorer
        has = np.array([[label in chain for label in scorer.labels] for chain in scorer.chains])
        shares = np.exp(log_softmax(self.scores.astype(np.float64)))
        odds: Array = np.log(shares @ has + 1e-30) - np.log(shares @ ~has + 1e-30)
        return odds

    @cached_property
    def _trees(self) -> Trees:
        settled = {*self.required, *self.fixed, *(span[1:] for span in self.forbidden)}
        size = len(self.example.forms)
        is_rooted = self.scorer.shape == "trees" and (0, size) not in self.fixed
        options = {extent: self._options(extent) for extent in settled}
        # Flat chunks would leave no room for phrases that are given inside one another.
        needed = [extent for extent, some in options.items() if all(chain for chain, _ in some)]
        covered = [at for extent in needed for at in range(*extent)]
        is_flat = self.scorer.shape == "chunks" and len(covered) == len(set(covered))
        whole = sorted(self.whole)
        return Trees(size, self.scorer.chains, self.scores, options, whole, is_flat, is_rooted)

    def _options(self, extent: Extent) -> list[Option]:
        known = list(map(Option, self.scorer.chains, self.scores[self._number(extent)].tolist()))
        needed = self.required.get(extent, ())
        if extent in self.fixed:
            known = [Option(self.fixed[extent], 0.0)]
        elif not any(_holds(chain, needed) for chain, _ in known):
            known = [Option(needed, 0.0)]
        return [
            option
            for option in known
            if _holds(option.chain, needed)
            and self.forbidden.isdisjoint(Span(label, *extent) for label in option.chain)
        ]


def _holds(chain: Chain, labels: Sequence[str]) -> bool:
    return [label for label in chain if label in labels] == list(labels)
