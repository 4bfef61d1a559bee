"""The document as elementpath sees it.

elementpath would copy the whole tree for each evaluation. These nodes are made when an expression
reaches them, and an edit discards only what it made stale.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from elementpath import xpath_nodes
from elementpath.datatypes import UntypedAtomic
from lxml import etree

from cascade.document.editing.ids import IdIndex
from cascade.document.nodes import Attribute, Element, Node, Text, is_element, string_value

# Their slots become properties here, which no type checker would accept.
_base: Any = xpath_nodes


class _Ordered:
    """Document order, worked out only when asked for: a position is the path from the root."""

    parent: Any
    source: Node
    rank = 0

    @property
    def position(self) -> tuple[Any, ...]:
        path, node = [], self
        while node.parent is not None:
            path.append(node)
            node = node.parent
        return (id(node), *reversed(path))

    def __lt__(self, sibling: "_Ordered") -> bool:
        if self.rank >= 0 and sibling.rank >= 0:
            _ = self.parent.children  # numbers them
        return self.rank < sibling.rank


class _Leaf(_Ordered):
    def __init__(self, source: Node, name: str | None, value: object, parent: Any) -> None:
        self.source, self.name, self.value, self.parent = source, name, value, parent


class _Text(_Leaf, _base.TextNode): ...  # type: ignore[misc]


class _Comment(_Leaf, _base.CommentNode): ...  # type: ignore[misc]


class _Instruction(_Leaf, _base.ProcessingInstructionNode): ...  # type: ignore[misc]


class _Attribute(_Leaf, _base.TextAttributeNode):  # type: ignore[misc]
    xsd_type = None


class _Element(_Ordered, _base.EtreeElementNode):  # type: ignore[misc]
    xsd_type = xsd_element = None

    def __init__(self, element: Element, mirror: "Mirror") -> None:
        self.source = self.value = element
        self.mirror = mirror
        self.tree = mirror.top.tree

    @property
    def name(self) -> Any:
        return self.value.tag

    @property
    def parent(self) -> Any:
        parent = self.value.getparent()
        return self.mirror.top if parent is None else self.mirror.element(parent)

    @cached_property
    def children(self) -> list[Any]:
        element = self.value
        nodes = [_Text(Text(element, None), None, element.text, self)] if element.text else []
        for child in element:
            nodes.append(self.mirror.child(child, self))
            if child.tail:
                nodes.append(_Text(Text(element, child), None, child.tail, self))
        return _ranked(nodes, 0)

    @cached_property
    def attributes(self) -> list[Any]:
        items = self.value.items()
        nodes = [_Attribute(Attribute(self.value, name), name, text, self) for name, text in items]
        return _ranked(nodes, -len(nodes))

    @property
    def namespace_nodes(self) -> list[Any]:
        bindings = {"xml": "http://www.w3.org/XML/1998/namespace", **self.value.nsmap}.items()
        return [_base.NamespaceNode(prefix, uri, self, self.position) for prefix, uri in bindings]

    @property
    def string_value(self) -> str:
        return string_value(self.value)  # elementpath's own puts nested text out of order

    compat_string_value = string_value

    @property
    def iter_typed_values(self) -> Iterator[UntypedAtomic]:
        yield UntypedAtomic(self.string_value)


def _ranked(nodes: list[Any], first: int) -> list[Any]:
    for rank, node in enumerate(nodes, first):
        node.rank = rank
    return nodes


class _Top(_base.EtreeDocumentNode):  # type: ignore[misc]
    mirror: "Mirror"

    @property
    def string_value(self) -> str:
        return string_value(self.value.getroot())

    compat_string_value = string_value

    @property
    def iter_typed_values(self) -> Iterator[UntypedAtomic]:
        yield UntypedAtomic(self.string_value)


class Mirror:
    def __init__(self, root: Element) -> None:
        self._elements: dict[Element, _Element] = {}
        #: For a file of doc(), which nothing edits. The corpus has its index in `Document`.
        self.ids = IdIndex()
        self.top: Any = _Top(root.getroottree())
        self.top.mirror = self
        self.top.position = (id(self.top),)
        nodes = [*reversed(list(root.itersiblings(preceding=True))), root, *root.itersiblings()]
        self.top.children = _ranked([self.child(node, self.top) for node in nodes], 0)

    def element(self, element: Element) -> Any:
        if element not in self._elements:
            self._elements[element] = _Element(element, self)
        return self._elements[element]

    def child(self, node: Element, parent: Any) -> Any:
        if is_element(node):
            return self.element(node)
        if isinstance(node, etree._ProcessingInstruction):
            return _Instruction(node, node.target, node, parent)
        return _Comment(node, None, node, parent)

    def node(self, node: Node) -> Any:
        if isinstance(node, Attribute):
            nearby = self.element(node.element).attributes
        elif isinstance(node, Text):
            parent = self.element(node.parent)
            _ = parent.children
            if node.previous is not None and is_element(node.previous):
                at = self.element(node.previous).rank + 1
                nearby = parent.children[at : at + 1]
            else:
                nearby = parent.children
        elif is_element(node):
            return self.element(node)
        else:
            holder = node.getparent()
            nearby = (self.top if holder is None else self.element(holder)).children
        gone = _Text(node, None, "", None)  # an earlier edit of this step may have removed it
        return next((candidate for candidate in nearby if candidate.source == node), gone)

    def forget(self, changed: Element) -> None:
        if (stale := self._elements.get(changed)) is not None:
            stale.__dict__.pop("children", None)
            stale.__dict__.pop("attributes", None)
