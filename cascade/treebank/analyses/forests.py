"""The forests of one sentence, kept between decisions and narrowed by them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

from cascade.base.spans import Span, cross
from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS
from cascade.parsing.forest import Forest
from cascade.parsing.narrowing import narrow, without_words
from cascade.treebank.statements.phrases import Phrases
from cascade.treebank.trees.facts import Decisions, Fact, PlacedTree, facts_of

#: Most of a large forest is trees bloated with needless nodes, and the right one is seldom among
#: them. So in choosing questions, a tree with one more node counts as this much as likely.
_PER_NODE = 0.25


class PlacedForest:
    """A forest whose words lie between these bounds."""

    def __init__(self, forest: Forest, bounds: list[int]) -> None:
        self._whole = self._latest = forest
        self._bounds = bounds
        self.labels = {rule.left for rule in forest.grammar.written}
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
        """Narrow by the decisions that only the parser can settle. `given` held before it ran."""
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

    def honouring(self, forest: Forest, corrections: Sequence[Phrases]) -> Forest:
        """Narrow by each correction that leaves a derivation, the latest first."""
        answers = [self._answers_to(each) for each in corrections]
        together = _narrow(forest, [pair for some in answers for pair in some.items()])
        if together.count:
            return together
        for correction, exact in reversed(list(zip(corrections, answers, strict=True))):
            # Failing the very labels, a tree that leaves room for them is changed least.
            crossing = [
                (span, False)
                for fact, spans in self._spans.items()
                if correction.labels and cross(fact[1:3], correction.extent)
                for span in spans
            ]
            for attempt in ([*exact.items(), *crossing], crossing):
                if (narrowed := _narrow(forest, attempt)).count:
                    forest = narrowed
                    break
        return forest

    def _answers_to(self, correction: Phrases) -> dict[Span, bool]:
        wanted = {*correction.labels, *correction.categories}
        answers = {
            span: fact.label in wanted
            for fact, spans in self._spans.items()
            if fact[1:3] == correction.extent
            for span in spans
        }
        if wanted and not any(answers.values()):
            for fact, spans in self._spans.items():
                if cross(fact[1:3], correction.extent):
                    answers |= dict.fromkeys(spans, False)
        return answers

    def fact_counts(self, forest: Forest) -> Counter[Fact]:
        return Counter({self.fact(span): count for span, count in forest.span_counts().items()})

    def likelihoods(self, forest: Forest) -> dict[Fact, float]:
        return {self.fact(span): share for span, share in forest.span_shares(_PER_NODE).items()}


class ChosenReadings:
    def __init__(
        self,
        placed: PlacedTree,
        items: Sequence[Element | str],
        choices: Mapping[Span, Mapping[str, str]],
    ) -> None:
        #: For each word as each symbol.
        self._facts: dict[Span, set[Fact]] = {}
        #: Those that hold until the parser has chosen.
        self.passing: set[Fact] = set()
        for span, attributes in choices.items():
            word = items[span.start]
            assert not isinstance(word, str)
            there, *values = facts_of(word, placed.extents[word])
            self._facts[span] = {Fact(*there[:3], *pair) for pair in attributes.items()}
            ambiguous = {AMBIGUOUS, *word.get(AMBIGUOUS, "").split()}
            self.passing.update(fact for fact in values if fact.attribute in ambiguous)

    def narrowed(self, forest: Forest, decisions: Decisions) -> Forest:
        barred = set()
        for fact, answer in decisions.items():
            having = {span for span, facts in self._facts.items() if fact in facts}
            if answer:
                words = {span.start for span in having}
                barred |= {span for span in self._facts if span.start in words} - having
            else:
                barred |= having
        return without_words(forest, barred)

    def fact_counts(self, forest: Forest) -> Counter[Fact]:
        counts = Counter[Fact]()
        if self._facts:
            for span, count in forest.word_counts().items():
                counts.update(dict.fromkeys(self._facts.get(span, ()), count))
        return counts


def _narrow(forest: Forest, answers: list[tuple[Span, bool]]) -> Forest:
    required = {span for span, answer in answers if answer}
    return narrow(forest, required, {span for span, answer in answers if not answer})
