"""<cg>: a Constraint Grammar chooses among the readings of words, and edits them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import TypeAlias

from cascade.base.errors import CascadeError, Location, log
from cascade.base.memory import building
from cascade.cg import notation
from cascade.cg.cohorts import SPACING, Cohort, Reading
from cascade.cg.engine import Engine, Outcome
from cascade.cg.passes import Tried, Watcher
from cascade.cg.tags import Pattern, searcher
from cascade.document.document import Document
from cascade.document.editing.events import Matched, Observer, Scanned
from cascade.document.nodes import New, Node, tag_of
from cascade.document.words.model import Word
from cascade.document.words.sentence import read_texts, sentence_elements
from cascade.document.words.tagged_readings import (
    BLANK,
    FLUSH,
    JOINED,
    SPELLING,
    TEXT_AFTER,
    WORD_TAGS,
    Tagged,
    changes_for,
    new_attributes,
    tagged_readings,
)
from cascade.files.reading import read_text
from cascade.query.declarations import Body
from cascade.query.source import Source
from cascade.steps.base import Step
from cascade.steps.words import cg_edits
from cascade.steps.words.cg_stream_text import hand_on

_REMEMBERED = 1 << 15
_FILE_NAME = re.compile(r"[^\s;#]+\.\w+")
_Attributes: TypeAlias = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class CohortsScanned(Scanned):
    engine: Engine
    cohorts: list[Cohort]


class ConstraintGrammar(Step, tag="cg"):
    """Runs a grammar in the notation of VISL CG-3 on the words under each selected element."""

    grammar: Path | None
    inline: Body

    def prepare(self, source: Source) -> None:
        if bool(self.grammar) == bool(self.inline.text.strip()):
            raise CascadeError('<cg> needs either grammar="FILE" or the rules as its text')
        if _FILE_NAME.fullmatch(name := self.inline.text.strip()):
            raise CascadeError(f'the text of <cg> is its rules; name a file by grammar="{name}"')
        if self.grammar:
            text, start = read_text(self.grammar), Location(str(self.grammar), 1)
        else:
            text, start = self.inline.text, self.inline.start
        folder = self.grammar.parent if self.grammar else source.folder
        with building():
            self.engine = Engine(notation.parse(text, start, folder))
        if not self.engine.rules:
            log.warning("%s: the grammar has no rules", start)

    def apply(self, document: Document, node: Node) -> None:
        element, dialect = self.element(node), document.dialect
        # Windows may run across sentences, but only a sentence can put its words in order.
        with building():
            for top in sentence_elements(element, dialect) if dialect.order else [element]:
                for text in read_texts(top, dialect):
                    for words in _between_flushes([w for w in text.words if w.element is not None]):
                        self._disambiguate(document, words)

    def _disambiguate(self, document: Document, text: list[Word]) -> None:
        dialect, observer = document.dialect, document.journal.observer
        words = [word.elements[0] for word in text]
        if any(map(dialect.declares, ("pos", "lemma", "feats"))):
            attributes = [tuple(dialect.read(word).attributes.items()) for word in words]
        else:
            attributes = [tuple(word.items()) for word in words]
        reads_text, is_ltr = self.engine.reads_text, self.engine.grammar.is_left_to_right
        delimiters = self.engine.grammar.text_delimiters
        cohorts = [
            _cohort(word.form, own, element.tail if reads_text else "", is_ltr, delimiters)
            for word, element, own in zip(text, words, attributes, strict=True)
        ]
        if observer:
            observer(CohortsScanned(self.location, self.engine, cohorts))
        outcomes = self.engine.run(cohorts, _watcher(observer) if observer else None)
        for origin, cohort, _ in outcomes:
            if origin is None or cohort == cohorts[origin]:
                continue
            for name, value in _changes(attributes[origin], cohort.readings, is_ltr).items():
                document.set_value(words[origin], name, value)
            if cohort.form != cohorts[origin].form:
                cg_edits.respell(document, text[origin], cohort.form[2:-2])
        if [outcome.origin for outcome in outcomes] != list(range(len(words))):
            _add_and_remove(document, text, outcomes, delimiters)


def _watcher(observer: Observer) -> Watcher:
    def tell(tried: Tried) -> None:
        if tried.has_fired:
            observer(Matched(tried.rule.location, tried.cohort.form))

    return Watcher(tell)


@lru_cache(maxsize=_REMEMBERED)
def _cohort(
    form: str, items: _Attributes, tail: str | None, is_ltr: bool, delimiters: tuple[Pattern, ...]
) -> Cohort:
    """With an empty `tail`, the text after the word is of no interest."""
    attributes = dict(items)
    readings = tuple(map(_reading, _turned(tagged_readings(attributes), attributes, is_ltr)))
    text = "" if tail == "" else attributes.get(TEXT_AFTER) or attributes.get(BLANK) or tail or ""
    lines = attributes.get(TEXT_AFTER, "").splitlines(keepends=True) if delimiters else ()
    ends_window = any(_is_delimiter(delimiters, line) for line in lines)
    tags = tuple(attributes.get(WORD_TAGS, "").split())
    return Cohort(f'"<{form}>"', readings, text, tags, ends_window)


def _reading(tagged: Tagged) -> Reading:
    sub = None
    for level in reversed(tagged.subs):
        sub = Reading((f'"{level.lemma}"', *level.tags), sub)
    number = SPACING * (1 + (tagged.origin or 0))
    return Reading((f'"{tagged.lemma}"', *tagged.tags), sub, number, False, tagged.origin)


def _tagged(reading: Reading) -> Tagged:
    subs = reading.sub.levels() if reading.sub else ()
    below = tuple([Tagged(sub.tags[0][1:-1], sub.tags[1:]) for sub in subs])
    return Tagged(reading.tags[0][1:-1], reading.tags[1:], below, reading.origin)


@lru_cache(maxsize=_REMEMBERED)
def _changes(
    items: _Attributes, readings: tuple[Reading, ...], is_ltr: bool
) -> Mapping[str, str | None]:
    attributes = dict(items)
    return changes_for(attributes, _turned(map(_tagged, readings), attributes, is_ltr))


def _turned(readings: Iterable[Tagged], word: dict[str, str], is_ltr: bool) -> Iterable[Tagged]:
    """With SUBREADINGS = LTR, the levels of Apertium's a+b go the other way."""
    if not (is_ltr and JOINED in word.get(SPELLING, "")):
        return readings
    turned = []
    for reading in readings:
        main, *subs = *reversed(reading.subs), Tagged(reading.lemma, reading.tags)
        turned.append(Tagged(main.lemma, main.tags, tuple(subs), reading.origin))
    return turned


