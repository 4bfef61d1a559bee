"""An element's content as the items that patterns and parsers read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from typing import Any, cast

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, Piece, content, is_element, string_value
from cascade.document.xpath.expression import XPath
from cascade.patterns.matcher import Matcher
from cascade.patterns.model import NAME, TEXT, FieldValue, Item
from cascade.patterns.tokenizers import Tokenizer

Seen = str | Element
#: One field of each element.
Getter = Callable[[Document, Sequence[Element]], list[FieldValue]]


class Content:
    """The items in an element, and where they stand among its tokens and nodes."""

    def __init__(
        self,
        document: Document,
        element: Element,
        tokenizer: Tokenizer,
        sees: Callable[[Seen], bool] | None = None,
    ) -> None:
        """Without `sees`, just white space is hidden."""
        self.element, self._tokenizer, self._sees = element, tokenizer, sees
        self._layout: tuple[list[Piece], list[int]] | None = None
        #: The items, if there is nothing else but white space. Then no text need be tokenized.
        self.elements = None if sees else document.only_elements(element)
        self.items: Sequence[Seen]
        if self.elements is not None:
            self.items = self.elements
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

    def read(self, document: Document, element: Element) -> tuple[Content, Iterable[Item]]:
        sees = None if self._hides_space else partial(self._sees, document)
        content = Content(document, element, self._tokenizer, sees)
        if content.elements is not None:
            return content, _element_items(document, content.elements, self._getters)
        return content, _items(document, content.items, self._getters)

    def _sees(self, document: Document, item: Seen) -> bool:
        hidden = self._hidden
        return not (hidden and hidden.matches_whole(_items(document, [item], self._hidden_getters)))


def _element_items(
    document: Document, elements: Sequence[Element], getters: list[Getter]
) -> Iterable[Item]:
    if not getters:
        return [()] * len(elements)
    return zip(*[get(document, elements) for get in getters])  # noqa: B905 (a keyword is slow here)


def _items(document: Document, seen: Sequence[Seen], getters: list[Getter]) -> list[Item]:
    elements = [item for item in seen if not isinstance(item, str)]
    values = iter(_element_items(document, elements, getters))
    return [item if isinstance(item, str) else next(values) for item in seen]


def _getter(field: str, keys: Mapping[str, XPath]) -> Getter:
    if field == NAME:
        return _names_of
    if field == TEXT:
        return lambda _, elements: [string_value(e) if len(e) else e.text or "" for e in elements]
    if attribute := field[1:] if field.startswith("@") else keys[field].attribute:
        name = attribute.encode()  # or lxml would, for each element
        return lambda _, elements: [element.get(name) for element in elements]
    return lambda document, elements: [tuple(keys[field].strings(document, e)) for e in elements]


def _names_of(document: Document, elements: Sequence[Element]) -> list[FieldValue]:
    tags: list[Any] = [element.tag for element in elements]
    return [_names(tag, document.namespace) for tag in tags] if document.namespace else tags


@cache
def _names(tag: str, namespace: str) -> FieldValue:
    """The ways a pattern may name an element. A bare name means the corpus's namespace."""
    if tag.startswith(f"{{{namespace}}}"):
        return tag, tag.rpartition("}")[2]
    return tag if tag.startswith("{") else None
