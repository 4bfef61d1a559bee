"""Text to quote in reports and messages, and where each element lies in it."""

from collections.abc import Iterator
from functools import cached_property

from cascade.document.nodes import Element, Piece, is_element, local_name, namespace_of
from cascade.document.text.flat import FlatText, Span
from cascade.document.text.roles import usual_roles
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.word_breaks import EDGE, GAP, joined

#: Read this many times the width of a context: indentation takes room that it will not keep.
REACH = 20


class QuotedText(FlatText):
    """The readings that count, with notes and the like where they stand."""

    def __init__(self, root: Element, dialect: Dialect = PLAIN) -> None:
        super().__init__(root, usual_roles(namespace_of(root)), dialect)
        if self.reads_forms and dialect.is_word(root):
            self.written, self.contents = dialect.form_of(root), {}

    def _is_left_alone(self, element: Element) -> bool:
        return False

    def _edges(self, element: Element, parent: Element) -> tuple[str, str]:
        roles, tag = self.roles, element.tag
        is_spaced = tag in roles.apart or tag in roles.blocks or tag in roles.lines
        if is_spaced or self.is_passed_over(element, parent):
            return GAP, GAP
        # Elements that touch get a space between them: many corpora put none between words.
        for before in element.itersiblings(preceding=True):
            if before.tail:
                break
            if is_element(before) and (before.text or len(before)):
                return "" if self._is_rejected(before, parent) else GAP, ""
        return "", ""

    def _is_rejected(self, piece: Piece, parent: Element) -> bool:
        """Whether it is deleted, a branch that does not count, or a note inside a word."""
        if isinstance(piece, Element) and piece.tag in self.roles.apart:
            return local_name(piece) == "del" or parent in self.chosen or self.is_word(parent)
        return self.is_passed_over(piece, parent)

    @cached_property
    def _edited(self) -> str:
        """The text with an EDGE for each character that does not count."""
        if not self.chosen and next(self.root.iter(*self.roles.apart), None) is None:
            return self.written
        characters = list(self.written)
        for parent, placed in self.contents.items():
            for start, end, piece in placed:
                if self._is_rejected(piece, parent):
                    characters[start:end] = EDGE * (end - start)
        return "".join(characters)

    @cached_property
    def _spans(self) -> dict[Piece, Span]:
        nodes = (each for placed in self.contents.values() for each in placed)
        return {node: (start, end) for start, end, node in nodes if isinstance(node, Element)}

    def span_of(self, element: Element) -> Span:
        """Where the text of an element lies. What is inside a word's form lies at its end."""
        if element is self.root:
            return 0, len(self.written)
        if placed := self.contents.get(element):
            return placed[0].start, placed[-1].end
        if element in self._spans:
            start, end = self._spans[element]
            return (start, end) if self.written[start:end].strip(GAP) else (end, end)
        parent = element.getparent()
        end = 0 if parent is None else self.span_of(parent)[1]
        return end, end

    def spans_of(self, parent: Element, pieces: list[Piece]) -> Iterator[Span]:
        """Where each piece of an element's content lies, however its texts are cut."""
        at = self.span_of(parent)[0]
        for piece in pieces:
            if isinstance(piece, Element):
                yield self.span_of(piece)
                at = self._spans.get(piece, (at, at))[1]
            else:
                yield at, (at := at + len(str(piece)))

    def whole(self) -> str:
        return _as_read(self._edited).strip(" ")

    def around(self, start: int, end: int, width: int) -> tuple[str, str, str]:
        """A stretch, and whole words on each side of it up to about `width` characters."""
        reach = REACH * width
        is_rejected = start < end and not self._edited[start:end].strip(EDGE)
        text = self.written if is_rejected else self._edited
        before, after = text[max(0, start - reach) : start], text[end : end + reach]
        return quoted(_as_read(before), _as_read(text[start:end]), _as_read(after), width)


def _as_read(text: str) -> str:
    return joined(text.replace(EDGE, "")).replace(GAP, " ")


def quoted(before: str, stretch: str, after: str, width: int) -> tuple[str, str, str]:
    """With single spaces, and whole words on each side up to about `width` characters."""
    before, after = " ".join(before.split()), " ".join(after.split())
    if len(before) > width:
        before = before[-width - 1 :].partition(" ")[2] or before[len(before) - width :]
    if len(after) > width:
        after = after[: width + 1].rpartition(" ")[0] or after[:width]
    return before, " ".join(stretch.split()), after
