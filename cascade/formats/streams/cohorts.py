"""What the streams of analysers share: words with readings, and no marks around sentences."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from cascade.document.words.model import Word, as_form
from cascade.document.words.sentence import Sentence
from cascade.document.words.tagged_readings import (
    TEXT_BEFORE,
    Tagged,
    new_attributes,
    tagged_readings,
    take_readings,
)
from cascade.formats import building
from cascade.formats.base import CutPoint, XmlChunk
from cascade.formats.building import SentenceBuilder, attribute, attributes

_SPACE = "xml:space"
_STOPS = ".!?…。！？؟।॥։።"
_CLOSERS = ")]}»”’"
#: A text without stops is cut all the same, so that it need not fit in memory.
_MOST_WORDS = 500


@dataclass(slots=True)
class Cohort:
    line: int
    form: str
    readings: tuple[Tagged, ...] = ()
    #: What stands between it and the next.
    text: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    #: Whether that text ends the sentence.
    is_last: bool = False
    column: int = 0


@lru_cache(maxsize=1 << 14)
def _spelled(readings: tuple[Tagged, ...]) -> str:
    return attributes(new_attributes(readings))


@lru_cache(maxsize=1 << 14)
def as_stored(readings: tuple[Tagged, ...]) -> tuple[Tagged, ...]:
    """Give readings as a writer finds them in a word's attributes, where spaces divide tags."""
    return without_origins(tagged_readings(new_attributes(readings)))


def without_origins(readings: tuple[Tagged, ...]) -> tuple[Tagged, ...]:
    return tuple(each._replace(origin=None) for each in readings)


def _in_sentences(cohorts: Iterable[Cohort]) -> Iterator[list[Cohort]]:
    """A sentence ends at a stop, with the stops and closing marks that follow it."""
    sentence: list[Cohort] = []
    has_stopped = False
    for cohort in cohorts:
        goes_on = not has_stopped or not cohort.form.strip(_STOPS + _CLOSERS)
        if sentence and (sentence[-1].is_last or not goes_on or len(sentence) >= _MOST_WORDS):
            yield sentence
            sentence, has_stopped = [], False
        sentence.append(cohort)
        has_stopped = has_stopped or (cohort.form[0] in _STOPS and not cohort.form.strip(_STOPS))
    if sentence:
        yield sentence


def sentence_chunks(
    cohorts: Iterable[Cohort], before: list[str], note_text: Callable[[Cohort, bool], None]
) -> Iterator[XmlChunk]:
    """The sentences as XML. Reading the first cohort puts the text that precedes it in `before`.

    `note_text` keeps the text after a cohort in its attributes. It is told if the cohort is last.
    """
    for sentence in _in_sentences(cohorts):
        text = attribute(TEXT_BEFORE, "".join(before)) if before else ""
        before.clear()
        builder = SentenceBuilder(sentence[0].line, f"<s{text}>")
        for cohort in sentence:
            note_text(cohort, cohort is sentence[-1])
            if not cohort.form.isalnum() and cohort.form != as_form(cohort.form):
                cohort.attributes[_SPACE] = "preserve"
            own = attributes(cohort.attributes) if cohort.attributes else ""
            xml = building.word(cohort.form, _spelled(cohort.readings) + own)
            builder.add(cohort.line, xml)
        yield builder.chunk()


def cut_points(cohorts: Iterable[Cohort]) -> Iterator[CutPoint]:
    """Find where each sentence but the first begins. The cohorts need no readings."""
    for sentence in islice(_in_sentences(cohorts), 1, None):
        yield CutPoint(sentence[0].line, sentence[0].column)


def take_text_before(sentence: Sentence) -> str:
    """Take the text before a sentence's words. One without words still has its line end."""
    return sentence.attributes.pop(TEXT_BEFORE, "" if sentence.words else "\n")


def form_of(word: Word) -> str:
    """Give a word's form. One that was read from a stream keeps all its spaces."""
    return word.text if word.attributes.pop(_SPACE, "") == "preserve" else word.form


def take_analyses(word: Word, as_read: tuple[Tagged, ...] = ()) -> tuple[Tagged, ...]:
    """Take a word's readings out of its attributes.

    The form stands in for a missing lemma, unless the word was read with an empty one.
    """
    pos = word.attributes.get("pos", "")
    for name in ("upos", "xpos"):  # it may be a copy of either
        if word.attributes.get(name) == pos:
            del word.attributes[name]
    if "lemma" not in word.attributes and (lemma := word.take_lemma()):
        word.attributes["lemma"] = lemma
    if as_read and not all(each.lemma for each in as_read):
        word.attributes.setdefault("lemma", "")
    has_lemma = "lemma" in word.attributes
    readings = take_readings(word.attributes)
    return readings if has_lemma else tuple(each._replace(lemma=word.form) for each in readings)
