"""<parse>: a deep step without a grammar. Every tree is an alternative, best first."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from cascade.base.errors import CascadeError
from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element
from cascade.document.words.markup import is_markup
from cascade.document.words.sentence import Phrase, Sentence, read_texts
from cascade.query.declarations import default
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.asking import Asked, AskingStep
from cascade.steps.base import LAST, Alternatives, RankingStep
from cascade.steps.editing.edits import remove
from cascade.steps.guides import guide_of
from cascade.steps.phrases import scoring
from cascade.steps.phrases.constituents import add_phrases
from cascade.steps.phrases.scoring import Encoded, Evidence

if TYPE_CHECKING:
    from cascade.learning.phrases.forest import ModelForest


class Parse(AskingStep[Evidence, Encoded], RankingStep, tag="parse"):
    """Builds trees by a model, around the phrases that are there or with those as hints."""

    model: NamedModel
    given: Literal["keep", "hint"] = default("keep")
    functions: bool = default("no")

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        self._scorer = scorer = self.model.scorer
        self._labels = {*scorer.labels, *scorer.hint_labels}
        if self.functions and not scorer.labeller:
            raise CascadeError(f"the model '{self.model.name}' was learned without function labels")

    @property
    def is_sure(self) -> bool:
        return False

    def question(self, document: Document, sentence: Sentence) -> Evidence | None:
        if not 0 < len(sentence.words) <= scoring.LONGEST_SENTENCE:
            return None
        return Evidence.of(sentence, list(self._hints(sentence).values()))

    def answers(self, questions: Sequence[Evidence]) -> list[Encoded]:
        return scoring.encode(self.model, questions)

    def annotate(self, document: Document, asked: Asked[Evidence, Encoded]) -> Alternatives:
        sentence, start = asked.sentence, document.mark()
        if not sentence.words:
            yield LAST
            return
        document.journal.checked = True
        scoring.refuse_if_too_long(sentence)

        def scored() -> "ModelForest":
            return scoring.score(self, self.model, document, self.answer(asked))

        guide = guide_of(document)
        forest = guide.candidates((id(self._scorer), asked.question), scored) if guide else scored()
        element, hints = sentence.element, self._hints(sentence)
        assert element is not None
        kept = [p.span for p in sentence.phrases if p.start < p.end and p.element not in hints]
        known = [span for span in kept if span.label in self._scorer.labels]
        carried = {sentence.ranges[w.carrier] for w in sentence.words if w.carrier is not None}
        if whole := frozenset(carried | {span[1:] for span in kept}):
            forest = replace(forest, whole=whole)
        trees = (
            guide.ranked(sentence, forest, known) if guide else forest.narrowed(known, ()).ranked()
        )
        for tree in trees:
            document.undo(start)
            if hints:
                remove(document, [hint for hint in hints if hint is not None], keep_content=True)
                sentence = read_texts(element, document.dialect)[0]
            add_phrases(document, sentence, tree.phrases)
            if self.functions:
                add_functions(document, element, forest.functions(tree.phrases))
            yield not LAST

    def _hints(self, sentence: Sentence) -> dict[Element | None, Span]:
        """Find the phrases that are only evidence for the model."""
        given = sentence.phrases if self.given == "hint" else []
        return {p.element: p.span for p in given if p.start < p.end and self._is_hint(sentence, p)}

    def _is_hint(self, sentence: Sentence, phrase: Phrase) -> bool:
        """Whether the model replaces a phrase. One inside a choice could not be put back."""
        if is_markup(phrase.label, self._labels):
            return False
        carrier = sentence.words[phrase.start].carrier
        return carrier is None or phrase.element not in set(carrier.iterdescendants())

    def conclude(self, tally: Tally) -> None:
        scoring.warn_of_strange_tags(self, self.model, tally)


def add_functions(document: Document, element: Element, functions: Mapping[Span, str]) -> None:
    """Give functions to the phrases and words that have none. A word's span has no label."""
    sentence = read_texts(element, document.dialect)[0]
    nodes = {Span("", at, at + 1): word.element for at, word in enumerate(sentence.words)}
    nodes |= {phrase.span: phrase.element for phrase in reversed(sentence.phrases)}
    for span, function in functions.items():
        if (node := nodes.get(span)) is not None and not node.get("function"):
            document.set_attribute(node, "function", function)
