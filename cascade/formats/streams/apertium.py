"""Apertium's stream: ^form/lemma<tag><tag>/lemma<tag>$, with blanks and [superblanks] between.

Readings are those that CG-3 sees in it: of a+b the last is the main one, and the invariable
part of a multiword (take<vblex># out) belongs to the lemma.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

from cascade.base.errors import CascadeError, shortened
from cascade.document.words.sentence import Sentence
from cascade.document.words.tagged_readings import BLANK, JOINED, SPELLING, Tagged
from cascade.formats.base import CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.conllu.rows import says_no_space
from cascade.formats.events import take_joins
from cascade.formats.sentences import writer
from cascade.formats.streams.cohorts import (
    TEXT_BEFORE,
    Cohort,
    cut_points,
    form_of,
    sentence_chunks,
    take_analyses,
)

_UNIT = re.compile(r"\^((?:\\.|[^\\^$])*+)\$")
_PLAIN_BLANK = re.compile(r"(?:\\.|[^\\^\[])*+", re.S)
_IN_SUPERBLANK = re.compile(r"(?:\\.|[^\\\]])*+", re.S)
_FIELD = re.compile(r"(?:^|/)((?:\\.|<[^<>]*>|[^\\/])*+)")
_PART = re.compile(r"((?:\\.|[^\\<])*+)((?:<(?:\\.|[^\\<>])+>)*+)(#(?:\\.|[^\\+<])*+)?(\+|$)")
_TAG = re.compile(r"<((?:\\.|[^\\<>])+)>")
_ESCAPED, _RESERVED = re.compile(r"\\(.)"), re.compile(r"[\\^$/<>@\[\]{}]")
_RESERVED_IN_TAG = re.compile(r"[\\^$<>]")
_ANALYSED = re.compile(r"\^[^^$]*(?:<[^<>]+>|/\*)[^^$]*\$")
#: The values of SPELLING. Without it a word is as lt-proc writes it, with # after the tags.
_NO_FORM, _IN_LEMMA = "no-form", "#-in-lemma"


def _resembles(lines: Sequence[str]) -> bool:
    text = "\n".join(lines)
    is_xml = text.lstrip().startswith("<")
    return not is_xml and 3 * sum(map(len, _ANALYSED.findall(text))) > len(text)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text


def _escaped(text: str, reserved: re.Pattern[str] = _RESERVED) -> str:
    return reserved.sub(r"\\\g<0>", text.replace("\n", " "))


@lru_cache(maxsize=1 << 14)
def _analysis(text: str) -> Tagged | None:
    parts: list[Tagged] = []
    at = 0
    while found := _PART.match(text, at):
        lemma = _unescaped(found[1] + (found[3] or ""))
        parts.append(Tagged(lemma, tuple(map(_unescaped, _TAG.findall(found[2])))))
        if not found[4]:
            return parts[-1]._replace(subs=tuple(reversed(parts[:-1])))
        at = found.end()
    return None


@lru_cache(maxsize=1 << 14)
def _analysis_text(reading: Tagged, spelling: str) -> str:
    parts = []
    for part in (*reversed(reading.subs), reading):
        lemma, queue = _escaped(part.lemma), ""
        if part.tags and _IN_LEMMA not in spelling and (at := lemma.find("#", 1)) > 0:
            lemma, queue = lemma[:at], lemma[at:]
        tags = "".join(f"<{_escaped(tag, _RESERVED_IN_TAG)}>" for tag in part.tags)
        parts.append(lemma + tags + queue)
    return "+".join(parts)


def _cohort(number: int, unit: str, options: ReadOptions) -> Cohort:
    form, *analyses = _FIELD.findall(unit)
    spelling = []
    if _TAG.search(_ESCAPED.sub("", form)) or not analyses:  # a tagger leaves out the form
        form, analyses, spelling = "", [form, *analyses], [_NO_FORM]
    readings = list(filter(None, map(_analysis, analyses)))
    if len(readings) < len(analyses):
        raise options.error(number, f"'^{shortened(unit)}$' has a reading that is not lemma<tag>")
    form = readings[0].lemma if spelling else _unescaped(form)
    if not form.strip(" \t"):
        raise options.error(number, f"'^{shortened(unit)}$' has no word form")
    if "#" in unit and [_analysis_text(each, "") for each in readings] != analyses:
        spelling.append(_IN_LEMMA)
    if "+" in unit and any(each.subs for each in readings):
        spelling.append(JOINED)
    return Cohort(number, form, readings, "", {SPELLING: " ".join(spelling)} if spelling else {})


def _pieces(lines: Lines, options: ReadOptions) -> Iterator[tuple[int, re.Match[str]] | str]:
    """The words with their lines, and the text between. A superblank may run over lines."""
    opened = 0
    for number, line in lines:
        line, at = line + "\n", 0
        while at < len(line):
            blank = (_IN_SUPERBLANK if opened else _PLAIN_BLANK).match(line, at)
            assert blank
            at = blank.end()
            mark = line[at : at + 1]
            if mark != "^":
                yield blank[0] + mark
                opened = {"[": number, "]": 0}.get(mark, opened)
                at += 1
            elif unit := _UNIT.match(line, at):
                yield blank[0]
                yield number, unit
                at = unit.end()
            else:
                raise options.error(number, f"'{shortened(line[at:-1])}' has no closing $")
    if opened:
        raise options.error(opened, "this [ is never closed")


def _cohorts(
    lines: Lines,
    before: list[str],
    options: ReadOptions,
    read: Callable[[int, str, ReadOptions], Cohort] = _cohort,
) -> Iterator[Cohort]:
    """Read the cohorts. The text that precedes the first is put in `before`."""
    cohort = None
    for piece in _pieces(lines, options):
        if isinstance(piece, tuple):
            number, unit = piece
            following = read(number, unit[1], options)
            following.column = unit.start()
            if cohort:
                cohort.is_last = "\n\n" in cohort.text
                yield cohort
            cohort = following
        elif cohort:
            cohort.text += piece
        elif piece:
            before.append(piece)
    if cohort:
        if options.is_cut_in_line:
            cohort.text = cohort.text.removesuffix("\n")
        yield cohort
    elif "".join(before).strip():
        raise options.error(1, "no word is written ^form/reading$, as in Apertium's stream")


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    return cut_points(_cohorts(lines, [], options, _outline))


def _outline(number: int, unit: str, options: ReadOptions) -> Cohort:
    """Read a word only if it may be a stop. Most show by their first letter that they are not."""
    return Cohort(number, unit) if unit[:1].isalnum() else _cohort(number, unit, options)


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
    with suppress(CascadeError):
        pieces = _pieces(enumerate(text.split("\n"), 1), ReadOptions(""))
        if all(isinstance(piece, str) for piece in pieces):
            return text
    return _RESERVED.sub(r"\\\g<0>", text)


def _write_sentence(sentence: Sentence, _left_out: LeftOut) -> str:
    pieces = [_as_blank(sentence.attributes.pop(TEXT_BEFORE, ""))]
    joins = take_joins(sentence.words)
    for at, each in enumerate(sentence.words):
        is_joined = at in joins or ("misc" in each.attributes and says_no_space(each))
        blank = "" if is_joined else _usual_blank(each is sentence.words[-1])
        if BLANK in each.attributes:
            blank = _as_blank(each.attributes.pop(BLANK))
        spelling, form = each.attributes.pop(SPELLING, ""), _escaped(form_of(each))
        fields = [_analysis_text(one, spelling) for one in take_analyses(each)] or [f"*{form}"]
        if _NO_FORM not in spelling:
            fields.insert(0, form)
        pieces.append(f"^{'/'.join(fields)}${blank}")
    return "".join(pieces)


FORMAT = Format(
    "apertium", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points
)
