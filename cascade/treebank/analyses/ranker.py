"""Giving an annotator's statements to the steps that parse by a model."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from cascade.base.spans import Span, cross
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence
from cascade.treebank.statements.facts import PlacedTree, spoken_width
from cascade.treebank.statements.statements import Decision, Phrases, Statement

if TYPE_CHECKING:
    from cascade.learning.phrases.forest import ModelForest
    from cascade.learning.phrases.trees import Ranked

#: How sure a model is that just these labels lie between two places.
Likelihood: TypeAlias = Callable[[int, int, tuple[str, ...]], float]
#: Later steps may veto so many trees before the sentence counts as having no analysis.
_MOST_TRIED = 200


class _Scored(NamedTuple):
    forest: "ModelForest"
    #: For so many characters of the unit's words, the number of the word that begins there.
    starts: dict[int, int]
    #: The same, with the number after that of the word that ends there. A note may lie between.
    ends: dict[int, int]


class Ranker:
    """The guide for models. It finds words by their characters, since a step may see an excerpt."""

    def __init__(
        self,
        source: Element,
        statements: Sequence[Statement],
        scores: dict[Hashable, "ModelForest"],
    ) -> None:
        self._placed, self._statements, self._scores = PlacedTree(source), statements, scores
        self._offset = 0
        self.scored: list[_Scored] = []

    def within(self, element: Element) -> "Ranker":
        inner = copy(self)
        inner._offset = self._start_of(element, _whole(element))
        return inner

    def _start_of(self, element: Element, whole: PlacedTree) -> int:
        return self._offset + whole.spoken(whole.extents[element][0])

    def scores(self, key: Hashable, score: Callable[[], "ModelForest"]) -> "ModelForest":
        if key not in self._scores:
            self._scores[key] = score()
        return self._scores[key]

    def ranked(
        self, sentence: Sentence, forest: "ModelForest", kept: Sequence[Span]
    ) -> Iterator["Ranked"]:
        scored = self._placed_scores(sentence, forest)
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

    def _placed_scores(self, sentence: Sentence, forest: "ModelForest") -> _Scored:
        assert sentence.element is not None
        whole = _whole(sentence.element)
        scored, at = _Scored(forest, {}, {}), self._start_of(sentence.element, whole)
        for number, word in enumerate(sentence.words):
            element = word.element if word.carrier is None else word.carrier
            if element is not None:
                at = max(at, self._start_of(element, whole))
            scored.starts[at] = number
            at += spoken_width(word.form)
            scored.ends[at] = number + 1
        return scored

    def _words(self, scored: _Scored, start: int, end: int) -> tuple[int, int] | None:
        first = scored.starts.get(self._placed.spoken(start))
        last = scored.ends.get(self._placed.spoken(end))
        return None if first is None or last is None or first >= last else (first, last)

    def likelihood(self, start: int, end: int, labels: tuple[str, ...]) -> float:
        """How sure a model is that just these labels lie here; 1 if no model has parsed them."""
        for scored in reversed(self.scored):
            if extent := self._words(scored, start, end):
                return scored.forest.likelihood(extent, labels)
        return 1.0


def _whole(element: Element) -> PlacedTree:
    """Place the whole tree that an element is in. A view's is not the one that lxml would give."""
    return PlacedTree([element, *element.iterancestors()][-1])
