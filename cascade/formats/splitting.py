"""Splitting a file into lines, blocks and fields, for the readers."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from cascade.files.reading import lines_of
from cascade.formats.base import Lines

_FIELD = re.compile(r"[^ \t]+")


def numbered(chunks: Iterable[str], first_line: int = 1) -> Lines:
    """The lines of a file, or of a piece of one, for a format's `read`."""
    return enumerate(lines_of(iter(chunks)), first_line)


def blocks(lines: Lines) -> Iterator[tuple[int, list[str]]]:
    """Each run of lines that are not blank, with the number of its first."""
    block: list[str] = []
    number = 0
    for number, line in lines:
        if line and not line.isspace():
            block.append(line)
        elif block:
            yield number - len(block), block
            block = []
    if block:
        yield number + 1 - len(block), block


def fields(line: str) -> list[str]:
    """Split at spaces and tabs. A no-break space belongs to its word."""
    return line.split() if line.isascii() else _FIELD.findall(line)


def mostly(answers: Iterable[object]) -> bool:
    """Whether over two thirds are true. A few faulty lines do not change a file's format."""
    counts = Counter(map(bool, answers))
    return counts[True] > 2 * counts[False]
