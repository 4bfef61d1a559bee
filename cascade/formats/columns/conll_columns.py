"""What the columns of a CoNLL file hold, as its first lines show."""

import re
from collections.abc import Sequence
from statistics import mode

from cascade.formats.splitting import fields, mostly

FORM, TAG, CHUNK, ENTITY = "word", "pos", "chunk", "ner"
DOCUMENT_START = "-DOCSTART-"
#: A word's place in a chunk or an entity, in IOB1, IOB2, BIOES, BMES or BILOU.
SPAN_TAG = re.compile(r"O|[BIESMLU]-.+")

#: By the number of columns, and the number of those at the end that hold span tags.
_LAYOUTS = {
    (2, 0): (FORM, TAG),
    (2, 1): (FORM, CHUNK),
    (3, 1): (FORM, TAG, CHUNK),
    (3, 2): (FORM, CHUNK, ENTITY),
    (4, 2): (FORM, TAG, CHUNK, ENTITY),
    (5, 2): (FORM, "lemma", TAG, CHUNK, ENTITY),
}


def cells(line: str) -> list[str]:
    """Split a line into cells. Where tabs divide all the columns, a word may hold a space."""
    if "\t" in line:
        first, _, rest = line.strip(" \t").partition("\t")
        if " " in first.strip(" ") and not _ends_in_tag(first):
            return [first.strip(" "), *fields(rest)]
    return fields(line)


def _ends_in_tag(cell: str) -> bool:
    form, *others = fields(cell)
    return others[-1].isupper() and not form.isupper()


def sample(lines: Sequence[str]) -> list[list[str]]:
    """The rows that surely are words."""
    rows = [cells(line) for line in lines if line.strip()]
    return [row for row in rows if row[0] != DOCUMENT_START and not row[0].startswith("#")]


def layout(rows: Sequence[Sequence[str]]) -> Sequence[str] | None:
    """The names of the columns, if they are those of a shared task."""
    if not rows or _are_numbered(rows):
        return None
    width = mode(map(len, rows))
    full = [row for row in rows if len(row) == width]
    spans = 0
    while spans < width - 1 and mostly(SPAN_TAG.fullmatch(row[-1 - spans]) for row in full):
        spans += 1
    return _LAYOUTS.get((width, spans))


def _are_numbered(rows: Sequence[Sequence[str]]) -> bool:
    return len(rows) > 1 and mostly(row[0].isdecimal() for row in rows)
