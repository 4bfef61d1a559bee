"""<tag>: a model gives words the tags that they lack, or picks among their readings."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element, Node
from cascade.document.words.readings import AMBIGUOUS, Reading, as_attributes
from cascade.document.words.sentence import read_texts
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives, RankingStep, marking_last
from cascade.steps.words.outside_tags import NO_TAG, tally_bare_text, warn_of_bare_text

if TYPE_CHECKING:
    from cascade.learning.network.arrays import Array

#: The score of a lexicon's tag that the model has never seen.
_STRANGE = -1000.0


class _Option(NamedTuple):
    score: float
    attributes: dict[str, str | None]


class Tag(RankingStep, tag="tag"):
    """Gives words the tags that they lack, or picks among the readings that a lexicon left."""

    model: NamedModel
    backtrack: bool | None

    def prepare(self, source: Source) -> None:
        super().prepare(source)
        if self.best and self.backtrack is False:
            raise CascadeError(
                'best offers several alternatives, so it cannot go with backtrack="no"'
            )
        self.backtrack = bool(self.backtrack or self.best)
        self._tagger = tagger = self.model.tagger
        self._combinations = [dict(zip(tagger.tags, c, strict=True)) for c in tagger.combinations]

    def selected(self, document: Document) -> list[Node]:
        return [*self.selected_sentences(document)]

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        from cascade.learning.tags.sequences import best_first

        sentence = read_texts(self.element(node), document.dialect)[0]
        tally_bare_text(self, document, sentence)
        document.journal.checked = True
        words = {at: w.element for at, w in enumerate(sentence.words) if w.element is not None}
        given = {at: self._given(document, word) for at, word in words.items()}
        open_ = [at for at in words if len(given[at]) < len(self._tagger.tags)]
        if not open_:
            yield LAST
            return
        scores = self._tagger.scores(sentence.forms)
        options = [self._options(document, words[at], given[at], scores[at]) for at in open_]
        choices = best_first([[option.score for option in some] for some in options])
        for chosen, is_last in marking_last(choices):
            for at, some, number in zip(open_, options, chosen, strict=True):
                for name, value in some[number].attributes.items():
                    document.set_value(words[at], name, value)
            yield is_last

    def _given(self, document: Document, word: Element) -> dict[str, str]:
        """The tags that a word has, and that are not in doubt."""
        given = {}
        for kind, tags in self._tagger.tags.items():
            tag = document.dialect.value(word, kind) if word.attrib or len(word) else None
            # A universal tag only stands in for the language's own.
            is_stand_in = kind != "upos" and tag == word.get("upos") and tag not in tags
            if (
                tag not in NO_TAG
                and not is_stand_in
                and kind not in word.get(AMBIGUOUS, "").split()
            ):
                given[kind] = str(tag)
        return given

    def _options(
        self, document: Document, word: Element, given: dict[str, str], scores: "Array"
    ) -> list[_Option]:
        """List the ways to tag a word, the best first. Without backtracking, list only that."""
        readings = document.dialect.readings(word)
        if not given and not self.backtrack and len(readings) == 1:
            return [_Option(0.0, dict(self._combinations[scores.argmax()]))]
        groups: dict[tuple[tuple[str, str], ...], list[Reading]] = {}
        for reading in readings:
            tags = tuple((kind, reading[kind]) for kind in self._tagger.tags if reading.get(kind))
            groups.setdefault(tags, []).append(reading)
        options = [
            _Option(score, as_attributes(word, group) | added if tags else dict(added))
            for tags, group in groups.items()
            for score, added in self._completions(given | dict(tags), scores.tolist(), bool(tags))
        ]
        options.sort(key=lambda option: -option.score)
        return options if self.backtrack else options[:1]

    def _completions(
        self, given: dict[str, str], scores: Sequence[float], only_best: bool
    ) -> list[tuple[float, dict[str, str]]]:
        """The ways to add the other kinds of tag."""
        pairs = list(zip(scores, self._combinations, strict=True))
        fitting = [(score, tags) for score, tags in pairs if given.items() <= tags.items()]
        fitting = fitting or [(score + _STRANGE, tags) for score, tags in pairs]
        distinct: dict[tuple[tuple[str, str], ...], float] = {}
        for score, tags in sorted(fitting, key=lambda pair: -pair[0]):
            distinct.setdefault(tuple(item for item in tags.items() if item[0] not in given), score)
        completions = [(score, dict(added)) for added, score in distinct.items()]
        return completions[:1] if only_best else completions

    def conclude(self, tally: Tally) -> None:
        warn_of_bare_text(self, tally)
