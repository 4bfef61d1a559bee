"""An element's content as the items that patterns and parsers read."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import cast

from lxml import etree

from cascade.document.blackboard import Document
from cascade.document.nodes import Element, Piece, content, is_element, string_value, tag_of
from cascade.document.xpath import XPath
from cascade.patterns.matcher import Matcher
from cascade.patterns.model import NAME, TEXT, FieldValue, Item
from cascade.patterns.tokenizers import Tokenizer

Seen = str | Element
_has_words = etree.XPath("boolean(text()[normalize-space()])")
Getter = Callable[[Document, Element], FieldValue]


class Content:
    """The items in an element, and where they stand among its tokens and nodes."""

    def __init__(
        self, element: Element, tokenizer: Tokenizer, sees: Callable[[Seen], bool] | None = None
    ) -> None:
        """Without `sees`, just white space is hidden."""
        self.element, self._tokenizer, self._sees = element, tokenizer, sees
        self._layout: tuple[list[Piece], list[int]] | None = None
        #: The items, if there is nothing else but white space. Then no text need be tokenized.
        self.elements: list[Element] | None = None
        self.items: Sequence[Seen]
        if sees is None and not _has_words(element):
            self.items = self.elements = list(element.iterchildren("*"))
        else:
            pieces, places = self.layout
            self.items = [cast(Seen, pieces[place]) for place in places]

    @property
    def layout(self) -> tuple[list[Piece], list[int]]:
        """Every token and node, and the index among them of each item."""
        if self._layout is None:
            pieces: list[Piece] = []
            for piece in content(self.element):
                pieces += self._tokenizer.split(piece) if isinstance(piece, str) else [piece]
            sees = self._sees or _is_not_space
            places = [
                place
                for place, piece in enumerate(pieces)
                if (isinstance(piece, str) or is_element(piece)) and sees(cast(Seen, piece))
            ]
            self._layout = pieces, places
        return self._layout

    def extent(self, start: int, end: int) -> tuple[int, int]:
        """The pieces from one item up to another, with what is hidden between them."""
        places = self.layout[1]
        return places[start], places[end - 1] + 1


def _is_not_space(item: Seen) -> bool:
    return not (isinstance(item, str) and item.isspace())


class ItemReader:
    """Reads the values that some patterns ask about."""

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
        hidden_fields = hidden.alphabet.fields if hidden else []
        self._hidden_getters = [_getter(field, keys) for field in hidden_fields]

    def read(self, document: Document, element: Element) -> tuple[Content, list[Item]]:
        sees = None if self._hides_space else partial(self._sees, document)
        content = Content(element, self._tokenizer, sees)
        return content, [_item(document, item, self._getters) for item in content.items]

    def _sees(self, document: Document, item: Seen) -> bool:
        hidden = self._hidden
        return not (hidden and hidden.matches_whole([_item(document, item, self._hidden_getters)]))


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
