"""An element's content as the items that patterns and parsers read."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from cascade.document.blackboard import Document
from cascade.document.nodes import Element, Piece, string_value, tag_of
from cascade.document.xpath import XPath
from cascade.patterns.matcher import Matcher
from cascade.patterns.model import NAME, TEXT, FieldValue, Item
from cascade.patterns.tokenizers import Tokenizer

Getter = Callable[[Document, Element], FieldValue]


class Items(NamedTuple):
    #: The whole content, token by token and node by node.
    pieces: list[Piece]
    #: The index among the pieces of each item that is seen.
    places: list[int]
    values: list[Item]

    def extent(self, start: int, end: int) -> tuple[int, int]:
        """The pieces from one item up to another, with what is hidden between them."""
        return self.places[start], self.places[end - 1] + 1


def tokens_and_nodes(element: Element, tokenizer: Tokenizer) -> list[Piece]:
    pieces: list[Piece] = [*tokenizer.split(element.text)] if element.text else []
    for child in element:
        pieces.append(child)
        if tail := child.tail:
            pieces += tokenizer.split(tail)
    return pieces


class ItemReader:
    def __init__(
        self,
        tokenizer: Tokenizer,
        keys: Mapping[str, XPath],
        fields: list[str],
        hides_space: bool = True,
        hidden: Matcher | None = None,
    ) -> None:
        self._tokenizer, self._hides_space, self._hidden = tokenizer, hides_space, hidden
        self._getters = [_getter(field, keys) for field in fields]
        self._hidden_getters = [
            _getter(f, keys) for f in (hidden.alphabet.fields if hidden else ())
        ]

    def read(self, document: Document, element: Element) -> Items:
        items = Items(tokens_and_nodes(element, self._tokenizer), [], [])
        for place, piece in enumerate(items.pieces):
            if isinstance(piece, str):
                if self._hides_space and piece.isspace():
                    continue
            elif not isinstance(piece.tag, str):
                continue
            hidden = self._hidden
            if not (
                hidden and hidden.matches_whole([_item(document, piece, self._hidden_getters)])
            ):
                items.places.append(place)
                items.values.append(_item(document, piece, self._getters))
        return items


def _item(document: Document, piece: Piece, getters: list[Getter]) -> Item:
    if isinstance(piece, Element):
        return tuple([get(document, piece) for get in getters])
    return string_value(piece)


def _getter(field: str, keys: Mapping[str, XPath]) -> Getter:
    if field == NAME:
        return lambda document, element: _names(tag_of(element), document.namespace)
    if field == TEXT:
        return lambda _, element: string_value(element)
    if attribute := field[1:] if field.startswith("@") else keys[field].attribute:
        return lambda _, element: element.get(attribute)
    return lambda document, element: tuple(keys[field].strings(document, element))


@cache
def _names(tag: str, namespace: str) -> FieldValue:
    """The ways a pattern may name an element. A bare name means the corpus's namespace."""
    if not namespace:
        return tag
    if tag.startswith(f"{{{namespace}}}"):
        return tag, tag.rpartition("}")[2]
    return tag if tag.startswith("{") else None
