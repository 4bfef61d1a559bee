"""The stream of VISL CG-3: a line for each word form, and an indented one for each reading."""

import re
from collections.abc import Callable, Iterator, Sequence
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
    take_text_before,
    without_origins,
)

_FORM = re.compile(r'"<(.*?)>"(?:[ \t]+(.*))?')
#: Most readings are of this kind, which is quicker to read.
_SIMPLE_READING = re.compile(r'(\t++)"([^"+]++)"((?: [^\s"]++)*+)')
_SENTENCE_ENDS = frozenset({"", FLUSH})
_SPACES, _INDENTS = " \t", ("\t", " ")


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
    return Tagged.parse(line.strip(_SPACES)) if line.startswith(_INDENTS) else None


@lru_cache(maxsize=1 << 14)
def _indented(line: str) -> tuple[Tagged, int, bool] | None:
    """Read a reading's line. Give its indent too, and whether it is written the usual way."""
    if simple := _SIMPLE_READING.fullmatch(line):
        return Tagged(simple[2], tuple(simple[3].split())), len(simple[1]), True
    if not (reading := _reading(line)):
        return None
    indent = line.index('"')
    is_usual = line == "\t" * indent + reading.line() and bool(reading.lemma)
    return reading, indent, is_usual and ' + "' not in line  # that divides the parts of `sub`


@lru_cache(maxsize=1 << 14)
def _form(line: str) -> tuple[str, str, bool] | None:
    """Read the line of a word form. Give its tags too, and whether it is written the usual way."""
    if not ((found := _FORM.fullmatch(line)) and found[1].strip(_SPACES)):
        return None
    form, tags = found[1], found[2] or ""
    return form, tags, line == _form_line(form, tags)


@lru_cache(maxsize=1 << 14)
def _word(lines: tuple[str, ...]) -> _Word:
    """Read a word's lines, of which the first is that of its form."""
    first = _form(lines[0])
    assert first
    form, tags, is_usual = first
    readings: list[Tagged] = []
    text, main_indent = [], 0
    for line in lines[1:]:
        if not (found := _indented(line)):
            text.append(line + "\n")
            continue
        reading, indent, has_usual_line = found
        if indent > main_indent > 0:
            readings[-1] = readings[-1]._replace(subs=(*readings[-1].subs, reading))
        else:
            readings.append(reading)
            main_indent = indent
        is_usual = is_usual and has_usual_line and indent == len(readings[-1].subs) + 1
    return _Word(form, tags, tuple(readings), "".join(text), is_usual and not text)


def _cohort(number: int, own: list[str], after: list[str]) -> Cohort:
    """Make a cohort of a word's own lines, and the lines of text after them."""
    form, tags, readings, text, is_usual = _word(tuple(own))
    cohort = Cohort(number, form, readings, text)
    if tags:
        cohort.attributes[WORD_TAGS] = tags
    if not is_usual:
        cohort.attributes[AS_READ] = "\n".join(own)
    if after:
        cohort.text += "\n".join(after) + "\n"
    if cohort.text:
        cohort.is_last = _ends_sentence(cohort.text[:-1].split("\n"))
    return cohort


def _outline(number: int, own: list[str], after: list[str]) -> Cohort:
    """Make a cohort that only tells whether it ends a sentence."""
    form = own[0] if own[0][2].isalnum() else _word((own[0],)).form  # most are plainly no stops
    return Cohort(number, form, is_last=bool(after) and _ends_sentence(after))


def _ends_sentence(text: list[str]) -> bool:
    return not _SENTENCE_ENDS.isdisjoint(map(str.rstrip, text))


def _cohorts(
    lines: Lines,
    before: list[str],
    options: ReadOptions,
    read: Callable[[int, list[str], list[str]], Cohort] = _cohort,
) -> Iterator[Cohort]:
    """Read the cohorts. The lines that precede the first are put in `before`.

    All is text between the commands IGNORE and RESUME, and after EXIT.
    """
    own: list[str] = []
    text: list[str] = []
    start, takes_readings, is_read, has_exited = 0, False, True, False
    for number, line in lines:
        if takes_readings and line[:1] in _SPACES and is_read and _indented(line):
            if text:
                own += text
                text = []
            own.append(line)
        elif is_read and line.startswith('"<'):
            if not _form(line):
                message = f"""'{shortened(line)}' is not a word written "<form>\""""
                raise options.error(number, message)
            if own:
                yield read(start, own, text)
            else:
                before += (line + "\n" for line in text)
            start, own, text, takes_readings = number, [line], [], True
        else:
            text.append(line)
            if line.startswith("<"):
                command = line.rstrip()
                takes_readings &= command != FLUSH
                has_exited |= command == EXIT
                is_read = not has_exited and (command == RESUME or (is_read and command != IGNORE))
            elif is_read and takes_readings and line[:1] == "\t" and line.count('"') > 1:
                message = '%s: this is kept as text, since a reading is written "lemma" tag tag'
                log.warning(message, Location(options.file, number))
    if own:
        yield read(start, own, text)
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
    return cut_points(_cohorts(unindented, [], options, _outline))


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
    stored, readings = as_stored(word.readings), without_origins(readings)
    if readings == stored:
        return list(old[1:])
    # The lines of each old reading, and the text that follows it. The form has text too.
    blocks: list[list[str]] = []
    texts: list[list[str]] = [[]]
    for line in old[1:]:
        is_reading = _indented(line) is not None
        if is_reading and not (blocks and line.index('"') > blocks[-1][0].index('"')):
            blocks.append([])
            texts.append([])
        (blocks if is_reading else texts)[-1].append(line)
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
    first = lines[0] if (form, tags) == (old.form, old.tags) else _form_line(form, tags)
    if text.startswith(old.text):
        text = text.removeprefix(old.text)
    else:
        lines = (lines[0], *filter(_reading, lines[1:]))
    readings = take_analyses(word, old.readings)
    return "\n".join([first, *_edited_lines(lines, readings), _as_lines(text)])


def _write_sentence(sentence: Sentence, _left_out: LeftOut) -> str:
    pieces = [_as_lines(take_text_before(sentence))]
    for each in sentence.words:
        form, tags = form_of(each), each.attributes.pop(WORD_TAGS, "")
        text = each.attributes.pop(TEXT_AFTER, _usual_text(each is sentence.words[-1]))
        as_read = each.attributes.pop(AS_READ, "")
        if as_read and _form(as_read.partition("\n")[0]):  # not Apertium's
            pieces.append(_edited_word(as_read, form, tags, each, text))
        else:
            readings = _reading_lines(take_analyses(each))
            pieces.append(f"{_form_line(form, tags)}\n{readings}{_as_lines(text)}")
    return "".join(pieces)


FORMAT = Format("cg", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points)
