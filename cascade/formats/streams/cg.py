"""The stream of VISL CG-3: a line for each word form, and an indented one for each reading."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from cascade.base.errors import Location, log, shortened
from cascade.document.words.sentence import Sentence
from cascade.document.words.tagged_readings import TEXT_AFTER, WORD_TAGS, Tagged
from cascade.formats.base import CutPoint, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.sentences import writer
from cascade.formats.streams.cohorts import (
    TEXT_BEFORE,
    Cohort,
    cut_points,
    form_of,
    sentence_chunks,
    take_analyses,
)

_FORM = re.compile(r'"<(.*?)>"(?:[ \t]+(.*))?')
_parsed = lru_cache(maxsize=1 << 14)(Tagged.parse)


def _resembles(lines: Sequence[str]) -> bool:
    forms = [at for at, line in enumerate(lines) if _FORM.fullmatch(line)]
    has_readings = any(_parse_reading(line) for at in forms for line in lines[at + 1 : at + 2])
    return (has_readings and 100 * len(forms) > len(lines)) or 2 * len(forms) > len(lines)


def _parse_reading(line: str) -> Tagged | None:
    return _parsed(line.strip(" \t")) if line.startswith(("\t", " ")) else None


def _cohorts(lines: Lines, before: list[str], options: ReadOptions) -> Iterator[Cohort]:
    """The lines that precede the first are put in `before`."""
    cohort, main_indent = None, 0
    for number, line in lines:
        if cohort and (tagged := _parse_reading(line)):
            indent = line.index('"')
            if cohort.readings and indent > main_indent:
                main = cohort.readings[-1]
                cohort.readings[-1] = main._replace(subs=(*main.subs, tagged))
            else:
                cohort.readings.append(tagged)
                main_indent = indent
        elif (found := _FORM.fullmatch(line)) and found[1].strip(" \t"):
            if cohort:
                yield cohort
            cohort = Cohort(number, found[1])
            if found[2]:
                cohort.attributes[WORD_TAGS] = found[2]
        elif line.startswith('"<'):
            raise options.error(number, f"""'{shortened(line)}' is not a word written "<form>\"""")
        elif cohort:
            if line.startswith("\t") and line.count('"') > 1:
                message = '%s: this is kept as text, since a reading is written "lemma" tag tag'
                log.warning(message, Location(options.file, number))
            cohort.text += line + "\n"
            cohort.is_last = cohort.is_last or not line.strip()
        else:
            before.append(line + "\n")
    if cohort:
        yield cohort
    elif "".join(before).strip():
        raise options.error(1, 'no line is a word written "<form>", so this is not a CG stream')


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    before: list[str] = []
    return sentence_chunks(_cohorts(lines, before, options), before, _note_text)


def _note_text(cohort: Cohort, is_last: bool) -> None:
    if cohort.text != _usual_text(is_last):
        cohort.attributes[TEXT_AFTER] = cohort.text


def _cut_points(lines: Lines, options: ReadOptions) -> Iterator[CutPoint]:
    without_readings = (each for each in lines if not each[1].startswith(("\t", " ")))
    return cut_points(_cohorts(without_readings, [], options))


def _usual_text(is_last: bool) -> str:
    return "\n" if is_last else ""


def _as_lines(text: str) -> str:
    return text + "\n" if text and not text.endswith("\n") else text


@lru_cache(maxsize=1 << 14)
def _reading_lines(readings: tuple[Tagged, ...]) -> str:
    return "".join(
        "\t" * depth + level.line().replace("\n", " ") + "\n"
        for reading in readings
        for depth, level in enumerate((reading, *reading.subs), 1)
    )


def _write_sentence(sentence: Sentence, _left_out: LeftOut) -> str:
    pieces = [_as_lines(sentence.attributes.pop(TEXT_BEFORE, ""))]
    for each in sentence.words:
        tags = each.attributes.pop(WORD_TAGS, "")
        text = each.attributes.pop(TEXT_AFTER, _usual_text(each is sentence.words[-1]))
        pieces.append(f'"<{form_of(each)}>" {tags}\n' if tags else f'"<{form_of(each)}>"\n')
        pieces += [_reading_lines(take_analyses(each)), _as_lines(text)]
    return "".join(pieces)


FORMAT = Format("cg", _resembles, _read, writer(_write_sentence), block="s", cut_points=_cut_points)
