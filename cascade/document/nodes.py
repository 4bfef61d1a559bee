"""The kinds of node, and ways to look at them. Nothing here changes a document."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from typing import NamedTuple, TypeAlias

from lxml import etree

from cascade.base.errors import Location

#: To lxml, comments and processing instructions are elements too: `is_element` tells them apart.
Element: TypeAlias = etree._Element


class Attribute(NamedTuple):
    element: Element
    name: str


class Text(NamedTuple):
    """The text in `parent` that follows the child `previous`, or comes first."""

    parent: Element
    previous: Element | None


Node: TypeAlias = Element | Attribute | Text


class New(NamedTuple):
    """An element to be made. Its content may hold nodes of the document, which then move."""

    tag: str
    attributes: dict[str, str]
    content: "list[Piece]"
    #: The rule that asks for it.
    origin: Location | None = None


Piece: TypeAlias = str | Element | New


class StartTag(NamedTuple):
    """What is known of an element around a unit: its local name and its attributes."""

    name: str
    attributes: tuple[tuple[str, str], ...]


def is_element(node: object) -> bool:
    return isinstance(node, Element) and isinstance(node.tag, str)


def tag_of(element: Element) -> str:
    return str(element.tag)


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def namespace_of(element: Element) -> str:
    return tag_of(element).rpartition("}")[0][1:]


def string_value(node: Node | Piece) -> str:
    if isinstance(node, Element):
        if not len(node):
            return node.text or ""
        return etree.tostring(node, method="text", encoding=str, with_tail=False)
    if isinstance(node, str):
        return node
    if isinstance(node, Attribute):
        return node.element.get(node.name, "")
    if isinstance(node, Text):
        return (node.parent.text if node.previous is None else node.previous.tail) or ""
    return text_of(node.content)


def text_of(pieces: list[Piece]) -> str:
    """The text that a reader sees in them: comments add nothing."""
    return "".join(string_value(p) for p in pieces if not isinstance(p, Element) or is_element(p))


def content(
    parent: Element, before: Element | None = None, after: Element | None = None
) -> list[Piece]:
    """The texts and children of `parent` that lie strictly between two of its children."""
    text = parent.text if before is None else before.tail
    pieces: list[Piece] = [text] if text else []
    for child in parent if before is None else before.itersiblings():
        if child is after:
            break
        pieces.append(child)
        if tail := child.tail:
            pieces.append(tail)
    return pieces


def copy_without_tail(element: Element) -> Element:
    copy = deepcopy(element)
    copy.tail = None
    return copy


def last_child(parent: Element) -> Element | None:
    return next(parent.iterchildren(reversed=True), None)


def owner(node: Node) -> Element:
    """The node itself, or the element that holds this attribute or text."""
    return node if isinstance(node, Element) else node[0]


def outermost(root: Element, *tags: str, outside: Iterable[str] = ()) -> Iterator[Element]:
    """Find the elements with these tags that lie in no other such, nor in an `outside`.

    What is above the root does not count.
    """
    around = (*tags, *outside)
    above = set(root.iterancestors(*around))
    for element in root.iter(*tags):
        if above.issuperset(element.iterancestors(*around)):
            yield element


def fingerprint(element: Element) -> tuple[object, ...]:
    """Equal for elements that differ at most in the order of attributes and in prefixes."""
    return tuple(
        (
            node.tag,
            frozenset(node.items()),
            len(node),
            node.text or "",
            "" if node is element else node.tail or "",
        )
        for node in element.iter()
    )


def describe(node: Node) -> str:
    if isinstance(node, Attribute):
        return f"the attribute {node.name.rpartition('}')[2]}"
    if isinstance(node, Text):
        return "a text node"
    return f"<{local_name(node)}>" if is_element(node) else "a comment or processing instruction"
