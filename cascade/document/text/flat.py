"""All the text under an element as one string, and where each piece of the tree lies in it."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, TypeAlias, cast

from cascade.document.names import Name
from cascade.document.nodes import Element, Piece, content, is_element, local_name, namespace_of
from cascade.document.reading.entities import with_likely_characters
from cascade.document.text.roles import ElementRoles
from cascade.document.words.choices import CHOICES, chosen_reading, line_end_hyphen
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.markup import MILESTONES, is_foreign
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, STOP

Span: TypeAlias = tuple[int, int]


class Placed(NamedTuple):
    """A text or a node, and its stretch of the string."""

    start: int
    end: int
    piece: Piece


#: Twice as quick as calling the class, and it is called for every word.
_placed = partial(tuple.__new__, Placed)


class _Open(NamedTuple):
    element: Element
    start: int
    closing: str
    pieces: Iterator[str | Element]


class FlatText:
    """The text in all its readings, with marks for the markup that affects how it is read."""

    def __init__(self, root: Element, roles: ElementRoles, dialect: Dialect = PLAIN) -> None:
        self.root, self.roles, self.dialect = root, roles, dialect
        #: The content of each element that was read.
        self.contents: dict[Element, list[Placed]] = {}
        #: Each element that offers a choice, and the branch that counts.
        self.chosen: dict[Element, Element] = {}
        self._subst = Name("subst").tag(roles.namespace)
        #: Each <subst>.
        self.changes: set[Element] = set()
        #: Where a dialect keeps forms apart, all other text is about the words.
        self.reads_forms = bool(dialect.form) and dialect.holds_words(root)
        #: The text, with the entities that have no definition still to be restored.
        self.written = "".join(self._read())
        self.text = with_likely_characters(self.written)

    def _read(self) -> Iterator[str]:
        # A stack, since documents can be deeper than Python's.
        stack, at = [self._enter(self.root, 0, "")], 0
        while stack:
            element, start, closing, pieces = stack[-1]
            placed = self.contents[element]
            is_plain = not (self.reads_forms or element in self.chosen or element in self.changes)
            for piece in pieces:
                if isinstance(piece, str):
                    text = piece if is_plain else self._text_for(piece, element)
                elif (stand_in := self._stand_in(piece, element)) is not None:
                    text = stand_in
                else:
                    text, closing = self._edges(piece, element)
                    stack.append(self._enter(piece, at, closing))
                    break
                placed.append(_placed((at, at := at + len(text), piece)))
                yield text
            else:
                stack.pop()
                text = closing
                if stack:
                    self.contents[stack[-1].element].append(Placed(start, at + len(text), element))
            at += len(text)
            yield text

    def _enter(self, element: Element, start: int, closing: str) -> _Open:
        self.contents[element] = []
        if element.tag in self.roles.choices:
            is_known = local_name(element) in CHOICES
            branch = chosen_reading(element) if is_known else element.find("*")
            if branch is not None:
                self.chosen[element] = branch
        elif element.tag == self._subst:
            self.changes.add(element)
        return _Open(element, start, closing, iter(cast("list[str | Element]", content(element))))

    def _text_for(self, text: str, parent: Element) -> str:
        """What stands for a text in a choice or a <subst>, or between forms."""
        return " " * len(text) if self.reads_forms else text

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        """What stands for a node as a whole, or None if its content is to be read."""
        tag, roles = node.tag, self.roles
        if not isinstance(tag, str):  # a comment or the like
            return ""
        if tag in roles.closed:
            return STOP
        if self.reads_forms and self.dialect.is_word(node):
            return GAP + self.dialect.form_of(node) + GAP
        if node.text or len(node):
            is_read = tag in roles.blocks or not self._is_left_alone(node)
            return line_end_hyphen(node) if is_read else STOP
        if node.get("break") == "no":
            return JOIN
        return GAP if local_name(node) in MILESTONES else self._edges(node, parent)[0]

    def _edges(self, element: Element, parent: Element) -> tuple[str, str]:
        """What stands for its start tag and its end tag."""
        roles, tag = self.roles, element.tag
        if parent in self.chosen or tag in roles.inline or tag in roles.apart:
            return "", ""
        if tag in roles.lines:
            return GAP, GAP
        if tag in roles.blocks:
            return STOP, STOP
        return ("", "") if tag in roles.choices else (EDGE, EDGE)

    def _is_left_alone(self, element: Element) -> bool:
        """Whether it is of another vocabulary, which the query has not asked for."""
        namespace = self.roles.namespace
        if not is_foreign(element, namespace) or self.roles.lists(element.tag):
            return False
        if local_name(element) == "egXML":
            return True
        # In a word, as in Menota, or around the corpus's own words, it is a part of the text.
        own = (each for each in element.iter("*") if not is_foreign(each, namespace))
        is_in_text = any(map(self.is_word, (*element.iterancestors(), *own)))
        is_selected = namespace_of(element) == namespace_of(self.root)
        return not (is_in_text or is_selected)

    def is_word(self, element: Element) -> bool:
        """Whether it is a word element of TEI or of the dialect."""
        return local_name(element) in ("w", "pc") or self.dialect.is_word(element)

    def is_passed_over(self, piece: Piece, parent: Element) -> bool:
        """Whether it is a branch that does not count, or the white space between branches."""
        if parent in self.chosen:
            return piece is not self.chosen[parent]
        return parent in self.changes and isinstance(piece, str) and piece.isspace()


class ChosenText(FlatText):
    """One reading of the text: the branches that count, without what is read apart."""

    def __init__(self, root: Element, roles: ElementRoles, dialect: Dialect = PLAIN) -> None:
        #: The elements that were left out. Each is a text of its own.
        self.asides: dict[Element, None] = {}
        super().__init__(root, roles, dialect)

    def _text_for(self, text: str, parent: Element) -> str:
        return "" if self.is_passed_over(text, parent) else super()._text_for(text, parent)

    def _stand_in(self, node: Element, parent: Element) -> str | None:
        if node.tag not in self.roles.apart and not self.is_passed_over(node, parent):
            return super()._stand_in(node, parent)
        if is_element(node) and not self._is_left_alone(node):
            self.asides[node] = None
        return ""
