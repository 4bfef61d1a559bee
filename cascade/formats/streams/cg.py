"""The stream of VISL CG-3: a line for each word form, and an indented one for each reading."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from cascade.base.errors import Location, log, shortened
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.document.words.tagged_readings import (
    AS_READ,
    EXIT,
    FLUSH,
    IGNORE,
    RESUME,
    TEXT_AFTER,
    TEXT_BEFORE,
    WORD_TAGS,
    Tagged,
)
from cascade.formats.base import CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.sentences import writer
from cascade.formats.streams.cohorts import (
    Cohort,
    as_stored,
    cut_points,
    form_of,
    sentence_chunks,
    take_analyses,
    without_origins,
)

_FORM = re.compile(r'"<(.*?)>"(?:[ \t]+(.*))?')
_SPACES = " \t"


class _Word(NamedTuple):
    """A word's lines, from that of its form to that of its last reading."""

    form: str
    tags: str
    readings: tuple[Tagged, ...]
    #: The lines of text that stand among them.
    text: str
    #: Whether they are written the same way without being remembered.
    is_usual: bool


def _resembles(lines: Sequence[str]) -> bool:
    forms = [at for at, line in enumerate(lines) if _FORM.fullmatch(line)]
    has_readings = any(_reading(line) for at in forms for line in lines[at + 1 : at + 2])
    return (has_readings and 100 * len(forms) > len(lines)) or 2 * len(forms) > len(lines)


def _reading(line: str) -> Tagged | None:
    return _indented(line) if line.startswith(("\t", " ")) else None


@lru_cache(maxsize=1 << 14)
def _indented(line: str) -> Tagged | None:
    return Tagged.parse(line.strip(_SPACES))


def _levels(lines: Iterable[str]) -> Iterator[tuple[str, Tagged | None, bool]]:
    """Give each line with its reading, if it is one, and whether that is a sub-reading."""
    main_indent = 0
    for line in lines:
        is_sub = False
        if reading := _reading(line):
            indent = line.index('"')
            is_sub = indent > main_indent > 0
            main_indent = main_indent if is_sub else indent
        yield line, reading, is_sub


@lru_cache(maxsize=1 << 14)
def _word(lines: tuple[str, ...]) -> _Word | None:
    """Read a word's lines. It is None if the first is no word form."""
    if not (found := _FORM.fullmatch(lines[0])):
        return None
    form, tags = found[1], found[2] or ""
    readings: list[Tagged] = []
    text, is_usual = [], lines[0] == _form_line(form, tags)
    for line, reading, is_sub in _levels(lines[1:]):
        if not reading:
            text.append(line + "\n")
        elif is_sub:
            readings[-1] = readings[-1]._replace(subs=(*readings[-1].subs, reading))
            is_usual = is_usual and ' + "' not in line  # that divides the parts of `sub`
        else:
            readings.append(reading)
        is_usual = is_usual and bool(readings) and _is_usual(line, len(readings[-1].subs))
    return _Word(form, tags, tuple(readings), "".join(text), is_usual)


@lru_cache(maxsize=1 << 14)
def _is_usual(line: str, depth: int) -> bool:
    reading = _reading(line)
    return bool(reading and reading.lemma and line == "\t" * (depth + 1) + reading.line())


def _cohort(number: int, own: list[str], after: list[str]) -> Cohort:
    """Make a cohort of a word's own lines, and the lines of text after them."""
    word = _word(tuple(own))
    assert word
    cohort = Cohort(number, word.form, word.readings, word.text)
    if word.tags:
        cohort.attributes[WORD_TAGS] = word.tags
    if not word.is_usual:
        cohort.attributes[AS_READ] = "\n".join(own)
    if after or word.text:
        cohort.text += "".join([line + "\n" for line in after])
        cohort.is_last = any(line.rstrip() in ("", FLUSH) for line in cohort.text[:-1].split("\n"))
    return cohort


def _cohorts(lines: Lines, before: list[str], options: ReadOptions) -> Iterator[Cohort]:
    """Read the cohorts. The lines that precede the first are put in `before`.

    All is text between the commands IGNORE and RESUME, and after EXIT.
    """
    own: list[str] = []
    text: list[str] = []
    start, takes_readings, command = 0, False, RESUME
    for number, line in lines:
        if command == RESUME and takes_readings and _reading(line):
            if text:
                own += text
                text = []
            own.append(line)
        elif command == RESUME and line.startswith('"<'):
            if not ((found := _FORM.fullmatch(line)) and found[1].strip(_SPACES)):
                message = f"""'{shortened(line)}' is not a word written "<form>\""""
                raise options.error(number, message)
            if own:
                yield _cohort(start, own, text)
            else:
                before += (line + "\n" for line in text)
            start, own, text, takes_readings = number, [line], [], True
        else:
            text.append(line)
            if line.startswith("<"):
                takes_readings = takes_readings and line.rstrip() != FLUSH
                if command != EXIT and line.rstrip() in (IGNORE, RESUME, EXIT):
                    command = line.rstrip()
            elif command == RESUME and takes_readings and line[:1] == "\t" and line.count('"') > 1:
                message = '%s: this is kept as text, since a reading is written "lemma" tag tag'
                log.warning(message, Location(options.file, number))
    if own:
        yield _cohort(start, own, text)
    elif commands := [line.rstrip() for line in text if line.rstrip() in (IGNORE, EXIT)]:
        raise options.error(1, f"{commands[0]} leaves no word of this stream to be read")
    elif "".join(text).strip():
        raise options.error(1, 'no line is a word written "<form>", so this is not a CG stream')


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    before: list[str] = []
    return sentence_chunks(_cohorts(lines, before, options), before, _note_text)


