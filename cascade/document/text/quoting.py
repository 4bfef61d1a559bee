"""Text to quote in reports and messages, and where each element lies in it."""

from lxml import etree

from cascade.document.nodes import Element, Piece, is_element, local_name, string_value
from cascade.document.text.flat import JOIN
from cascade.document.text.passages import joined
from cascade.document.text.roles import APART, BLOCKS, LINES, MILESTONES
from cascade.document.words.dialect import PLAIN, Dialect

#: Read this many times the width of a context: indentation takes room that it will not keep.
REACH = 20
#: Their edges read as spaces. A deletion can lie inside a word.
_SPACED = frozenset([*MILESTONES, *f"{APART} {BLOCKS} {LINES}".split()]) - {"del"}


def _is_spaced(element: Element) -> bool:
    return local_name(element) in _SPACED and element.get("break") != "no"


class RunningText:
    """Elements that touch get a space between them: many corpora put none between words."""

    def __init__(self, pieces: list[Piece], dialect: Dialect = PLAIN) -> None:
        self._dialect = dialect
        self._parts: list[str] = []
        self._length = 0
        self._has_just_closed = False
        self.of_element: dict[Element, tuple[int, int]] = {}
        self.of_piece = [self._add_piece(piece) for piece in pieces]
        #: The places count in this, which has a JOIN for each break="no".
        self._marked = "".join(self._parts)

    @property
    def text(self) -> str:
        return joined(self._marked)

    def _add(self, text: str | None) -> None:
        if text:
            self._parts.append(text)
            self._length += len(text)
            self._has_just_closed = False

    def _add_piece(self, piece: Piece) -> tuple[int, int]:
        start = self._length
        if not isinstance(piece, Element):
            self._add(string_value(piece))
        elif is_element(piece):
            self._add_element(piece)
        return start, self._length

    def _add_forms(self, top: Element) -> None:
        """Where a dialect keeps forms apart, all other text is about the words."""
        for event, node in etree.iterwalk(top, ("start", "end")):
            if event == "end":
                self.of_element[node] = min(self.of_element[node][0], self._length), self._length
                continue
            is_word = self._dialect.is_word(node)
            self._add(" " if is_word else "")
            self.of_element[node] = self._length, self._length
            self._add(self._dialect.form_of(node) if is_word else "")

    def _add_element(self, top: Element) -> None:
        if self._dialect.form and self._dialect.holds_words(top):
            self._add_forms(top)
            return
        for event, node in etree.iterwalk(top, ("start", "end", "comment", "pi")):
            if event == "start":
                if self._has_just_closed or _is_spaced(node):
                    self._add(" ")
                self.of_element[node] = self._length, self._length
                self._add(node.text or (JOIN if node.get("break") == "no" else ""))
                continue
            if event == "end":
                start = self.of_element[node][0]
                self.of_element[node] = start, self._length
                self._has_just_closed |= start < self._length
                if _is_spaced(node):
                    self._add(" ")
            if node is not top:
                self._add(node.tail)

    def around(self, start: int, end: int, width: int) -> tuple[str, str, str]:
        """A stretch, and whole words on each side of it up to about `width` characters."""
        reach = REACH * width
        text = self._marked
        before, after = text[max(0, start - reach) : start], text[end : end + reach]
        return quoted(joined(before), joined(text[start:end]), joined(after), width)


def quoted(before: str, stretch: str, after: str, width: int) -> tuple[str, str, str]:
    """With single spaces, and whole words on each side up to about `width` characters."""
    before, after = " ".join(before.split()), " ".join(after.split())
    if len(before) > width:
        before = before[-width - 1 :].partition(" ")[2] or before[len(before) - width :]
    if len(after) > width:
        after = after[: width + 1].rpartition(" ")[0] or after[:width]
    return before, " ".join(stretch.split()), after
