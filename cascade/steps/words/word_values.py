"""The values that <tag> may give a word. It imports numpy, so it is loaded only for a model."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias

from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, Reading, as_attributes
from cascade.document.words.sentence import Sentence
from cascade.learning.examples import FEATS, LEMMA, NO_FEATS, UPOS
from cascade.learning.lemmas.lemmatizer import Lemmatizer, TaggedForm
from cascade.learning.tags.combinations import Values
from cascade.learning.tags.tagger import Tagger
from cascade.learning.tags.word_scores import WordScores
from cascade.steps.words.outside_tags import NO_TAG

#: What to write on a word. None removes an attribute.
Attributes: TypeAlias = Mapping[str, str | None]
_ONE_READING: Sequence[Reading] = ({},)


class Option(NamedTuple):
    score: float
    #: Finding a lemma takes time, and most options are never written.
    attributes: Callable[[], Attributes]


@dataclass(slots=True)
class _Word:
    element: Element
    at: int
    form: str
    #: The values that it has, and that are not in doubt.
    given: Values
    readings: Sequence[Reading]


class WordValues:
    def __init__(self, tagger: Tagger, lemmatizer: Lemmatizer | None, columns: list[str]) -> None:
        """`columns` are those to give. If the lemma is among them, there is a lemmatizer."""
        self._tagger, self._lemmatizer, self._columns = tagger, lemmatizer, columns
        #: The columns by which readings are told apart, and those that bear on the choice.
        self._deciding = list(dict.fromkeys([*tagger.tags, *columns]))
        self._evidence = list(dict.fromkeys([*tagger.combinations.columns, *columns]))
        self._has_only_tags = set(columns) <= set(tagger.tags)

    def given(self, document: Document, word: Element) -> Values:
        """Read the values that a word has, and that are not in doubt."""
        given: Values = {}
        if not (len(word) or word.keys()):
            return given
        in_doubt = word.get(AMBIGUOUS, "").split()
        for name in self._evidence:
            value = document.dialect.value(word, name)
            if (
                value not in NO_TAG
                and name not in in_doubt
                and not self._stands_in(word, name, value)
            ):
                given[name] = str(value)
        return given

    def _stands_in(self, word: Element, kind: str, tag: str | None) -> bool:
        """Whether a tag is the universal one, which only stands in for the language's own."""
        tags = self._tagger.tags
        return kind in tags and kind != UPOS and tag == word.get(UPOS) and tag not in tags[kind]

    def is_open(self, given: Values) -> bool:
        return any(name not in given for name in self._columns)

    def best(
        self, document: Document, sentence: Sentence, scores: WordScores
    ) -> Iterator[tuple[Element, Attributes]]:
        """Give the first of the `options` of each word, more quickly."""
        likeliest = scores.best_tags() if self._has_only_tags else scores.best()
        for word in self._open_words(document, sentence):
            if word.given or len(word.readings) > 1:
                yield word.element, self._options(word, scores, 1)[0].attributes()
            else:
                yield word.element, self._attributes(word, likeliest[word.at], ())

    def options(
        self, document: Document, sentence: Sentence, scores: WordScores
    ) -> dict[Element, list[Option]]:
        """List the ways to complete each word that lacks something, the best first."""
        words = self._open_words(document, sentence)
        return {word.element: self._options(word, scores, None) for word in words}

    def _open_words(self, document: Document, sentence: Sentence) -> Iterator[_Word]:
        for at, (word, form) in enumerate(zip(sentence.words, sentence.forms, strict=True)):
            if (element := word.element) is not None:
                if not (len(element) or element.keys()):  # as all are in a text without tags
                    yield _Word(element, at, form, {}, _ONE_READING)
                elif self.is_open(given := self.given(document, element)):
                    yield _Word(element, at, form, given, document.dialect.readings(element))

    def _options(self, word: _Word, scores: WordScores, most: int | None) -> list[Option]:
        groups: dict[tuple[tuple[str, str], ...], list[Reading]] = {}
        for reading in word.readings:
            # A reading without features says that there are none.
            values = {FEATS: NO_FEATS} if FEATS in reading else {}
            values |= {name: value for name, value in reading.items() if value}
            key = tuple((name, values[name]) for name in self._deciding if name in values)
            groups.setdefault(key, []).append(reading)
        options = []
        for key, readings in groups.items():
            known = word.given | dict(key)
            for score, values in islice(self._completions(word, scores, known), 1 if key else most):
                if self._lemmatizer and LEMMA in values and len(groups) > 1:
                    score += self._lemmatizer.score(
                        TaggedForm.of(word.form, values), nfc(values[LEMMA])
                    )
                options.append(
                    Option(score, partial(self._attributes, word, values, readings if key else ()))
                )
        return sorted(options, key=lambda option: -option.score)

    def _completions(
        self, word: _Word, scores: WordScores, known: Values
    ) -> Iterator[tuple[float, Values]]:
        """List the ways to add to the known values, as far as they differ in what is written."""
        listed = set()
        for score, values in scores.options(word.at, known, by_feats=not self._has_only_tags):
            if (written := tuple(map(values.get, self._columns))) not in listed:
                listed.add(written)
                yield score, values

    def _attributes(self, word: _Word, values: Values, readings: Sequence[Reading]) -> Attributes:
        """Spell out a choice: the readings that remain, and the values that the word lacks."""
        if self._lemmatizer and LEMMA not in values:
            values = values | {LEMMA: self._lemmatizer.lemma(TaggedForm.of(word.form, values))}
        added = {n: values[n] for n in self._columns if values[n] and n not in word.given}
        if added.get(FEATS) == NO_FEATS:
            del added[FEATS]
        return as_attributes(word.element, readings) | added if readings else added
