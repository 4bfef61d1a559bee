"""The forests of one sentence, kept between decisions and narrowed by them."""

from collections import Counter, defaultdict
from functools import cached_property

from cascade.parsing.forest import Forest, Span
from cascade.parsing.narrowing import narrow
from cascade.treebank.facts import Decisions, Fact

#: Most of a large forest is trees bloated with needless nodes, and the right one is seldom among
#: them. So in choosing questions, a tree with one more node counts as this much as likely.
_PER_NODE = 0.25


class PlacedForest:
    """A forest whose words lie between these bounds."""

    def __init__(self, forest: Forest, bounds: list[int]) -> None:
        self._whole = self._latest = forest
        self._bounds = bounds
        self._answers: dict[Span, bool] = {}

    def fact(self, span: Span) -> Fact:
        return Fact(span.label, self._bounds[span.start], self._bounds[span.end])

    @cached_property
    def _spans(self) -> dict[Fact, list[Span]]:
        spans = defaultdict(list)
        for span in dict.fromkeys(span for span in self._whole.spans if span.label):
            if span.start < span.end and span.label in self._whole.grammar.rules:
                spans[self.fact(span)].append(span)
        return spans

    def narrowed(self, decisions: Decisions, given: frozenset[Fact]) -> Forest:
        """By the decisions that only the parser can settle. `given` held before it ran."""
        answers = {
            span: answer
            for fact, answer in decisions.items()
            for span in self._spans.get(fact, ())
            if fact not in given and (not answer or len(self._spans[fact]) == 1)
        }
        if not self._answers.items() <= answers.items():
            self._latest, self._answers = self._whole, {}
        new = answers.keys() - self._answers.keys()
        required = {span for span in new if answers[span]}
        self._latest, self._answers = narrow(self._latest, required, new - required), answers
        return self._latest

    def fact_counts(self, forest: Forest) -> Counter[Fact]:
        return Counter({self.fact(span): count for span, count in forest.span_counts().items()})

    def likelihoods(self, forest: Forest) -> dict[Fact, float]:
        return {self.fact(span): share for span, share in forest.span_shares(_PER_NODE).items()}
