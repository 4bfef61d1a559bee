"""Rows that are no words are kept in attributes, where patterns do not meet them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from cascade.base.errors import counted, shortened
from cascade.formats.base import BLANK, Lines, ReadOptions, XmlChunk
from cascade.formats.building import attribute, chunked, column, on_lines, quotable, word
from cascade.formats.conllu import rows, trees
from cascade.formats.conllu.rows import FORM, ID, MISC, UPOS, XPOS, Columns, Row, without_chunk
from cascade.formats.splitting import blocks, mostly

_OTHER_ID = re.compile(r"\d+[-.]\d+")
#: A column or two amiss is for the reader to report. CoNLL-2009 has twelve or more.
_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){7,10}|\d+(?: +\S+){5} +(?:\d+|_)(?: +\S+){3}")
_LAST_CHUNK = re.compile(r"(?:(?!_\|)(.+)\|)?Chunk=([BI]-[^| ]+)")


@dataclass
class _Body:
    """A sentence without its opening comments."""

    words: list[Row] = field(default_factory=list)
    #: For each word: its line, and the attributes for the other rows beside it.
    lines: list[int] = field(default_factory=list)
    extras: list[str] = field(default_factory=list)
    #: Multiword tokens and empty nodes.
    others: list[Row] = field(default_factory=list)


def resembles(lines: Sequence[str]) -> bool:
    if lines and rows.DECLARATION.match(lines[0]):
        return True
    return mostly(_ROW.fullmatch(line) for line in lines if line[0] != "#")


def read(lines: Lines, options: ReadOptions) -> Iterator[XmlChunk]:
    columns = _columns(options)
    for first, block in blocks(lines):
        count = next(
            (at for at, line in enumerate(block) if not columns.is_comment(line)), len(block)
        )
        comments = block[:count]
        _check_declarations(first, comments, columns, options)
        body = _body(first + count, block[count:], columns, options)
        start_tag = f"<s{_lines('comments', comments)}{_notes(comments, body, columns)}>"
        _mark_joined_tokens(body)
        chunks = _take_chunks(body.words, options.flat)
        words = _words(body, columns)
        if chunks:
            words = chunked(words, chunks)
        yield on_lines(body.lines or [first], start_tag, words)


def _columns(options: ReadOptions) -> Columns:
    """The columns that the file's opening comments declare, or else the standard ones."""
    for number, line in enumerate(options.head, 1):
        if found := rows.DECLARATION.match(line):
            names = found[1].split()
            if "FORM" not in names:
                raise options.error(number, "global.columns has no FORM, so there are no words")
            if twice := [name for name in names if names.count(name) > 1]:
                raise options.error(number, f"global.columns has {shortened(twice[0])} twice")
            return rows.columns_of(found[1])
        if line.strip() and line[0] != "#":
            break
    return rows.columns_of("")


def _check_declarations(
    first: int, comments: list[str], columns: Columns, options: ReadOptions
) -> None:
    """Files that were joined repeat the declaration."""
    for number, line in enumerate(comments, first):
        if (found := rows.DECLARATION.match(line)) and tuple(found[1].split()) != columns.names:
            message = "these are not the columns that the file began with; split the file here"
            raise options.error(number, message)


def _lines(name: str, lines: list[str]) -> str:
    return attribute(name, "\n".join(lines)) if lines else ""


def _body(first: int, lines: list[str], columns: Columns, options: ReadOptions) -> _Body:
    body = _Body()
    waiting: list[str] = []
    width, has_ids = len(columns.names), "ID" in columns.names
    due_ids = rows.ids(len(lines))
    for number, line in enumerate(lines, first):
        if line[0] == "#" and columns.is_comment(line):
            waiting.append(line)
            continue
        values = line.rstrip(" ").split("\t")
        if len(values) != width:
            found = counted(len(values), "column")
            message = f"conllu needs {width} columns with tabs between, but this line has {found}"
            raise options.error(number, message)
        row = values if columns.is_standard else columns.row(values)
        due = due_ids[len(body.words)]
        if not has_ids:
            row[ID] = due
        if row[ID] == due:
            if not all(row) or not row[FORM].strip(" "):
                raise options.error(number, f"a column is empty; write {BLANK} for no value")
            body.words.append(row)
            body.lines.append(number)
            body.extras.append(_lines("rows-before", waiting) if waiting else "")
            waiting.clear()
        elif _OTHER_ID.fullmatch(row[ID]):
            body.others.append(row)
            waiting.append(line)
        else:
            message = f"the ID is '{shortened(row[ID])}', but word {due} is due"
            hint = "; is a blank line missing?" if row[ID] == "1" else ""
            raise options.error(number, message + hint)
    if waiting and not body.words:
        raise options.error(first, "this sentence has no word")
    if waiting:
        body.extras[-1] += _lines("rows-after", waiting)
    return body


