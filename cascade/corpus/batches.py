"""Dividing a corpus into batches of work that any process can do."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from cascade.base.errors import CascadeError
from cascade.corpus.cutting import Siblings, Unit, cut_coarsely
from cascade.corpus.opening import Corpus
from cascade.document.names import Name
from cascade.document.words.model import HEADER
from cascade.formats.base import ReadOptions
from cascade.formats.guessing import FORMATS
from cascade.formats.stretches import stretches
from cascade.multiquery.program import Loaded

#: About the size of a batch. All its units are in memory at once.
_CHARACTERS = 1 << 16
#: Raw text has so many times more words for its size than the formats that annotate them.
_RAW_TEXT_DENSITY = 4


class Block(NamedTuple):
    """Whole sentences in a format other than XML. The worker converts them too."""

    text: str
    line: int
    format: str
    options: ReadOptions
    #: The format to write them in, if not XML.
    target: str | None
    #: How many came before it.
    number: int
    #: Whether a writer will ask where its sentences came from.
    wants_lines: bool


class Pieces(NamedTuple):
    """Units of XML, and the text between them."""

    parts: Sequence[str | Unit | Siblings] = ()
    #: Whether a writer will ask where its sentences came from.
    wants_lines: bool = False
    #: The format to write its sentences in, besides XML.
    target: str | None = None


Batch: TypeAlias = Pieces | Block


def comes_in_blocks(corpus: Corpus, query: Loaded) -> bool:
    format = FORMATS.get(corpus.format)
    if format is None or query.unit is None or (format.block, None) not in query.unit:
        return False
    if format.has_structure:  # any other element may be around the blocks
        has_header = any(f"<{HEADER}" in line for line in corpus.options.head)
        if len(query.unit) > 1 or query.warns_of_rest or query.looks_upward or has_header:
            return False
    return query.outside in (None, Name(HEADER))


def blocks(
    corpus: Corpus, wants_lines: bool, target: str | None, needs_order: bool = False
) -> Iterator[Batch]:
    """Divide a corpus that is not XML into blocks.

    Generated ids depend on where blocks end, and must not change between releases. A query that
    makes them `needs_order`, so it holds one unit at a time and has no use for smaller blocks.
    """
    is_smaller = corpus.format == "text" and not needs_order
    size = _CHARACTERS // _RAW_TEXT_DENSITY if is_smaller else _CHARACTERS
    found = stretches(corpus.chunks, FORMATS[corpus.format], corpus.options, size)
    for count, (text, line, reading) in enumerate(found):
        yield Block(text, line, corpus.format, reading, target, count, wants_lines)


def parts(
    corpus: Corpus, query: Loaded, wants_lines: bool = False, target: str | None = None
) -> Iterator[Batch]:
    batch: list[str | Unit | Siblings] = []
    size = 0
    try:
        for part in cut_coarsely(corpus.xml, query.unit, query.outside, query.warns_of_rest):
            batch.append(part if isinstance(part, str) else part._replace(fidelity=corpus.fidelity))
            size += len(part if isinstance(part, str) else part.text)
            if size >= _CHARACTERS // 2:
                yield Pieces(batch, wants_lines, target)
                batch, size = [], 0
    except CascadeError:
        yield Pieces(batch, wants_lines, target)  # what came before the fault has its say first
        raise
    yield Pieces(batch, wants_lines, target)
