r"""New markup as a query writes it: elements, templates, and `\w` for what was matched."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple, Self, TypeAlias

from cascade.base.errors import located
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import New, Node, Piece, namespace_of
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import Variables
from cascade.query.declarations import Content
from cascade.query.source import Source
from cascade.query.templates import Template, evaluate

_INDENTATION = re.compile(r"\A[ \t]*\n[ \t\n]*|[ \t]*\n[ \t\n]*\Z")


class Tag(NamedTuple):
    name: Name
    attributes: dict[str, Template]
    parts: "list[MarkupPart]"


MarkupPart: TypeAlias = str | XPath | Tag | None


class Markup(Content):
    """It is compiled in a second step, when its owner knows which variables there are."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.parts: list[MarkupPart] = []

    @classmethod
    def from_content(cls, source: Source) -> Self:
        return cls(source)

    def compile(self, variables: Collection[str] = ()) -> None:
        self.parts = list(_parts(self._source, variables))
        everything = list(_flattened(self.parts))
        #: The variables that it reads.
        self.variables = {
            v for part in everything if isinstance(part, XPath) for v in part.variables
        }
        self.uses_match = None in everything

    @property
    def keeps_text(self) -> bool:
        r"""Whether its content is elements and a single `\w`."""
        return list(_leaves(self.parts)) == [None]

    @cached_property
    def wrapping(self) -> Tag | None:
        r"""The element, if the markup is just one around `\w`."""
        match self.parts:
            case [Tag(_, _, [None]) as tag]:
                return tag
        return None

    def wrapper(self, namespace: str) -> New | None:
        r"""The element, if the markup is just an unvarying one around `\w`."""
        tag = self.wrapping
        if tag is None or any(value.constant is None for value in tag.attributes.values()):
            return None
        constant = {name: value.constant or "" for name, value in tag.attributes.items()}
        return New(tag.name.tag(namespace), constant, [], self._source.location)

    def filled_wrapper(self, document: Document, context: Node, variables: Variables | None) -> New:
        """That element, still empty, with attributes that may vary."""
        tag = self.wrapping
        assert tag
        values = {
            name: each.fill(document, context, variables) for name, each in tag.attributes.items()
        }
        return New(tag.name.tag(document.namespace), values, [], self._source.location)

    def build(
        self,
        document: Document,
        context: Node,
        matched: list[Piece],
        variables: Variables | None = None,
    ) -> list[Piece]:
        is_used = False

        def pieces(parts: list[MarkupPart]) -> list[Piece]:
            nonlocal is_used
            built: list[Piece] = []
            for part in parts:
                if part is None:
                    built += map(document.copy_of, matched) if is_used else matched
                    is_used = True
                elif isinstance(part, Tag):
                    attributes = {
                        name: value.fill(document, context, variables, matched)
                        for name, value in part.attributes.items()
                    }
                    tag = part.name.tag(document.namespace)
                    built.append(New(tag, attributes, pieces(part.parts), self._source.location))
                elif isinstance(part, XPath):
                    built.append(evaluate(part, document, context, variables))
                else:
                    built.append(part)
            return built

        return pieces(self.parts)


def _parts(source: Source, variables: Collection[str]) -> Iterator[MarkupPart]:
    text = source.element.text or ""
    for child in source.element:
        if isinstance(child.tag, str):  # a comment is the query's own
            yield from _text(text, source, variables)
            yield _tag(Source(child, source.file), variables)
            text = ""
        text += child.tail or ""
    yield from _text(text, source, variables)


def _text(text: str, source: Source, variables: Collection[str]) -> list[str | XPath | None]:
    text = text and _INDENTATION.sub("", text)
    return Template(text, source, variables, in_markup=True).parts if text else []


def _tag(source: Source, variables: Collection[str]) -> Tag:
    with located(source.location):
        attributes = {
            name: Template(value, source, variables, in_markup=True)
            for name, value in source.element.items()
        }
        name = Name(source.tag, namespace_of(source.element) or None)
        return Tag(name, attributes, list(_parts(source, variables)))


def _leaves(parts: list[MarkupPart]) -> Iterator[MarkupPart]:
    for part in parts:
        yield from _leaves(part.parts) if isinstance(part, Tag) else [part]


def _flattened(parts: list[MarkupPart]) -> Iterator[MarkupPart]:
    for part in parts:
        yield part
        if isinstance(part, Tag):
            yield from (inner for value in part.attributes.values() for inner in value.parts)
            yield from _flattened(part.parts)
