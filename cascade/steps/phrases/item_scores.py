"""A model's scores for phrases over a parser's items, each of which may hold several words."""

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING

from cascade.base.spans import Span
from cascade.document.document import Document
from cascade.document.words.sentence import read_texts
from cascade.query.items import Content
from cascade.query.models import NamedModel
from cascade.steps.base import Query
from cascade.steps.phrases.scoring import Evidence, encode, refuse_if_too_long, score

if TYPE_CHECKING:
    from cascade.learning.phrases.forest import ModelForest


class ItemScores:
    """The model runs at the first question, so a sentence without a parse costs nothing."""

    def __init__(
        self, step: Query, named: NamedModel, document: Document, content: Content
    ) -> None:
        self._step, self._named, self._document = step, named, document
        self._sentence = sentence = read_texts(content.element, document.dialect)[0]
        self._bounds = [
            0,
            *(end for _, end in sentence.item_ranges(content.element, content.items)),
        ]
        hint_labels = named.scorer.hint_labels
        self._hints = [p.span for p in sentence.syntactic_phrases() if p.label in hint_labels]

    @property
    def key(self) -> Hashable:
        """Equal keys give equal scores."""
        return (*self._sentence.forms, *self._sentence.tags, *self._bounds, *self._hints)

    @cached_property
    def _forest(self) -> "ModelForest":
        refuse_if_too_long(self._sentence)
        [encoded] = encode(self._named, [Evidence.of(self._sentence, self._hints)])
        return score(self._step, self._named, self._document, encoded)

    def __call__(self, span: Span) -> float:
        start, end = self._bounds[span.start], self._bounds[span.end]
        return self._forest.score(Span(span.label, start, end)) if start < end else 0.0
