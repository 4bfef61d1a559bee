"""<tag>: a model gives words the values that they lack, or picks among their readings."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Self

from cascade.base.errors import CascadeError, unknown
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Element
from cascade.document.words.sentence import Sentence
from cascade.query.models import NamedModel
from cascade.query.source import Source
from cascade.steps.asking import Asked, AskingStep
from cascade.steps.base import LAST, Alternatives, RankingStep, marking_last
from cascade.steps.words.outside_tags import tally_bare_text, warn_of_bare_text

if TYPE_CHECKING:
    from cascade.learning.network.arrays import Array

_Forms = tuple[str, ...]
_ALL, _COLUMNS = "all", ("pos", "upos", "feats", "lemma")


class Columns(tuple[str, ...]):
    """The setting `gives`: some of the columns, or "all"."""

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        for name in text.split() or [""]:
            if "," in name:
                raise CascadeError("put spaces between the names, not commas")
            if name in ("dephead", "deprel"):
                raise CascadeError(f"{name} is given by <attach>, not by <tag>")
            if name not in (_ALL, *_COLUMNS):
                raise CascadeError(unknown("value", name, (_ALL, *_COLUMNS)))
        return cls(text.split())


class Tag(AskingStep[_Forms, "Array"], RankingStep, tag="tag"):
    """Gives words the tags, features and lemmas that they lack, or picks among their readings."""

    model: NamedModel
    gives: Columns | None
    backtrack: bool | None

    def prepare(self, source: Source) -> None:
        from cascade.steps.words.word_values import WordValues

        super().prepare(source)
        if self.best and self.backtrack is False:
            raise CascadeError(
                'best offers several alternatives, so it cannot go with backtrack="no"'
            )
        self.backtrack = bool(self.backtrack or self.best)
        self._tagger = self.model.tagger
        columns = self._columns()
        lemmatizer = self.model.model.lemmatizer if "lemma" in columns else None
        self._values = WordValues(self._tagger, lemmatizer, columns)

    def _columns(self) -> list[str]:
        """List the columns to give. The model must have been learned from each that is named."""
        name, learned = self.model.name, self.model.model.columns
        named = [column for column in self.gives or () if column != _ALL]
        for column in named:
            if column not in learned:
                has = f"it has only {' '.join(learned)}" if learned else "it has only heads"
                raise CascadeError(f"the model '{name}' was learned without {column}; {has}")
        if self.gives and _ALL not in self.gives:
            return [column for column in learned if column in named]
        if columns := learned if self.gives else list(self._tagger.tags):
            return columns
        raise CascadeError(f"the model '{name}' was learned from words without tags")

    @property
    def is_sure(self) -> bool:
        return False

    def question(self, document: Document, sentence: Sentence) -> _Forms | None:
        elements = (word.element for word in sentence.words if word.element is not None)
        is_open = any(self._values.is_open(self._values.given(document, e)) for e in elements)
        return tuple(sentence.forms) if is_open else None

    def answers(self, questions: Sequence[_Forms]) -> Sequence["Array"]:
        return self._tagger.states(questions)

    def annotate(self, document: Document, asked: Asked[_Forms, "Array"]) -> Alternatives:
        from cascade.learning.tags.sequences import best_first

        tally_bare_text(self, document, asked.sentence)
        document.journal.checked = True
        if asked.question is None:
            yield LAST
            return
        scores = self._tagger.scores(asked.question, self.answer(asked))
        if not self.backtrack:
            for word, attributes in self._values.best(document, asked.sentence, scores):
                _write(document, word, attributes)
            yield LAST
            return
        options = self._values.options(document, asked.sentence, scores)
        choices = best_first([[option.score for option in some] for some in options.values()])
        for chosen, is_last in marking_last(choices):
            for (word, some), number in zip(options.items(), chosen, strict=True):
                _write(document, word, some[number].attributes())
            yield is_last

    def conclude(self, tally: Tally) -> None:
        warn_of_bare_text(self, tally)


def _write(document: Document, word: Element, values: Mapping[str, str | None]) -> None:
    for name, value in values.items():
        document.set_value(word, name, value)
