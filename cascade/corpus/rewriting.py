"""Writing a result as its corpus's file is written: in that encoding, and with that spacing."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain, takewhile
from operator import eq
from tempfile import TemporaryFile
from typing import IO

from cascade.base.errors import CascadeError, Location, holding_warnings, log, shortened
from cascade.corpus.opening import Source, open_corpus
from cascade.document.roundtrip.character_references import with_references
from cascade.files import encodings, respacing
from cascade.files.layout import FileLayout
from cascade.files.reading import CHUNK_BYTES, lines_of, read_chunks
from cascade.formats import write_corpus, xml
from cascade.formats.guessing import FORMATS
from cascade.formats.origins import Origin

#: How many characters a message shows before those that differ.
_CONTEXT = 30


@contextmanager
def spooled(chunks: Iterable[str]) -> Iterator[IO[str]]:
    """Put a text into a temporary file, from which it can be read more than once."""
    with TemporaryFile("w+", encoding="utf-8", newline="") as spool:
        spool.writelines(chunks)
        yield spool


def _chunks(spool: IO[str]) -> Iterator[str]:
    spool.seek(0)
    return iter(partial(spool.read, CHUNK_BYTES), "")


def _lines(spool: IO[str]) -> Iterator[respacing.Line]:
    spool.seek(0)
    return respacing.filled_lines(spool)


def laid_out(result: IO[str], format: str, source: Source, is_in_place: bool) -> Iterator[str]:
    """Give a result its source's line ends and, in the source's own format, its white space."""
    layout, chunks = source.layout, _chunks(result)
    if format == source.format == xml.NAME:
        return chunks  # XML is written with them anyway
    if format == source.format and source.path:
        return _respaced(result, source, is_in_place)
    return _ended(chunks, layout)


def _ended(chunks: Iterable[str], layout: FileLayout) -> Iterator[str]:
    return (chunk.replace("\n", layout.line_end) for chunk in chunks)


def _respaced(result: IO[str], source: Source, is_in_place: bool) -> Iterator[str]:
    """Write the source without an edit, too. That shows what its reader and writer change."""
    assert source.path
    layout = FileLayout()
    with ExitStack() as stack:
        with holding_warnings(lambda _: None):  # the run has given them
            own = stack.enter_context(spooled(map(layout.ended, read_chunks(source.path, layout))))
            unedited = stack.enter_context(spooled(_unedited(source)))
        if not layout.is_mixed and _are_same(own, unedited, layout.line_end):
            yield from _ended(_chunks(result), layout)
        elif found := respacing.difference(_lines(own), _lines(unedited)):
            _report(found, source, is_in_place)
            yield from _ended(_chunks(result), layout)
        else:
            texts = _lines(own), _lines(unedited), _lines(result)
            yield from respacing.respaced(*texts, layout.line_end)


def _unedited(source: Source) -> Iterator[str]:
    assert source.path
    corpus = open_corpus(source.path, source.format, columns=source.columns)
    if FORMATS[corpus.format].rewrite:  # it copies the lines that it has read
        return (line + "\n" for line in lines_of(corpus.chunks))
    origin = Origin(corpus.file, corpus.format)
    return write_corpus(corpus.xml.body, corpus.format, corpus.file, source.columns, origin=origin)


def _are_same(own: IO[str], unedited: IO[str], line_end: str) -> bool:
    own.seek(0)
    for chunk in _chunks(unedited):
        chunk = chunk.replace("\n", line_end)
        if own.read(len(chunk)) != chunk:
            return False
    return not own.read(1)


def _report(found: respacing.Difference, source: Source, is_in_place: bool) -> None:
    """Refuse a loss in place. Otherwise warn that the file does not come back as it was."""
    where = Location(source.name, found.line.number or 1)
    texts = [" ".join(text.split()) for text in (found.line.text, found.written)]
    same = sum(takewhile(bool, map(eq, *texts)))
    start = max(0, same - _CONTEXT)
    was, written = (repr("…" * (start > 0) + shortened(text[start:])) for text in texts)
    instead = written if found.written else "nothing"
    cause = f"this line has {was}, where the {source.format} format is written with {instead}"
    if found.is_loss and is_in_place:
        raise source.refusal(cause, where.line)
    log.warning("%s: %s; the file's own spelling and spacing are not kept", where, cause)


def encoded(chunks: Iterable[str], format: str, source: Source) -> Iterator[bytes]:
    """Encode a result as its source is, with its byte-order mark and its XML declaration."""
    layout, rest = source.layout, iter(chunks)
    start = next(rest, "").removeprefix("\ufeff")
    if format == xml.NAME:
        start = _declared(start, source)
    texts: Iterable[str] = chain(["\ufeff" * layout.has_mark, start], rest)
    if format == xml.NAME and not layout.encoding.startswith("utf"):
        texts = with_references(texts, layout.encoding)
    try:
        yield from encodings.encoded(texts, layout.encoding)
    except encodings.UnfitError as error:
        place = " in a name, a comment or an instruction" * (format == xml.NAME)
        raise CascadeError(
            f"line {error.line:,} of the result has {error.character!r}"
            f" (U+{ord(error.character):04X}){place}, which {layout.encoding} cannot hold. Nothing"
            " is written; for UTF-8, write elsewhere with -o OTHER, and no --keep-encoding",
            Location(source.name),
        ) from None


def _declared(start: str, source: Source) -> str:
    """Make the start of XML name the encoding, as the source did or as a parser needs it."""
    layout = source.layout
    if source.format == xml.NAME:
        return encodings.redeclared(start, layout.declared)
    if layout.encoding == "utf-8":
        return start
    label = encodings.label_of(layout.encoding, layout.has_mark)
    return f'<?xml version="1.0" encoding="{label}"?>{layout.line_end}{start}'
