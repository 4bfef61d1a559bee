"""An element's content as the items that patterns and parsers read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import Any, cast

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, Piece, content, is_element, local_name, tag_of
from cascade.document.text.flat import FlatText
from cascade.document.text.passages import Passage, passages
from cascade.document.words.dialect import VALUES
from cascade.document.xpath.expression import XPath
from cascade.patterns.matcher import Matcher
from cascade.patterns.model import NAME, TEXT, FieldValue, Has, Item, leaves, strings_of
from cascade.patterns.tokenizers import Tokenizer
from cascade.query.running_text import Tokens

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


def words_in(document: Document, element: Element, tokenizer: Tokenizer) -> Content:
    """The words and phrases of an element, without what its dialect keeps beside them."""
    dialect = document.dialect
    content = Content(document, dialect.holder(element), tokenizer)
    asides = {i for i in content.items if not isinstance(i, str) and dialect.is_aside(i)}
    if not asides or not dialect.holds_words(element):
        return content
    return Content(
        document, content.element, tokenizer, lambda i: _is_not_space(i) and i not in asides
    )


def _is_not_space(item: Seen) -> bool:
    return not (isinstance(item, str) and item.isspace())


class ItemReader:
    """Reads the values that some patterns ask about."""

    def __init__(
        self,
        tokenizer: Tokenizer,
        keys: Mapping[str, XPath],
        matcher: Matcher,
        hides_space: bool = True,
        hidden: Matcher | None = None,
    ) -> None:
        self._tokenizer, self._hides_space, self._hidden = tokenizer, hides_space, hidden
        self._getters = [_getter(field, keys) for field in matcher.alphabet.fields]
        self._matcher = matcher
        hidden_fields = hidden.alphabet.fields if hidden else []
        self._hidden_getters = [_getter(field, keys) for field in hidden_fields]

    def read(self, document: Document, element: Element) -> tuple[Content, Iterable[Item]]:
        if not self._hides_space:
            content = Content(document, element, self._tokenizer, partial(self._sees, document))
        elif document.dialect.form and not self._names_markup(document, element):
            content = words_in(document, element, self._tokenizer)
        else:
            content = Content(document, element, self._tokenizer)
        return content, self.values(document, content)

    def values(self, document: Document, content: Content) -> Iterable[Item]:
        if content.elements is not None:
            return _element_items(document, content.elements, self._getters)
        return _items(document, content.items, self._getters)

    def read_text(self, flat: FlatText) -> list[Tokens]:
        """The items of each passage of a running text."""
        texts = [self._tokens(passage) for passage in passages(flat, self._tokenizer)]
        return [tokens for tokens in texts if tokens.items]

    def _tokens(self, passage: Passage) -> Tokens:
        if self._hides_space:
            return Tokens(passage)
        hidden = self._hidden
        return Tokens(passage, [not (hidden and hidden.matches_whole([t])) for t in passage.tokens])

    @cached_property
    def names(self) -> set[str]:
        """The names of elements that the patterns ask for."""
        patterns = (pattern for rule in self._matcher.rules for pattern in rule if pattern)
        tests = (leaf for pattern in patterns for leaf in leaves(pattern) if isinstance(leaf, Has))
        return {str(test.description) for test in tests if test.field == NAME}

    def _names_markup(self, document: Document, element: Element) -> bool:
        """Whether the patterns are about a dialect's own elements, rather than about its words."""
        dialect = document.dialect
        return any(
            local_name(child) in self.names
            and (dialect.is_aside(child) or dialect.holder(element) is not element)
            for child in element.iterchildren("*")
        )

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
        return _texts_of
    if attribute := field[1:] if field.startswith("@") else keys[field].attribute:
        if attribute in VALUES:
            return partial(_values_of, attribute)
        name = attribute.encode()  # or lxml would, for each element
        return lambda _, elements: [element.get(name) for element in elements]
    return lambda document, elements: [tuple(keys[field].strings(document, e)) for e in elements]


def _texts_of(document: Document, elements: Sequence[Element]) -> list[FieldValue]:
    read = document.dialect.words_text
    if document.dialect.form:
        return [read(element) for element in elements]
    return [t if (t := e.text or "").isalnum() and not len(e) else read(e) for e in elements]


def _values_of(name: str, document: Document, elements: Sequence[Element]) -> list[FieldValue]:
    read = document.dialect.value
    if document.dialect.declares(name):
        return [read(element, name) for element in elements]
    key = name.encode()
    return [e.get(key) or (read(e, name) if e.attrib else None) for e in elements]


def _names_of(document: Document, elements: Sequence[Element]) -> list[FieldValue]:
    dialect = document.dialect
    if "w" not in dialect.word:  # then [w] is any word
        names = [strings_of(_names(tag_of(e), document.namespace) or tag_of(e)) for e in elements]
        pairs = zip(names, elements, strict=True)
        return [(*own, "w") if dialect.is_word(element) else tuple(own) for own, element in pairs]
    tags: list[Any] = [element.tag for element in elements]
    return [_names(tag, document.namespace) for tag in tags] if document.namespace else tags


@cache
def _names(tag: str, namespace: str) -> FieldValue:
    """The ways a pattern may name an element. A bare name means the corpus's namespace."""
    if tag.startswith(f"{{{namespace}}}"):
        return tag, tag.rpartition("}")[2]
    return tag if tag.startswith("{") else None
