"""Corpora in other formats. Each is read as XML text, and written from XML text."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from cascade.base.errors import Problem, log
from cascade.document.reading import defaults
from cascade.document.words.readings import AMBIGUOUS
from cascade.formats import xml
from cascade.formats.base import LeftOut, WriteOptions, WrittenChunk, warn_of_problem, xml_of
from cascade.formats.guessing import FORMATS, check_name
from cascade.formats.origins import Origin
from cascade.formats.vertical.lines import COLUMNS, ENTITIES, NAME, SPELLING

#: Takes a list of what was left out, the format and the file.
OnLeftOut: TypeAlias = Callable[[str, str, str], None]
_IN_WORDS = {f"@{AMBIGUOUS}": "the mark on ambiguous words, whose readings stay joined by ;"}


def warn_of(things: str, format: str, file: str) -> None:
    """Warn of what a format could not hold of a file."""
    message = "%s: the conversion worked; only what the %s format cannot hold is left out: %s"
    if format == "vertical" and "@" in things:
        message += ". To write an attribute, name it among the --columns"
    log.warning(message, file, format, things)


def write_corpus(
    chunks: Iterable[str | WrittenChunk],
    format: str,
    file: str,
    columns: Sequence[str] = (),
    *,
    report: Callable[[Problem], None] = warn_of_problem,
    origin: Origin | None = None,
    on_left_out: OnLeftOut = warn_of,
) -> Iterator[str]:
    """XML text in a format. At the end, `on_left_out` is told what that could not hold of `file`.

    `report` gets the sentences that are faulty in that format, at the lines that `origin` tells.
    """
    if check_name(format) == xml.NAME:
        yield from map(defaults.left_out, map(xml_of, chunks))
        return
    options = WriteOptions(file, Counter(), columns, report, origin)
    target = FORMATS[format]
    yield from target.finish(target.written(chunks, options), origin.file if origin else file)
    if things := in_words(options.left_out):
        on_left_out(things, format, file)


def in_words(left_out: LeftOut) -> str:
    """List what was left out, the commonest first, but for the readers' own bookkeeping."""
    if not left_out.total():
        return ""
    from cascade.formats.conllu.rows import BOOKKEEPING  # a run on XML needs no format

    spelling = {f"@{name}" for name in (COLUMNS, ENTITIES, NAME, SPELLING, *BOOKKEEPING)}
    things = [
        f"{_IN_WORDS.get(thing, thing)} ({count:,})"
        for thing, count in sorted(left_out.items(), key=lambda item: (-item[1], item[0]))
        if count and thing not in spelling
    ]
    return ", ".join(things)
