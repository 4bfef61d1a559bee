"""An element's content as the items that patterns and parsers read."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import cast

from cascade.document.document import Document
from cascade.document.nodes import Element, Piece, content, is_element, local_name
from cascade.document.text.flat import FlatText
from cascade.document.text.passages import Passage, passages
from cascade.document.xpath.expression import XPath
from cascade.patterns.matcher import Match, Matcher, Scan
from cascade.patterns.model import NAME, Item
from cascade.patterns.tokenizers import Tokenizer
from cascade.patterns.values import has_several
from cascade.query.classifying import Classifier, Shapes
from cascade.query.fields import Fields
from cascade.query.running_text import Tokens

Seen = str | Element


class Content:
    """The items in an element, and where they stand among its tokens and nodes."""

    __slots__ = (
        "_layout", "_sees", "_tokenizer", "document", "element", "elements", "items", "listing",
    )  # fmt: skip

    def __init__(
        self,
        document: Document,
        element: Element,
        tokenizer: Tokenizer,
        sees: Callable[[Seen], bool] | None = None,
    ) -> None:
        """Without `sees`, just white space is hidden."""
        self.document, self.element = document, element
        self._tokenizer, self._sees = tokenizer, sees
        self._layout: tuple[list[Piece], list[int]] | None = None
        self.listing = document.listing(element)
        #: The items, if there is nothing else but white space. Then no text need be tokenized.
        self.elements = None if sees else self.listing.elements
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
    asides = dialect.asides_in(content.element)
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
        shapes: Shapes | None = None,
        hides_space: bool = True,
        hidden: Matcher | None = None,
    ) -> None:
        """Steps that share their `shapes` read each element once for all of them."""
        self._matcher = matcher
        self._tokenizer, self._hides_space, self._hidden = tokenizer, hides_space, hidden
        self._fields = Fields(matcher.alphabet.fields, keys)
        #: The names of elements that the patterns ask for.
        self.names = {str(t.description) for t in matcher.alphabet.tests if t.field == NAME}
        self._hidden_fields = Fields(hidden.alphabet.fields if hidden else [], keys)
        #: Whether all that it reads of an element is in that element.
        self.looks_only_inside = self._fields.look_inside and self._hidden_fields.look_inside
        alphabet = matcher.alphabet
        # A feature or a tag in a list is tested in several ways, which only the alphabet knows.
        needs_items = matcher.needs_items or any(map(has_several, alphabet.fields))
        fields = alphabet.fields if hides_space and not needs_items else []
        shapes = shapes if self.looks_only_inside else None
        self._classifier = Classifier(alphabet, fields, keys, shapes)

    def content(self, document: Document, element: Element) -> Content:
        if not self._hides_space:
            return Content(document, element, self._tokenizer, partial(self._sees, document))
        if document.dialect.form and not self._names_markup(document, element):
            return words_in(document, element, self._tokenizer)
        return Content(document, element, self._tokenizer)

    def items(self, content: Content) -> list[Item]:
        """Read what the patterns ask about each token and element."""
        return self._fields.of_items(content.document, content.items)

    def matches_in(self, contents: Sequence[Content]) -> list[list[Match]]:
        """Find the matches in each content.

        There may be several, of one dialect and namespace, if this reader `looks_only_inside`.
        """
        quick = self._matcher.quick_matches(self._classes(contents))
        return [
            self.scan(content).matches() if found is None else found
            for content, found in zip(contents, quick, strict=True)
        ]

    def scan(self, content: Content) -> Scan:
        """Set the matcher to work on a content."""
        classes = self._classes([content])[0]
        matcher = self._matcher
        return matcher.scan(self.items(content)) if classes is None else Scan(matcher, classes)

    def _classes(self, contents: Sequence[Content]) -> list[list[int] | None]:
        """List the classes in each content, or None where it has to be read item by item."""
        listings = [None if each.elements is None else each.listing for each in contents]
        return self._classifier.classes(contents[0].document, listings) if contents else []

    def matches(self, document: Document, element: Element) -> tuple[Content, list[Match]]:
        """Read one element, and find the matches in it."""
        content = self.content(document, element)
        return content, self.matches_in([content])[0]

    def read_text(self, flat: FlatText) -> list[Tokens]:
        """The items of each passage of a running text."""
        texts = [self._tokens(passage) for passage in passages(flat, self._tokenizer)]
        return [tokens for tokens in texts if tokens.items]

    def _tokens(self, passage: Passage) -> Tokens:
        if self._hides_space:
            return Tokens(passage)
        hidden = self._hidden
        return Tokens(passage, [not (hidden and hidden.matches_whole([t])) for t in passage.tokens])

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
        return not (hidden and hidden.matches_whole(self._hidden_fields.of_items(document, [item])))
