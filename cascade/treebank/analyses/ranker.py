"""Giving an annotator's statements to the steps that parse by a model."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from itertools import accumulate, islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from cascade.document.nodes import Element
from cascade.parsing.forest import Span
from cascade.treebank.statements.facts import Layout, cross, spoken_width
from cascade.treebank.statements.statements import Decision, Phrases, Statement

if TYPE_CHECKING:
    from cascade.learning.forest import ModelForest
    from cascade.learning.trees import Ranked

#: How sure a model is that just these labels lie between two places.
Likelihood: TypeAlias = Callable[[int, int, tuple[str, ...]], float]
#: Later steps may veto so many trees before the sentence counts as having no analysis.
_MOST_TRIED = 200


class _Scored(NamedTuple):
    forest: "ModelForest"
    #: The number of the word that begins after so many characters of the unit's words.
    numbers: dict[int, int]


class Ranker:
    """The guide for models. It finds words by their characters, since a step may see an excerpt."""

    def __init__(
        self,
        source: Element,
        statements: Sequence[Statement],
        scores: dict[Hashable, "ModelForest"],
    ) -> None:
        self._layout, self._statements, self._scores = Layout(source), statements, scores
        self._offset = 0
        self.scored: list[_Scored] = []

    def within(self, element: Element) -> "Ranker":
        inner = copy(self)
        inner._offset = self._start_of(element)
        return inner

    def _start_of(self, element: Element) -> int:
        if element.getparent() is None:
            return self._offset
        layout = Layout(element.getroottree().getroot())
        return self._offset + layout.spoken(layout.extents[element][0])

    def scores(self, key: Hashable, score: Callable[[], "ModelForest"]) -> "ModelForest":
        if key not in self._scores:
            self._scores[key] = score()
        return self._scores[key]

    def ranked(
        self, sentence: Element, forest: "ModelForest", kept: Sequence[Span]
    ) -> Iterator["Ranked"]:
        widths = map(spoken_width, forest.example.forms)
        bounds = accumulate(widths, initial=self._start_of(sentence))
        scored = _Scored(forest, {bound: number for number, bound in enumerate(bounds)})
        self.scored.append(scored)
        fixed, required, forbidden = {}, list(kept), list[Span]()
        for each in self._statements:
            extent = self._words(scored, *each.extent)
            if extent is None or any(cross(extent, whole) for whole in forest.whole):
                continue
            if isinstance(each, Phrases):
                fixed[extent] = each.categories
            elif isinstance(each, Decision) and not each.attribute:
                (required if each.holds else forbidden).append(Span(each.label, *extent))
        required = [span for span in required if span[1:] not in fixed]
        return islice(forest.with_fixed(fixed).narrowed(required, forbidden).ranked(), _MOST_TRIED)

    def _words(self, scored: _Scored, start: int, end: int) -> tuple[int, int] | None:
        first, last = (scored.numbers.get(self._layout.spoken(at)) for at in (start, end))
        return None if first is None or last is None or first >= last else (first, last)

    def likelihood(self, start: int, end: int, labels: tuple[str, ...]) -> float:
        """How sure a model is that just these labels lie here; 1 if no model has parsed them."""
        for scored in reversed(self.scored):
            if extent := self._words(scored, start, end):
                return scored.forest.likelihood(extent, labels)
        return 1.0
