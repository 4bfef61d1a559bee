"""XML needs no conversion, but it may need checking."""

import re
from collections.abc import Iterator, Sequence

from cascade.document.reading.checking import checked_body
from cascade.document.reading.expat_names import disguised
from cascade.document.reading.parsing import XmlText

NAME = "xml"
_START = re.compile(r"\s*<(?:[!?]|[^\W\d][\w:.·-]*(?:[\s>]|/>|\Z))")


def resembles(lines: Sequence[str]) -> bool:
    return not lines or bool(_START.match(disguised(lines[0])))


def unchanged(xml: XmlText) -> Iterator[str]:
    """The whole text, checked as it goes by: what a run with no steps would give."""
    yield xml.prolog
    yield from map(xml.restore, checked_body(xml))
