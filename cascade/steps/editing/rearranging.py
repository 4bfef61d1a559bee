"""<move>, <copy> and <sort>."""

import math
from typing import Any, Literal

from cascade.base.errors import CascadeError, shortened
from cascade.document.document import Document
from cascade.document.nodes import (
    Attribute,
    Element,
    Node,
    Piece,
    content,
    describe,
    is_element,
    string_value,
)
from cascade.document.xpath.expression import XPath
from cascade.query.declarations import default
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import LAST, Alternatives, Step
from cascade.steps.editing.edits import insert, remove


class Copy(Step, tag="copy"):
    """Copies each selected node to the elements that `to` finds from it."""

    to: XPath
    at: Literal["first", "last", "before", "after"] = default("last")

    def run(self, document: Document) -> Alternatives:
        nodes = self.select.nodes(document, document.root)
        pairs = [(node, target) for node in nodes for target in self.targets(document, node)]
        attributes = [(t, n.name, string_value(n)) for n, t in pairs if isinstance(n, Attribute)]
        arriving: dict[Element, list[Piece]] = {}
        for node, target in pairs:
            if not isinstance(node, Attribute):
                arriving.setdefault(target, []).append(self.piece(document, node))
        self.leave(document, [node for node, _ in pairs])
        for target, name, value in attributes:
            document.set_attribute(target, name, value)
        self._arrive(document, arriving)
        yield LAST

    def targets(self, document: Document, node: Node) -> list[Element]:
        targets = self.to.nodes(document, node)
        for target in targets:
            if not is_element(target):
                raise CascadeError(f"'to' must find elements, but finds {describe(target)}")
        return [target for target in targets if isinstance(target, Element)]

    def piece(self, document: Document, node: Node) -> Piece:
        return document.copy_of(node)

    def leave(self, document: Document, nodes: list[Node]) -> None:
        pass

    def _arrive(self, document: Document, arriving: dict[Element, list[Piece]]) -> None:
        """A target that is on the move itself must be back in the document first."""
        ready = [t for t in arriving if (t, *t.iterancestors())[-1] is document.root]
        for target in ready:
            pieces = arriving.pop(target)
            insert(document, target, self.at, pieces.__add__)
            if arriving:
                inside = (e for piece in pieces if isinstance(piece, Element) for e in piece.iter())
                ready += [element for element in inside if element in arriving]
        for target in arriving:
            where = document.locate(target)
            raise CascadeError(
                f"{describe(target)} at {where} would be moved into or beside itself"
            )


class Move(Copy, tag="move"):
    """Moves each selected node to the element that `to` finds from it."""

    def targets(self, document: Document, node: Node) -> list[Element]:
        targets = super().targets(document, node)
        if len(targets) > 1:
            raise CascadeError(
                f"'to' finds {len(targets)} places for {describe(node)} at "
                f"{document.locate(node)}; choose one, as in ({self.to.text})[1]"
            )
        return targets

    def piece(self, document: Document, node: Node) -> Piece:
        return node if isinstance(node, Element) else string_value(node)

    def leave(self, document: Document, nodes: list[Node]) -> None:
        remove(document, nodes)


class Sort(Step, tag="sort"):
    """Sorts the selected elements of each parent among the places that they hold."""

    select: XPath = default("*")
    by: XPath = default(".")
    order: Literal["ascending", "descending"] = default("ascending")
    compare: Literal["text", "endings", "number"] = default("text")
    tokenizer: NamedTokenizer = default("words")

    def run(self, document: Document) -> Alternatives:
        keys: dict[Element, dict[Element, Any]] = {}
        for element in map(self.element, self.select.nodes(document, document.root)):
            if (parent := element.getparent()) is None:
                raise CascadeError("the root has no siblings; select the elements to be sorted")
            values = self.by.strings(document, element)
            keys.setdefault(parent, {})[element] = [self._key(document, element, v) for v in values]
        for parent, key_of in keys.items():
            ordered = iter(
                sorted(key_of, key=key_of.__getitem__, reverse=self.order == "descending")
            )
            old = content(parent)
            document.splice(parent, [next(ordered) if p in key_of else p for p in old])
        yield LAST

    def _key(self, document: Document, element: Element, value: str) -> Any:
        if self.compare != "number":
            key = self.tokenizer.tokenizer.sort_key(value.strip())
            return key if self.compare == "text" else [(t, text[::-1]) for t, text in key[::-1]]
        try:
            number = float(value)
        except ValueError:
            number = math.nan
        if math.isnan(number):
            raise CascadeError(
                f"'{shortened(value)}' at {document.locate(element)} is not a number"
            )
        return number
