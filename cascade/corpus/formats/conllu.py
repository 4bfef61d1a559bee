"""CoNLL-U. Rows that are no words are kept in attributes, where patterns do not meet them."""

import re
from collections.abc import Iterator, Sequence

from cascade.corpus.formats.base import (
    BLANK,
    Format,
    LeftOut,
    Lines,
    Part,
    Reading,
    blocks,
    mostly,
)
from cascade.corpus.formats.building import Builder, attribute, chunked, column, word
from cascade.corpus.formats.events import Word
from cascade.corpus.formats.sentences import Sentence, writer
from cascade.errors import counted, shortened

# The partial parser uses @head for something else.
_COLUMNS = ("id", "lemma", "upos", "pos", "feats", "dephead", "deprel", "deps", "misc")
_WIDTH = 10
_OTHER_ID = re.compile(r"\d+[-.]\d+")
_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){7,}|\d+(?: +\S+){5} +(?:\d+|_)(?: +\S+){3}")
_LAST_CHUNK = re.compile(r"(?:(?!_\|)(.+)\|)?Chunk=([BI]-[^| ]+)")
_BREAK = re.compile(r"[\t\r\n]")


def _resembles(lines: Sequence[str]) -> bool:
    return mostly(_ROW.fullmatch(line) for line in lines if line[0] != "#")


def _read(lines: Lines, reading: Reading) -> Iterator[Part]:
    for first, block in blocks(lines):
        comments = next((at for at, line in enumerate(block) if line[0] != "#"), len(block))
        start_tag = f"<s{_lines('comments', block[:comments])}>"
        numbers, rows, extras = _rows(first + comments, block[comments:], reading)
        chunks = _take_chunks(rows, reading.flat)
        words = list(map(_word, rows, extras))
        sentence = Builder(numbers[0] if numbers else first, start_tag)
        for number, xml in zip(numbers, chunked(words, chunks), strict=True):
            sentence.add(number, xml)
        yield sentence.part()


def _lines(name: str, lines: list[str]) -> str:
    return attribute(name, "\n".join(lines)) if lines else ""


def _rows(
    first: int, lines: list[str], reading: Reading
) -> tuple[list[int], list[list[str]], list[str]]:
    """For each word: its line, its columns, and the attributes for the other rows beside it."""
    numbers: list[int] = []
    others: list[str] = []
    rows, extras = [], []
    for number, line in enumerate(lines, first):
        row = line.rstrip(" ").split("\t")
        if len(row) != _WIDTH and line[0] != "#":
            found = counted(len(row), "column")
            message = f"conllu needs {_WIDTH} columns with tabs between, but this line has {found}"
            raise reading.error(number, message)
        if row[0] == str(len(numbers) + 1):
            if "" in row or row[1].isspace():
                raise reading.error(number, f"a column is empty; write {BLANK} for no value")
            numbers.append(number)
            rows.append(row)
            extras.append(_lines("rows-before", others))
            others = []
        elif line[0] == "#" or _OTHER_ID.fullmatch(row[0]):
            others.append(line)
        else:
            message = f"the ID is '{shortened(row[0])}', but word {len(numbers) + 1} is due"
            raise reading.error(number, message + "; is a blank line missing?" * (row[0] == "1"))
    if others and not rows:
        raise reading.error(first, "this sentence has no word")
    if others:
        extras[-1] += _lines("rows-after", others)
    return numbers, rows, extras


def _take_chunks(rows: list[list[str]], flat: bool) -> list[str]:
    """Take the chunk tags out of MISC, if writing would put them back just so."""
    if not any("Chunk=" in row[9] for row in rows):
        return []
    chunks, rests = ["O"], []
    for row in rows:
        found = _LAST_CHUNK.fullmatch(row[9])
        chunk, rest = (found[2], found[1] or BLANK) if found else ("O", row[9])
        if flat:
            chunk, rest = "O", "|".join(_without_chunk(rest)) or BLANK
        elif "Chunk=" in rest or (chunk[0] == "I" and chunk[2:] != chunks[-1][2:]):
            return []
        chunks.append(chunk)
        rests.append(rest)
    for row, rest in zip(rows, rests, strict=True):
        row[9] = rest
    return chunks[1:]


