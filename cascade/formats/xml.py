"""XML needs no conversion, but it may need checking."""

import re
from collections.abc import Iterator, Sequence
from xml.parsers import expat

from cascade.base.errors import CascadeError, Location
from cascade.document.reading import prolog as prologs
from cascade.document.reading.expat_names import disguised
from cascade.document.reading.parsing import XmlText

NAME = "xml"
_START = re.compile(r"\s*<(?:[!?]|[^\W\d][\w:.·-]*(?:[\s>]|/>|\Z))")


def resembles(lines: Sequence[str]) -> bool:
    return not lines or bool(_START.match(disguised(lines[0])))


def unchanged(xml: XmlText) -> Iterator[str]:
    """The whole text, checked as it goes by: what a run with no steps would give."""
    chunks = checked(xml)
    yield next(chunks)  # the prolog
    yield from map(xml.restore, chunks)


def checked(xml: XmlText) -> Iterator[str]:
    """The same as it was read, before `restore`."""
    parser = expat.ParserCreate(namespace_separator="}")
    feed(parser, prologs.without_declarations(xml.prolog), xml.file)
    yield xml.prolog
    for chunk in xml.body:
        feed(parser, chunk, xml.file)
        yield chunk
    feed(parser, "", xml.file, is_last=True)


def feed(parser: expat.XMLParserType, text: str, file: str, is_last: bool = False) -> None:
    try:
        parser.Parse(disguised(text), is_last)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS:
            cause = "the file is empty, or ends inside an element"
        raise CascadeError(f"not well-formed XML: {cause}", Location(file, error.lineno)) from None
