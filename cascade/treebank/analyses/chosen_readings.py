"""What a parser's choice of readings makes true of the words, for a forest too large to list."""

from collections import Counter
from collections.abc import Mapping, Sequence

from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS
from cascade.parsing.forest import Forest, Span
from cascade.parsing.narrowing import without_words
from cascade.treebank.statements.facts import Decisions, Fact, Layout


class ChosenReadings:
    def __init__(
        self,
        layout: Layout,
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
            there, *values = layout.facts_of(word)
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
