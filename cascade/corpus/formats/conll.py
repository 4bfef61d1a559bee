"""CoNLL-2000: a word, its tag and its chunk on each line."""

import re
from collections.abc import Iterator, Sequence

from cascade.corpus.formats.base import (
    Format,
    LeftOut,
    Lines,
    Part,
    Reading,
    blocks,
    fields,
    mostly,
)
from cascade.corpus.formats.building import chunked, column, one_a_line, word
from cascade.corpus.formats.sentences import Sentence, unspaced, writer
from cascade.errors import counted, shortened

CHUNK = re.compile(r"O|[BI]-.+")


def _resembles(lines: Sequence[str]) -> bool:
    rows = list(map(fields, lines))
    return mostly(len(row) > 2 and CHUNK.fullmatch(row[-1]) for row in rows) or mostly(
        len(row) == 2 and row[1] == row[1].upper() and "/" not in row[1] for row in rows
    )


def _read(lines: Lines, reading: Reading) -> Iterator[Part]:
    # A file that is yet to be chunked has no third column.
    is_chunked = not mostly(len(fields(line)) == 2 for line in reading.head if line.strip())
    for first, block in blocks(lines):
        rows = list(map(fields, block))
        for number, row in enumerate(rows, first):
            if len(row) != 2 + is_chunked:
                wanted = "a word, a tag and a chunk" if is_chunked else "a word and a tag"
                found = counted(len(row), "column")
                raise reading.error(number, f"conll needs {wanted}, but this line has {found}")
            if is_chunked and not CHUNK.fullmatch(row[2]):
                message = f"'{shortened(row[2])}' is no chunk tag such as B-NP, I-NP or O"
                raise reading.error(number, message)
        words = [word(row[0], column("pos", row[1])) for row in rows]
        if is_chunked and not reading.flat:
            words = chunked(words, [row[2] for row in rows])
        yield one_a_line(first, words)


def _spell(sentence: Sentence, left_out: LeftOut) -> str:
    rows = [
        f"{unspaced(each.form, left_out)} {unspaced(each.take_tag(), left_out)} {chunk}\n"
        for each, chunk in zip(sentence.words, sentence.take_chunks(left_out), strict=True)
    ]
    return "".join(rows) + "\n" if rows else ""


FORMAT = Format("conll", (".conll",), _resembles, _read, writer(_spell), block="s")
