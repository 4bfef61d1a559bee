"""A model's scores for phrases over a parser's items, each of which may hold several words."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element
from cascade.parsing.forest import Span
from cascade.query.items import Content
from cascade.query.models import NamedModel
from cascade.steps.base import Query
from cascade.steps.outline import Outline
from cascade.steps.parse import score

if TYPE_CHECKING:
    from cascade.learning.forest import ModelForest


class ItemScores:
    """The model runs at the first question, so a sentence without a parse costs nothing."""

    def __init__(
        self, step: Query, named: NamedModel, document: Document, content: Content
    ) -> None:
        self._step, self._named, self._document = step, named, document
        self._outline = outline = Outline(document, content.element)
        self._bounds = _word_bounds(outline, content.items)
        hint_labels = named.scorer.hint_labels
        self._hints = [span for span in outline.phrases.values() if span.label in hint_labels]

    @property
    def key(self) -> Hashable:
        """Equal keys give equal scores."""
        outline = self._outline
        return (*outline.forms, *outline.values("pos"), *self._bounds, *self._hints)

    @cached_property
    def _forest(self) -> "ModelForest":
        return score(self._step, self._named, self._document, self._outline, self._hints)

    def __call__(self, span: Span) -> float:
        start, end = self._bounds[span.start], self._bounds[span.end]
        return self._forest.score(Span(span.label, start, end)) if start < end else 0.0


def _word_bounds(outline: Outline, items: Sequence[Element | str]) -> list[int]:
    """The number of words before each item, and after the last."""
    words, bounds, at = outline.words, [0], 0
    # The parser's tokenizer may cut bare text elsewhere than the model's, so letters are counted.
    letters = 0
    for item in items:
        if isinstance(item, str):
            letters += len("".join(item.split()))
            while at < len(words) and isinstance(word := words[at], str) and len(word) <= letters:
                at, letters = at + 1, letters - len(word)
        elif item in outline.phrases:
            at, letters = outline.phrases[item].end, 0
        else:
            inside = set(item.iter())
            while at < len(words) and words[at] in inside:
                at += 1
        bounds.append(at)
    return bounds