def _is_delimiter(delimiters: tuple[Pattern, ...], line: str) -> bool:
    return any(searcher(each)(line) for each in delimiters)


def _between_flushes(words: list[Word]) -> Iterator[list[Word]]:
    """Cut words where their stream says that no rule is to look across."""
    start = 0
    for end, word in enumerate(words, 1):
        text = word.attributes.get(TEXT_AFTER)
        if text and FLUSH in map(str.rstrip, text.split("\n")):
            yield words[start:end]
            start = end
    yield words[start:]


def _add_and_remove(
    document: Document, words: list[Word], outcomes: list[Outcome], delimiters: tuple[Pattern, ...]
) -> None:
    order: list[tuple[int | New, int]] = []
    previous = 0
    for origin, cohort, window_start in outcomes:
        if origin is None:
            tag = tag_of(words[max(previous, window_start)].elements[0])
            attributes = new_attributes([_tagged(reading) for reading in cohort.readings])
            order.append((New(tag, attributes, [cohort.form[2:-2]]), window_start))
        else:
            order.append((previous := origin, window_start))
    edits = cg_edits.planned(len(words), order)
    by_element = {words[at].elements[0]: edit for at, edit in edits.items()}
    hand_on(document, words, by_element, partial(_is_delimiter, delimiters))
    for at, edit in sorted(edits.items()):
        cg_edits.make(document, words[at], words[at + 1].form if at + 1 < len(words) else "", edit)
