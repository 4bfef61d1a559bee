"""All the text under an element as one string, and where each piece of the tree lies in it."""

from collections.abc import Iterator
from typing import NamedTuple

from cascade.document.nodes import Element, Piece, content, is_element, local_name
from cascade.document.reading.entities import with_likely_characters
from cascade.document.text.roles import MILESTONES, ElementRoles
from cascade.document.words.dialect import PLAIN, Dialect

# These stand for markup in the string. No XML text can hold them.
#: Ends a token.
EDGE = "\0"
#: A break="no": the word goes on.
JOIN = "\1"
#: Ends a token, and reads as a space.
GAP = "\2"
#: Ends a passage.
STOP = "\3"
MARKS = EDGE + JOIN + GAP + STOP


class Placed(NamedTuple):
    """A text or a node, and its stretch of the string."""

    start: int
    end: int
    piece: Piece


class _Open(NamedTuple):
    element: Element
    start: int
    closing: str
    pieces: Iterator[Piece]


class FlatText:
    def __init__(self, root: Element, roles: ElementRoles, dialect: Dialect = PLAIN) -> None:
        self.root, self.roles, self.dialect = root, roles, dialect
        #: The content of each element that was read.
        self.contents: dict[Element, list[Placed]] = {root: []}
        #: Where a dialect keeps forms apart, all other text is about the words.
        self.reads_forms = bool(dialect.form) and dialect.holds_words(root)
        self.text = with_likely_characters("".join(self._read()))

    def _read(self) -> Iterator[str]:
        # A stack, since documents can be deeper than Python's.
        stack, at = [_Open(self.root, 0, "", iter(content(self.root)))], 0
        while stack:
            element, start, closing, pieces = stack[-1]
            piece = next(pieces, None)
            if piece is None:
                stack.pop()
                text = closing
                if stack:
                    self.contents[stack[-1].element].append(Placed(start, at + len(text), element))
            elif isinstance(piece, Element) and self._is_entered(piece):
                text, closing = self._edges(piece)
                stack.append(_Open(piece, at, closing, iter(content(piece))))
                self.contents[piece] = []
            else:
                text = self._leaf(piece)
                self.contents[element].append(Placed(at, at + len(text), piece))
            at += len(text)
            yield text

    def _is_entered(self, node: Element) -> bool:
        if not is_element(node) or node.tag in self.roles.closed:
            return False
        if self.reads_forms and self.dialect.is_word(node):
            return False
        return bool(node.text or len(node))

    def _edges(self, element: Element) -> tuple[str, str]:
        """What stands for its start tag and its end tag."""
        roles, tag, parent = self.roles, element.tag, element.getparent()
        is_branch = parent is not None and parent.tag in roles.choices
        if is_branch or tag in roles.inline or tag in roles.choices or tag in roles.apart:
            return "", ""
        if tag in roles.lines:
            return GAP, GAP
        if tag in roles.blocks:
            return STOP, STOP
        return EDGE, EDGE

    def _leaf(self, piece: Piece) -> str:
        if not isinstance(piece, Element):
            return " " * len(str(piece)) if self.reads_forms else str(piece)
        if not is_element(piece):
            return ""
        if piece.tag in self.roles.closed:
            return STOP
        if self.reads_forms and self.dialect.is_word(piece):
            return GAP + self.dialect.form_of(piece) + GAP
        if piece.get("break") == "no":
            return JOIN
        return GAP if local_name(piece) in MILESTONES else self._edges(piece)[0]