def _without_chunk(misc: str) -> list[str]:
    return [item for item in misc.split("|") if item != BLANK and not item.startswith("Chunk=")]


def _word(row: list[str], extra: str) -> str:
    form = row.pop(1)
    upos, xpos = row[2:4]
    if xpos == BLANK:
        row[3] = upos
    elif xpos == upos:  # or it would come back as no XPOS
        extra += column("xpos", xpos)
    return word(form, "".join(map(column, _COLUMNS, row)) + extra)


def _spell(sentence: Sentence, left_out: LeftOut) -> str:
    lines = _comments(sentence.attributes)
    is_as_read = _renumber(sentence.words, left_out)
    chunks = sentence.take_chunks(left_out)
    has_phrases = any(chunk != "O" for chunk in chunks)
    for number, (each, chunk) in enumerate(zip(sentence.words, chunks, strict=True), 1):
        take = each.attributes.pop
        if is_as_read and "rows-before" in each.attributes:
            lines.append(take("rows-before"))
        row = [str(number), each.form, each.take_lemma(), *_tags(each), take("feats", "")]
        row += take("dephead", ""), take("deprel", ""), take("deps", "") if is_as_read else ""
        row.append(_misc(each, chunk if has_phrases else None))
        if _BREAK.search("".join(row)):
            left_out["tabs and line breaks in values, now spaces"] += 1
            row = [_BREAK.sub(" ", value) for value in row]
        lines.append("\t".join([value or BLANK for value in row]))
        if is_as_read and "rows-after" in each.attributes:
            lines.append(take("rows-after"))
    return "\n".join(lines) + "\n\n" if lines else ""


def _comments(attributes: dict[str, str]) -> list[str]:
    if comments := attributes.pop("comments", ""):
        return [line if line.startswith("#") else f"# {line}" for line in comments.split("\n")]
    name = attributes.pop("xml:id", "") or attributes.pop("id", "")
    return [f"# sent_id = {_BREAK.sub(' ', name)}"] if name else []


def _renumber(words: list[Word], left_out: LeftOut) -> bool:
    """Whether the words have the numbers they came with. If not, their heads follow them."""
    ids = [each.attributes.get("id", "") for each in words]
    numbers = list(map(str, range(1, len(words) + 1)))
    if not any(map(str.isdigit, ids)):
        return True
    new = dict(zip(ids, numbers, strict=True)) | {"0": "0"}
    heads = {each.attributes.pop("id", "") and each.attributes.get("dephead") for each in words}
    if ids == numbers and heads <= {*new, None, ""}:
        return True
    for each in words:
        if head := each.attributes.pop("dephead", ""):
            each.attributes["dephead"] = new.get(head, "")
            left_out["heads that are no word of the sentence"] += head not in new
    return False


def _tags(each: Word) -> tuple[str, str]:
    """UPOS and XPOS."""
    attributes = each.attributes
    upos, xpos = attributes.pop("upos", ""), attributes.pop("xpos", "")
    if attributes.get("pos") == upos:
        del attributes["pos"]
        return upos, xpos
    return upos, xpos if xpos not in ("", upos) else each.take_tag() or xpos


def _misc(each: Word, chunk: str | None) -> str:
    misc = each.attributes.pop("misc", "")
    if each.attributes.get("join") == "right" and "SpaceAfter=" not in misc:
        del each.attributes["join"]
        misc = f"{misc}|SpaceAfter=No".removeprefix("|")
    if chunk is None:
        return misc
    items = _without_chunk(misc) if misc else []
    return "|".join(items if chunk == "O" else [*items, f"Chunk={chunk.replace('|', BLANK)}"])


FORMAT = Format("conllu", (".conllu",), _resembles, _read, writer(_spell), block="s")
