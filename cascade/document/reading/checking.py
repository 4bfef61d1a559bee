"""Checking with expat that XML text is well-formed, without building a tree."""

from collections.abc import Iterator
from xml.parsers import expat

from cascade.base.errors import CascadeError, Location
from cascade.document.reading import prolog as prologs
from cascade.document.reading.expat_names import disguised
from cascade.document.reading.parsing import XmlText


def checked_body(xml: XmlText) -> Iterator[str]:
    """The chunks of the body, each checked before it is given."""
    parser = expat.ParserCreate(namespace_separator="}")
    feed(parser, prologs.without_declarations(xml.prolog), xml.file)
    for chunk in xml.body:
        feed(parser, chunk, xml.file)
        yield chunk
    feed(parser, "", xml.file, is_last=True)


def feed(
    parser: expat.XMLParserType,
    text: str,
    file: str,
    is_last: bool = False,
    unfinished: str = "the file is empty, or ends inside an element",
) -> None:
    """Parse more text. `unfinished` is what to say if the file ends before its root does."""
    try:
        parser.Parse(disguised(text), is_last)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS:
            cause = unfinished
        raise CascadeError(f"not well-formed XML: {cause}", Location(file, error.lineno)) from None
