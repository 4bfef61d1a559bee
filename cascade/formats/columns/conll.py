"""CoNLL-2000, 2002 and 2003: on each line a word, and its tag, chunk or named entity."""

import re
from collections.abc import Iterator, Sequence

from cascade.base.errors import counted, log, shortened
from cascade.document.words.sentence import Sentence
from cascade.formats.base import BLANK, Format, LeftOut, Lines, ReadOptions, XmlChunk
from cascade.formats.building import attributes, chunked, column, one_a_line, word
from cascade.formats.columns.conll_columns import (
    CHUNK,
    DOCUMENT_START,
    ENTITY,
    FORM,
    SPAN_TAG,
    TAG,
    cells,
    layout,
    sample,
)
from cascade.formats.lookalikes import are_tags
from cascade.formats.sentences import take_chunks, unspaced, writer
from cascade.formats.splitting import blocks, fields, mostly

#: The attributes of a sentence that hold the lines before its words.
_COMMENTS, _DOCUMENT = "conll-comments", "docstart"
_DESCRIPTIONS = {FORM: "a word", TAG: "a tag", CHUNK: "a chunk", ENTITY: "an entity"}
_NOTE = re.compile(r"new(?:doc|par)|\w+[=:].+")
#: Those lines must stay in one batch with their sentence.
_CUT = re.compile(rf"\n(?![ \t]*(?:#|{DOCUMENT_START}))[^\S\n]*\S.*\n[^\S\n]*\n")


def _resembles(lines: Sequence[str]) -> bool:
    rows = sample(lines)
    columns = layout(rows)
    if not columns or not mostly(len(row) == len(columns) for row in rows):
        return False
    full = [row for row in rows if len(row) == len(columns)]
    return CHUNK in columns or are_tags([row[1] for row in full], [row[0] for row in full])


def _columns(options: ReadOptions) -> Sequence[str]:
    rows = sample(options.head)
    if not rows:  # the only words may be hashtags
        rows = [row for row in map(cells, options.head) if row and SPAN_TAG.fullmatch(row[-1])]
    if columns := layout(rows) or options.columns:
        return columns
    if rows and len(rows[0]) > 1 and mostly(row[0].isdecimal() for row in rows):
        raise options.error(1, "the first column holds numbers; name the columns with --columns")
    if rows and mostly(len(row) > 3 for row in rows):
        message = "these are not the columns of CoNLL-2000, 2002 or 2003; name them with --columns"
        raise options.error(1, message)
    return FORM, TAG, CHUNK


def _read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    columns = _columns(options)
    notes: dict[str, list[str]] = {}
    for first, block in blocks(lines):
        rows: list[list[str]] = []
        for number, line in enumerate(block, first):
            row = cells(line)
            if row[0] == DOCUMENT_START:
                if rows:
                    yield _sentence(number - len(rows), rows, notes, columns, options)
                    rows, notes = [], {}
                notes.setdefault(_DOCUMENT, []).append(" ".join(fields(line)))
            elif not rows and _is_comment(row, columns):
                notes.setdefault(_COMMENTS, []).append(line.strip())
            elif fault := _fault(row, columns):
                raise options.error(number, fault)
            else:
                rows.append(row)
        if rows:
            yield _sentence(first + len(block) - len(rows), rows, notes, columns, options)
            notes = {}
    if notes:
        last = counted(sum(map(len, notes.values())), "line")
        log.warning("%s: left out %s that no sentence follows", options.file, last)


def _is_comment(row: Sequence[str], columns: Sequence[str]) -> bool:
    """The sign # and a hashtag are words, if their line has the columns of one."""
    if not row[0].startswith("#"):
        return False
    if _fault(row, columns):
        return True
    return row[0] == "#" and CHUNK not in columns and bool(_NOTE.fullmatch("".join(row[1:])))


def _fault(row: Sequence[str], columns: Sequence[str]) -> str | None:
    if len(row) != len(columns):
        *others, last = [_DESCRIPTIONS.get(name, name) for name in columns]
        wanted = f"{', '.join(others)} and {last}" if others else last
        return f"conll needs {wanted}, but this line has {counted(len(row), 'column')}"
    if CHUNK in columns and not SPAN_TAG.fullmatch(chunk := row[columns.index(CHUNK)]):
        return f"'{shortened(chunk)}' is no chunk tag such as B-NP, I-NP or O"
    return None


def _sentence(
    line: int,
    rows: list[list[str]],
    notes: dict[str, list[str]],
    columns: Sequence[str],
    options: ReadOptions,
) -> XmlChunk:
    values = dict(zip(columns, zip(*rows, strict=True), strict=True))
    forms, chunks = values.pop(FORM), values.pop(CHUNK, None)
    spelled = [[column(name, value) for value in values[name]] for name in values]
    words = [word(form, "".join(own)) for form, *own in zip(forms, *spelled, strict=True)]
    if chunks and not options.flat:
        words = chunked(words, chunks)
    return one_a_line(line, words, attributes({name: "\n".join(notes[name]) for name in notes}))


def _write_sentence(sentence: Sentence, left_out: LeftOut) -> str:
    if not sentence.words:
        return ""
    has_entities = any(ENTITY in each.attributes for each in sentence.words)
    lines = _notes(sentence, has_entities)
    for each, chunk in zip(sentence.words, take_chunks(sentence, left_out), strict=True):
        line = f"{unspaced(each.form, left_out)} {unspaced(each.take_tag(), left_out)} {chunk}"
        if has_entities:
            line += " " + _entity(each.attributes.pop(ENTITY, "O"), left_out)
        lines.append(line)
    return "\n".join(lines) + "\n\n"


def _entity(value: str, left_out: LeftOut) -> str:
    """A bare class, as taggers give it, is IOB1 without its I."""
    value = unspaced(value, left_out)
    if value == BLANK:
        return "O"
    return value if SPAN_TAG.fullmatch(value) else f"I-{value}"


def _notes(sentence: Sentence, has_entities: bool) -> list[str]:
    """The lines before the words."""
    lines = []
    for line in sentence.attributes.pop(_DOCUMENT, "").splitlines():
        lines.append(line if line.startswith(DOCUMENT_START) else DOCUMENT_START)
        if has_entities:  # CoNLL-2003 has a blank line here, and CoNLL-2002 has none
            lines.append("")
    for line in sentence.attributes.pop(_COMMENTS, "").splitlines():
        lines.append(line if line.startswith("#") else f"# {line}")
    return lines


FORMAT = Format("conll", _resembles, _read, writer(_write_sentence), block="s", cut=_CUT)
