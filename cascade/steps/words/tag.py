"""<tag>: a model gives words the tags that they lack, or picks among their readings."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, Reading, as_attributes
from cascade.document.words.sentence import Sentence
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.asking import Asked, AskingStep
from cascade.steps.base import LAST, Alternatives, RankingStep, marking_last
from cascade.steps.words.outside_tags import NO_TAG, tally_bare_text, warn_of_bare_text

if TYPE_CHECKING:
    from cascade.learning.network.arrays import Array

#: The score of a lexicon's tag that the model has never seen.
_STRANGE = -1000.0
_Forms = tuple[str, ...]


class _Option(NamedTuple):
    score: float
    attributes: Mapping[str, str | None]


class Tag(AskingStep[_Forms, "Array"], RankingStep, tag="tag"):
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

    @property
    def is_sure(self) -> bool:
        return False

    def question(self, document: Document, sentence: Sentence) -> _Forms | None:
        elements = (word.element for word in sentence.words if word.element is not None)
        kinds = len(self._tagger.tags)
        is_open = any(len(self._given(document, word)) < kinds for word in elements)
        return tuple(sentence.forms) if is_open else None

    def answers(self, questions: Sequence[_Forms]) -> Sequence["Array"]:
        return self._tagger.states(questions)

    def annotate(self, document: Document, asked: Asked[_Forms, "Array"]) -> Alternatives:
        tally_bare_text(self, document, asked.sentence)
        document.journal.checked = True
        if asked.question is None:
            yield LAST
            return
        scores = self._tagger.scores(self.answer(asked))
        words = {
            at: w.element for at, w in enumerate(asked.sentence.words) if w.element is not None
        }
        if self.backtrack:
            yield from self._every_tagging(document, words, scores)
        else:
            self._write_best(document, words, scores)
            yield LAST

    def _write_best(self, document: Document, words: dict[int, Element], scores: "Array") -> None:
        likeliest = scores.argmax(1).tolist()
        for at, word in words.items():
            given = self._given(document, word)
            if not given and len(document.dialect.readings(word)) == 1:
                _write(document, word, self._combinations[likeliest[at]])
            elif len(given) < len(self._tagger.tags):
                _write(
                    document, word, self._options(document, word, given, scores[at])[0].attributes
                )

    def _every_tagging(
        self, document: Document, words: dict[int, Element], scores: "Array"
    ) -> Alternatives:
        from cascade.learning.tags.sequences import best_first

        given = {at: self._given(document, word) for at, word in words.items()}
        open_ = [at for at in words if len(given[at]) < len(self._tagger.tags)]
        options = [self._options(document, words[at], given[at], scores[at]) for at in open_]
        choices = best_first([[option.score for option in some] for some in options])
        for chosen, is_last in marking_last(choices):
            for at, some, number in zip(open_, options, chosen, strict=True):
                _write(document, words[at], some[number].attributes)
            yield is_last

    def _given(self, document: Document, word: Element) -> dict[str, str]:
        """The tags that a word has, and that are not in doubt."""
        given: dict[str, str] = {}
        if not (len(word) or word.keys()):
            return given
        for kind, tags in self._tagger.tags.items():
            tag = document.dialect.value(word, kind)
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
        """List the ways to tag a word, the best first."""
        groups: dict[tuple[tuple[str, str], ...], list[Reading]] = {}
        for reading in document.dialect.readings(word):
            tags = tuple((kind, reading[kind]) for kind in self._tagger.tags if reading.get(kind))
            groups.setdefault(tags, []).append(reading)
        options = [
            _Option(score, as_attributes(word, group) | added if tags else dict(added))
            for tags, group in groups.items()
            for score, added in self._completions(given | dict(tags), scores.tolist(), bool(tags))
        ]
        return sorted(options, key=lambda option: -option.score)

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


def _write(document: Document, word: Element, values: Mapping[str, str | None]) -> None:
    for name, value in values.items():
        document.set_value(word, name, value)