def _notes(comments: list[str], body: _Body, columns: Columns) -> str:
    """The attributes that the writer needs of a sentence. Most sentences have none."""
    notes = "" if columns.is_standard else attribute(rows.COLUMNS, " ".join(columns.names))
    empty_nodes = [row for row in body.others if rows.word_before(row) is not None]
    notes += _lines(rows.EMPTY_NODES, list(map(columns.line, empty_nodes)))
    if (text := rows.stated_text(comments)) is not None:
        spelled = rows.spelled(body.words, body.others)
        if not rows.is_same_text(text, spelled):
            notes += attribute(rows.SPELLED, spelled)
    if flaws := trees.flaws(body.words, body.others):
        notes += attribute(rows.FLAWS, " ".join(flaws))
    return notes


def _mark_joined_tokens(body: _Body) -> None:
    if not body.others:
        return
    tokens = [row for row in body.others if rows.span(row)]
    joined = [row for row in tokens if row[FORM] == rows.joined_forms(row, body.words)]
    for number in {rows.span(row).start for row in joined}:
        body.extras[number - 1] += attribute(rows.JOINED, "yes")


def _take_chunks(rows: list[Row], flat: bool) -> list[str]:
    """Take the chunk tags out of MISC, if writing would put them back just so."""
    if "Chunk=" not in "\t".join([row[MISC] for row in rows]):
        return []
    chunks, rests = ["O"], []
    for row in rows:
        found = _LAST_CHUNK.fullmatch(row[MISC])
        chunk, rest = (found[2], found[1] or BLANK) if found else ("O", row[MISC])
        if flat:
            chunk, rest = "O", "|".join(without_chunk(rest)) or BLANK
        elif "Chunk=" in rest or (chunk[0] == "I" and chunk[2:] != chunks[-1][2:]):
            return []
        chunks.append(chunk)
        rests.append(rest)
    for row, rest in zip(rows, rests, strict=True):
        row[MISC] = rest
    return chunks[1:]


def _words(body: _Body, columns: Columns) -> list[str]:
    words = []
    for row, values, extra in zip(body.words, quotable(body.words), body.extras, strict=True):
        number, _, lemma, upos, xpos, feats, head, deprel, deps, misc = values[: MISC + 1]
        if xpos == BLANK:
            xpos = upos
            extra += column(rows.POS_DEFAULT, row[UPOS])
        elif xpos == upos or xpos in rows.UNIVERSAL_TAGS:
            extra += column("xpos", row[XPOS])  # or `pos` could be taken for a copy of UPOS
        if columns.other_attributes:
            extra = "".join(map(column, columns.other_attributes, row[MISC + 1 :])) + extra
        # Spelled out, since a loop over the columns takes three times as long.
        attributes = f' id="{number}"'
        if lemma != BLANK:
            attributes += f' lemma="{lemma}"'
        if upos != BLANK:
            attributes += f' upos="{upos}"'
        if xpos != BLANK:
            attributes += f' pos="{xpos}"'
        if feats != BLANK:
            attributes += f' feats="{feats}"'
        if head != BLANK:
            attributes += f' dephead="{head}"'
        if deprel != BLANK:
            attributes += f' deprel="{deprel}"'
        if deps != BLANK:
            attributes += f' deps="{deps}"'
        if misc != BLANK:
            attributes += f' misc="{misc}"'
        words.append(word(row[FORM], attributes + extra))
    return words