def _note_text(cohort: Cohort, is_last: bool) -> None:
    if cohort.text != _usual_text(is_last):
        cohort.attributes[TEXT_AFTER] = cohort.text


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    unindented = (each for each in lines if each[1][:1] not in _SPACES or not each[1].strip())
    return cut_points(_cohorts(unindented, [], options))


def _usual_text(is_last: bool) -> str:
    return "\n" if is_last else ""


def _as_lines(text: str) -> str:
    return text + "\n" if text and not text.endswith("\n") else text


def _form_line(form: str, tags: str) -> str:
    return f'"<{form}>" {tags}' if tags else f'"<{form}>"'


def _reading_line(level: Tagged) -> str:
    return level.line().replace("\n", " ")


@lru_cache(maxsize=1 << 14)
def _reading_lines(readings: tuple[Tagged, ...]) -> str:
    return "".join(
        "\t" * depth + _reading_line(level) + "\n"
        for reading in readings
        for depth, level in enumerate((reading, *reading.subs), 1)
    )


def _laid_out_like(model: list[str], reading: Tagged) -> list[str]:
    """Write a reading with the indents and line ends of another's lines."""
    lines: list[str] = []
    for depth, level in enumerate((reading._replace(subs=()), *reading.subs)):
        line = model[depth] if depth < len(model) else "\t" + lines[-1]
        if _reading(line) != level:
            line = line[: line.index('"')] + _reading_line(level) + line[len(line.rstrip(" \t")) :]
        lines.append(line)
    return lines


@lru_cache(maxsize=1 << 14)
def _edited_lines(old: tuple[str, ...], readings: tuple[Tagged, ...]) -> list[str]:
    """Write readings in the place of a word's old ones, so that only the differences show."""
    word = _word(old)
    assert word
    stored, readings = as_stored(word.readings), without_origins(readings)
    if readings == stored:
        return list(old[1:])
    # The lines of each old reading, and the text that follows it. The form has text too.
    blocks: list[list[str]] = []
    texts: list[list[str]] = [[]]
    for line, level, is_sub in _levels(old[1:]):
        if level and not is_sub:
            blocks.append([])
            texts.append([])
        (blocks if level else texts)[-1].append(line)
    lines, done = list[str](), 0
    for reading in readings:
        later = range(done, len(stored))
        alike = [at for at in later if stored[at] == reading]
        alike = alike or [at for at in later if stored[at].lemma == reading.lemma]
        at = alike[0] if alike else max(done - 1, 0)
        lines += (line for text in texts[done : at + 1] for line in text)
        done = at + 1
        if stored[at : at + 1] == (reading,):
            lines += blocks[at]
        else:
            lines += _laid_out_like(blocks[at] if blocks else ['\t""'], reading)
    return lines + [line for text in texts[done:] for line in text]


def _edited_word(as_read: str, form: str, tags: str, word: Word, text: str) -> str:
    """Write a word that was read with unusual lines, and the text after it."""
    lines = tuple(as_read.split("\n"))
    old = _word(lines)
    assert old
    first = lines[0] if (form, tags) == (old.form, old.tags) else _form_line(form, tags)
    if text.startswith(old.text):
        text = text.removeprefix(old.text)
    else:
        lines = (lines[0], *filter(_reading, lines[1:]))
    readings = take_analyses(word, old.readings)
    return "\n".join([first, *_edited_lines(lines, readings), _as_lines(text)])


def _write_sentence(sentence: Sentence, _left_out: LeftOut) -> str:
    pieces = [_as_lines(sentence.attributes.pop(TEXT_BEFORE, ""))]
    for each in sentence.words:
        form, tags = form_of(each), each.attributes.pop(WORD_TAGS, "")
        text = each.attributes.pop(TEXT_AFTER, _usual_text(each is sentence.words[-1]))
        as_read = each.attributes.pop(AS_READ, "")
        if as_read and _FORM.fullmatch(as_read.partition("\n")[0]):  # not Apertium's
            pieces.append(_edited_word(as_read, form, tags, each, text))
        else:
            pieces += [_form_line(form, tags), "\n", _reading_lines(take_analyses(each))]
            pieces.append(_as_lines(text))
    return "".join(pieces)


FORMAT = Format("cg", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points)
