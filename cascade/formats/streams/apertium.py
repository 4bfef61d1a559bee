"""Apertium's stream: ^form/lemma<tag>$, with blanks, [superblanks] and [[word-bound]] blanks."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from cascade.base.errors import shortened
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.document.words.tagged_readings import (
    AS_READ,
    BLANK,
    BOUND_BLANK,
    SPELLING,
    WORD_TAGS,
)
from cascade.formats.base import CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.conllu.rows import says_no_space
from cascade.formats.events import take_joins
from cascade.formats.sentences import writer
from cascade.formats.streams import lexical_units
from cascade.formats.streams.cohorts import (
    Cohort,
    cut_points,
    form_of,
    sentence_chunks,
    take_analyses,
    take_text_before,
)
from cascade.formats.streams.lexical_units import Unit

_INSIDE = r"(?:[^\\\]]++|\\.)*+"
_BOUND = rf"(?:\[\[(?!/\]){_INSIDE}\]\])"
#: Text, in which ^$ is no word. It stops before the word-bound blanks of a word.
_BLANK = rf"(?:[^\\^\[]++|\\.|\^\$|{_BOUND}++(?!\^(?!\$))|(?!{_BOUND})\[{_INSIDE}\])*+"
_TEXT = re.compile(_BLANK, re.S)
_TEXT_AND_WORD = re.compile(rf"({_BLANK})(?:({_BOUND}*+)\^((?:[^\\^$\n]++|\\[^\n])++)\$)?", re.S)
_SUPERBLANK_END = re.compile(rf"{_INSIDE}\]", re.S)
_ONLY_BOUND = re.compile(f"{_BOUND}*+", re.S)
_ANY_UNIT, _ANALYSIS = re.compile(r"\^[^^$]*+\$"), re.compile(r"<[^<>]++>|/\*")


def _resembles(lines: Sequence[str]) -> bool:
    text = "\n".join(lines)
    analysed = filter(_ANALYSIS.search, _ANY_UNIT.findall(text))
    return not text.lstrip().startswith("<") and 3 * sum(map(len, analysed)) > len(text)


@lru_cache(maxsize=1 << 14)
def _word(text: str) -> tuple[Unit, dict[str, str]] | None:
    """Read a unit, and find the attributes that its word needs beside those of its readings."""
    if not (unit := lexical_units.parse(text)):
        return None
    as_read = "" if lexical_units.is_usual(text, unit) else f"^{text}$"
    attributes = {SPELLING: unit.spelling, WORD_TAGS: unit.tags, AS_READ: as_read}
    return unit, {name: value for name, value in attributes.items() if value}


def _cohort(number: int, text: str, options: ReadOptions) -> Cohort:
    if not (word := _word(text)):
        raise options.error(number, f"'^{shortened(text)}$' has a reading that is not lemma<tag>")
    unit, attributes = word
    if not unit.form.strip(" \t"):
        raise options.error(number, f"'^{shortened(text)}$' has no word form")
    return Cohort(number, unit.form, unit.readings, "", attributes.copy())


def _pieces(lines: Lines, options: ReadOptions) -> Iterator[tuple[int, re.Match[str]] | str]:
    """Give the words with their lines, and the text between. A superblank may run over lines."""
    opened = 0
    for number, line in lines:
        line, at = line + "\n", 0
        if opened and (closing := _SUPERBLANK_END.match(line)):
            opened, at = 0, closing.end()
            yield closing[0]
        while not opened and at < len(line):
            found = _TEXT_AND_WORD.match(line, at)
            assert found
            yield found[1]
            at = found.end()
            if found[3]:
                yield number, found
            elif at < len(line):
                if line[at] == "^" or _SUPERBLANK_END.match(line, at):
                    raise options.error(number, f"'{shortened(line[at:-1])}' has no closing $")
                opened = number
        if opened:
            yield line[at:]
    if opened:
        raise options.error(opened, "this [ is never closed")


def _cohorts(
    lines: Lines,
    before: list[str],
    options: ReadOptions,
    read: Callable[[int, str, ReadOptions], Cohort] = _cohort,
) -> Iterator[Cohort]:
    """Read the cohorts. The text that precedes the first is put in `before`."""
    cohort, text = None, before
    for piece in _pieces(lines, options):
        if isinstance(piece, tuple):
            number, found = piece
            following = read(number, found[3], options)
            following.column = found.end(1)
            if found[2]:
                following.attributes[BOUND_BLANK] = found[2]
            if cohort:
                cohort.text = "".join(text)
                cohort.is_last = "\n\n" in cohort.text
                yield cohort
            cohort, text = following, []
        elif piece:
            text.append(piece)
    if cohort:
        cohort.text = "".join(text)
        if options.is_cut_in_line:
            cohort.text = cohort.text.removesuffix("\n")
        yield cohort
    elif "".join(before).strip():
        raise options.error(1, "no word is written ^form/reading$, as in Apertium's stream")


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    return cut_points(_cohorts(lines, [], options, _outline))


def _outline(number: int, text: str, options: ReadOptions) -> Cohort:
    """Read a word only if it may be a stop. Most show by their first letter that they are not."""
    return Cohort(number, text) if text[:1].isalnum() else _cohort(number, text, options)


def _usual_blank(is_last: bool) -> str:
    return "\n" if is_last else " "


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    before: list[str] = []
    return sentence_chunks(_cohorts(lines, before, options), before, _note_text)


def _note_text(cohort: Cohort, is_last: bool) -> None:
    if not cohort.text:
        cohort.attributes["join"] = "right"
    elif cohort.text != _usual_blank(is_last):
        cohort.attributes[BLANK] = cohort.text


def _as_blank(text: str) -> str:
    """Escape text that did not come from such a stream, if it holds the stream's marks."""
    return text if _TEXT.fullmatch(text) else lexical_units.escaped(text)


def _unit_text(word: Word) -> str:
    """Write a word, with its word-bound blanks."""
    take, bound = word.attributes.pop, ""
    if BOUND_BLANK in word.attributes and _ONLY_BOUND.fullmatch(word.attributes[BOUND_BLANK]):
        bound = take(BOUND_BLANK)
    as_read, spelling, tags = take(AS_READ, ""), take(SPELLING, ""), take(WORD_TAGS, "")
    old = _word(as_read[1:-1]) if as_read.startswith("^") else None
    unit = Unit(form_of(word), tags, take_analyses(word, old[0].readings if old else ()), spelling)
    text = lexical_units.respelled(unit, as_read[1:-1]) if old else lexical_units.spelled(unit)
    return f"{bound}^{text}$"


def _write_sentence(sentence: Sentence, _left_out: LeftOut) -> str:
    pieces = [_as_blank(take_text_before(sentence))]
    joins = take_joins(sentence.words)
    for at, each in enumerate(sentence.words):
        is_joined = at in joins or ("misc" in each.attributes and says_no_space(each))
        blank = "" if is_joined else _usual_blank(each is sentence.words[-1])
        if BLANK in each.attributes:
            blank = _as_blank(each.attributes.pop(BLANK))
        pieces += [_unit_text(each), blank]
    return "".join(pieces)


FORMAT = Format(
    "apertium", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points
)
