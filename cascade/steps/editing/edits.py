"""<set>, <rename>, <remove> and <insert>."""

import re
from collections.abc import Callable
from typing import Literal

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import (
    Attribute,
    Element,
    Node,
    Piece,
    Text,
    content,
    is_element,
    last_child,
    string_value,
)
from cascade.document.words.feature_lists import FEATS, is_ambiguous, with_feature
from cascade.document.words.readings import as_attributes, readings_of
from cascade.query.declarations import default
from cascade.query.markup import Markup
from cascade.query.source import Source
from cascade.query.templates import Template
from cascade.steps.base import LAST, Alternatives, Step


class Set(Step, tag="set"):
    """Sets an attribute. With `feature`, sets or removes one item of a list such as feats."""

    attribute: Name
    feature: str | None
    value: Template

    def prepare(self, source: Source) -> None:
        self._attribute = self.attribute.attribute
        if self.feature is not None and not re.fullmatch(r"[^\s|=;{}]+", self.feature):
            raise CascadeError(f"feature is one name, such as Number, not '{self.feature}'")

    def apply(self, document: Document, node: Node) -> None:
        element, value = self.element(node), self.value.fill(document, node)
        if self.feature is None:
            document.set_attribute(element, self._attribute, value)
        else:
            _set_feature(document, element, self._attribute, self.feature, value)


def _set_feature(document: Document, word: Element, attribute: str, name: str, value: str) -> None:
    if "|" in value:
        where = document.locate(word)
        raise CascadeError(f"'|' divides features, so {name} cannot be '{value}' at {where}")
    is_feats, dialect = attribute == FEATS, document.dialect
    if is_ambiguous(word, attribute):
        lists = [with_feature(each[attribute], name, value, is_feats) for each in readings_of(word)]
        for key, text in as_attributes(word, [{attribute: each} for each in lists]).items():
            document.set_attribute(word, key, text)
        return
    if is_feats and dialect.feats and len(dialect.feats.strings(word)) > 1:
        where = document.locate(word)
        raise CascadeError(f"the features of the word at {where} are separate nodes; edit those")
    old = (dialect.value(word, FEATS) if is_feats else word.get(attribute)) or ""
    if (new := with_feature(old, name, value, is_feats)) != old:
        document.set_value(word, attribute, new or None)


class Rename(Step, tag="rename"):
    """Renames elements or attributes."""

    to: Template

    def prepare(self, source: Source) -> None:
        self._prefixes = source.prefixes
        if self.to.constant is not None:
            Name.parse(self.to.constant, self._prefixes)

    def apply(self, document: Document, node: Node) -> None:
        name = Name.parse(self.to.fill(document, node), self._prefixes)
        if not isinstance(node, Attribute):
            document.rename(self.element(node), name.tag(document.namespace))
        elif name.attribute != node.name:
            if name.attribute in node.element.attrib:
                where = document.locate(node)
                raise CascadeError(f"the element at {where} already has @{name.local}")
            document.set_attribute(node.element, name.attribute, string_value(node))
            document.set_attribute(node.element, node.name, None)


class Remove(Step, tag="remove"):
    """Removes nodes of any kind, or unwraps elements."""

    keep_content: bool = default("no")
    separator: str = default("")

    def run(self, document: Document) -> Alternatives:
        nodes = self.select.nodes(document, document.root)
        remove(document, nodes, self.keep_content, self.separator)
        yield LAST


def remove(
    document: Document, nodes: list[Node], keep_content: bool = False, separator: str = ""
) -> None:
    by_parent: dict[Element, set[Element]] = {}
    for node in nodes:
        if isinstance(node, Attribute):
            document.set_attribute(node.element, node.name, None)
        elif isinstance(node, Text):
            replace_text(document, node, lambda _: [])
        elif (parent := node.getparent()) is None:
            document.replace(node, lambda _: [])
        else:
            by_parent.setdefault(parent, set()).add(node)
    # One splice for each parent, or the text between 100,000 children is joined 100,000 times.
    for parent, removed in reversed(by_parent.items()):
        pieces: list[Piece] = []
        for piece in content(parent):
            if not (isinstance(piece, Element) and piece in removed):
                pieces.append(piece)
            elif keep_content and is_element(piece):
                pieces += document.take_content(piece)
        document.splice(parent, _separated(pieces, separator) if separator else pieces)


def _separated(pieces: list[Piece], separator: str) -> list[Piece]:
    """Two texts are neighbours only where something has gone from between them."""
    result: list[Piece] = []
    for piece in pieces:
        if result and isinstance(piece, str) and isinstance(result[-1], str):
            result.append(separator)
        result.append(piece)
    return result


def replace_text(
    document: Document, text: Text, build: Callable[[list[Piece]], list[Piece]]
) -> None:
    parent, previous = text
    following = next(iter(parent), None) if previous is None else previous.getnext()
    document.splice(parent, build([string_value(text)]), previous, following)


Position = Literal["first", "last", "before", "after", "around"]


def insert(
    document: Document, node: Node, at: Position, build: Callable[[list[Piece]], list[Piece]]
) -> None:
    """`build` makes the new pieces. It is given the node if they go around it."""

    def beside(old: list[Piece]) -> list[Piece]:
        if at == "around":
            return build(old)
        return [*build([]), *old] if at in ("first", "before") else [*old, *build([])]

    if isinstance(node, Attribute):
        raise CascadeError("markup cannot go into or beside an attribute; use <set>")
    if at not in ("first", "last"):
        if isinstance(node, Text):
            replace_text(document, node, beside)
        else:
            document.replace(node, beside)
    elif isinstance(node, Element) and is_element(node):
        replace_text(document, Text(node, last_child(node) if at == "last" else None), beside)
    else:
        raise CascadeError(f'at="{at}" needs an element; beside text, use "before" or "after"')


def texts_first(nodes: list[Node]) -> list[Node]:
    """A text is known by the node before it, so it must be dealt with before that moves."""
    return sorted(nodes, key=lambda node: not isinstance(node, Text))


class Insert(Step, tag="insert"):
    """Inserts markup in, beside or around the selected nodes."""

    at: Position = default("last")
    markup: Markup

    def prepare(self, source: Source) -> None:
        self.markup.compile()
        if not self.markup.parts:
            raise CascadeError("<insert> needs markup as its content")
        if self.at == "around" and not self.markup.uses_match:
            raise CascadeError(r'at="around" needs \w in its markup, to say where the node goes')
        if self.at != "around" and self.markup.uses_match:
            raise CascadeError(r'\w stands for the node with at="around"; for its text, write {.}')

    def run(self, document: Document) -> Alternatives:
        for node in texts_first(self.select.nodes(document, document.root)):
            self.apply(document, node)
        yield LAST

    def apply(self, document: Document, node: Node) -> None:
        insert(document, node, self.at, lambda old: self.markup.build(document, node, old))
