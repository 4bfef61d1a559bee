"""Text with XPath in braces. What the XPath yields is always text."""

import re
from collections.abc import Collection, Iterator
from typing import Self

from cascade.base.errors import CascadeError, caret
from cascade.base.unicode import NOT_IN_XML
from cascade.document.document import Document
from cascade.document.nodes import Node, Piece, text_of
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import Variables
from cascade.query.source import Source

_OUTSIDE = re.compile(r"\{\{|\}\}|\\w|[${}]")
_INSIDE = re.compile(r""""[^"]*"|'[^']*'|[{}]""")
MATCHED = r"\w"


class Template:
    r"""Its parts are texts, XPaths and, in markup, None for `\w`."""

    def __init__(
        self, text: str, source: Source, variables: Collection[str] = (), in_markup: bool = False
    ) -> None:
        self.parts = [part for part in _parts(text, source, variables, in_markup) if part != ""]
        #: The text, if it is the same every time.
        self.constant = None
        if all(isinstance(part, str) for part in self.parts):
            self.constant = "".join(map(str, self.parts))

    @classmethod
    def from_attribute(cls, text: str, source: Source) -> Self:
        return cls(text, source)

    def fill(
        self,
        document: Document,
        context: Node,
        variables: Variables | None = None,
        matched: list[Piece] | None = None,
    ) -> str:
        if self.constant is not None:
            return self.constant
        text = ""
        for part in self.parts:
            if isinstance(part, XPath):
                text += evaluate(part, document, context, variables)
            else:
                text += text_of(matched or []) if part is None else part
        return text


def evaluate(xpath: XPath, document: Document, context: Node, variables: Variables | None) -> str:
    text = " ".join(xpath.strings(document, context, variables))
    if illegal := NOT_IN_XML.search(text):
        raise CascadeError(f"'{xpath.text}' yields U+{ord(illegal[0]):04X}, which XML forbids")
    return text


def _parts(
    text: str, source: Source, variables: Collection[str], in_markup: bool
) -> Iterator[str | XPath | None]:
    at = 0
    while mark := _OUTSIDE.search(text, at):
        yield text[at : mark.start()]
        at = mark.end()
        if mark[0] == MATCHED:
            yield None if in_markup else MATCHED
        elif mark[0] == "$":
            name = _variable_at(text[at:], variables)
            yield XPath(f"${name}", {}, source.folder, variables) if name else "$"
            at += len(name)
        elif mark[0] == "{":
            end = _closing_brace(text, mark.start())
            yield source.xpath(text[at:end], variables)
            at = end + 1
        elif mark[0] == "}":
            raise CascadeError(caret("this } closes nothing; write }} for a brace", text, at - 1))
        else:
            yield mark[0][0]
    yield text[at:]


def _variable_at(text: str, variables: Collection[str]) -> str:
    """The longest that starts the text, if any. A mark may be in its name or be added to it."""
    names = [name for name in variables if re.match(rf"{re.escape(name)}(?!\w)", text)]
    return max(names, key=len, default="")


def _closing_brace(text: str, opening: int) -> int:
    depth = 0
    for mark in _INSIDE.finditer(text, opening):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if not depth:
            return mark.start()
    raise CascadeError(caret("this { is never closed; write {{ for a brace", text, opening))
