"""From the XML text that a writer is given, back to the user's file."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from cascade.base.errors import Location
from cascade.document.nodes import Element
from cascade.document.reading.tag_patterns import OPAQUE, tag_name
from cascade.document.words.dialect import PLAIN, Dialect

if TYPE_CHECKING:
    from cascade.formats.base import SourceText

#: What stands for the name of a file when a script passes lists of words.
GIVEN_SENTENCES = "<sentences>"


def _names(own: tuple[str, ...]) -> tuple[str, ...]:
    """Steps may add plain sentences to any dialect."""
    return tuple(dict.fromkeys((*own, *PLAIN.sentence)))


@cache
def _tags(own: tuple[str, ...]) -> list[str]:
    return [f"{{*}}{name}" for name in _names(own)]


@cache
def _start_tag(own: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(f"{OPAQUE}|<(?P<name>{tag_name(_names(own))})", re.S)


def sentence_elements(root: Element, dialect: Dialect) -> Iterator[Element]:
    return root.iter(_tags(dialect.sentence))


def sentence_lines(text: str, line: int, dialect: Dialect = PLAIN) -> Iterator[int]:
    """The line of each sentence's start tag, in XML text that begins on `line`."""
    counted_to = 0
    for tag in _start_tag(dialect.sentence).finditer(text):
        if tag["name"]:
            line += text.count("\n", counted_to, tag.start())
            counted_to = tag.start()
            yield line


class Origin:
    """Edits and layout move lines. Until text is added, every line is taken to be in place."""

    def __init__(
        self,
        file: str,
        format: str = "xml",
        dialect: Dialect = PLAIN,
        source: "SourceText | None" = None,
    ) -> None:
        #: The file's text, if a writer is to follow it.
        self.source = source
        self.file, self.format, self.dialect = file, format, dialect
        self._written, self._read = array("L"), array("L")
        self._line = 1

    @property
    def is_users_xml(self) -> bool:
        """XML that Cascade has made, from another format or from lists, needs no dialect."""
        return self.format == "xml" and self.file != GIVEN_SENTENCES

    def add(self, text: str, lines: Iterable[int]) -> None:
        """The next piece of the text, and the lines in the file of the sentences in it."""
        in_text = sentence_lines(text, self._line, self.dialect)
        for written, read in zip(in_text, lines, strict=False):
            self._written.append(written)
            self._read.append(read)
        self._line += text.count("\n")

    def locate(self, line: int) -> Location:
        """Where the sentence on this line of the text came from."""
        if not self._written:
            return Location(self.file, line or None)
        at = bisect_left(self._written, line)
        is_known = at < len(self._written) and self._written[at] == line
        return Location(self.file, (self._read[at] or None) if is_known else None)
