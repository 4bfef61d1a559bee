"""What the streams of analysers share: words with readings, and no marks around sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from cascade.document.words.model import Word
from cascade.document.words.tagged_readings import Tagged, new_attributes, take_readings
from cascade.formats.base import CutPoint
from cascade.formats.building import attributes

#: On a sentence: the text before the first word of the stream.
TEXT_BEFORE = "text-before"
_STOPS = ".!?…。！？؟।॥։።"
_CLOSERS = ")]}»”’"
#: A text without stops is cut all the same, so that it need not fit in memory.
_MOST_WORDS = 500


@dataclass(slots=True)
class Cohort:
    line: int
    form: str
    readings: list[Tagged] = field(default_factory=list)
    #: What stands between it and the next.
    text: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    #: Whether that text ends the sentence.
    is_last: bool = False
    column: int = 0

    def xml_attributes(self) -> str:
        own = attributes(self.attributes) if self.attributes else ""
        return _spelled(tuple(self.readings)) + own


@lru_cache(maxsize=1 << 14)
def _spelled(readings: tuple[Tagged, ...]) -> str:
    return attributes(new_attributes(readings))


def in_sentences(cohorts: Iterable[Cohort]) -> Iterator[list[Cohort]]:
    """A sentence ends at a stop, with the stops and closing marks that follow it."""
    sentence: list[Cohort] = []
    has_stopped = False
    for cohort in cohorts:
        goes_on = not has_stopped or not cohort.form.strip(_STOPS + _CLOSERS)
        if sentence and (sentence[-1].is_last or not goes_on or len(sentence) >= _MOST_WORDS):
            yield sentence
            sentence, has_stopped = [], False
        sentence.append(cohort)
        has_stopped = has_stopped or not cohort.form.strip(_STOPS)
    if sentence:
        yield sentence


def cut_points(cohorts: Iterable[Cohort]) -> Iterator[CutPoint]:
    """The cohorts need no readings. The first sentence keeps the text before it."""
    for sentence in islice(in_sentences(cohorts), 1, None):
        yield CutPoint(sentence[0].line, sentence[0].column)


def form_of(word: Word) -> str:
    """Spaces count in a stream, unless they only lay out the XML."""
    return word.form if "\n" in word.text else word.text


def take_analyses(word: Word) -> tuple[Tagged, ...]:
    """A stream has no reading without a lemma, so the form stands in for one."""
    if "lemma" not in word.attributes and (lemma := word.take_lemma()):
        word.attributes["lemma"] = lemma
    has_lemma = "lemma" in word.attributes
    readings = take_readings(word.attributes)
    return readings if has_lemma else tuple(each._replace(lemma=word.form) for each in readings)
