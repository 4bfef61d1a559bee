"""The white space in an edited tree: as it was where it can be, and else as the file has it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cascade.formats.penn.tokens import OPENING, Kind, Spelt

_TAB = 8
#: What decides the space beside a token: its kind, and whether it has a bracket.
_Role = tuple[Kind, bool]


def _role(piece: Spelt) -> _Role:
    kind = piece.token.kind
    return Kind.WORD if kind in (Kind.TRACE, Kind.CODE) else kind, piece.text[0] in "()"


@dataclass(slots=True)
class _Unclosed:
    column: int
    #: The column of its first child.
    first: int | None = None
    #: The indentation of the last of its children that began a line.
    indentation: str | None = None


class _Page:
    """A tree as far as it is written, with the columns of its open brackets."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.unclosed = [_Unclosed(0)]
        self._line = ""

    def add(self, gap: str, piece: Spelt) -> int:
        """Write a token, and give its column."""
        self.pieces += gap, piece.text
        line = (self._line + gap).rpartition("\n")[2].expandtabs(_TAB)
        self._line, parent = line + piece.text, self.unclosed[-1]
        if piece.token.kind is Kind.CLOSE:
            self.unclosed.pop()
            return len(line)
        if "\n" in gap:
            parent.indentation = gap.rpartition("\n")[2]
        if parent.first is None:
            parent.first = len(line)
        if piece.token.kind in OPENING:
            self.unclosed.append(_Unclosed(len(line)))
        return len(line)


class Layout:
    """How a file spaces and indents its trees, as some of them show."""

    def __init__(self, trees: Iterable[Sequence[Spelt]]) -> None:
        gaps: dict[tuple[_Role, _Role], Counter[str]] = defaultdict(Counter)
        steps, aligned, self._has_tabs = Counter[int](), 0, False
        for tree in trees:
            page = _Page()
            for at, piece in enumerate(tree):
                parent, first = page.unclosed[-1], page.unclosed[-1].first
                column = page.add(piece.gap, piece)
                start, line_break, indentation = piece.gap.rpartition("\n")
                if at:
                    gaps[_role(tree[at - 1]), _role(piece)][start + line_break or piece.gap] += 1
                if line_break and piece.token.kind is not Kind.CLOSE:
                    steps[column - parent.column] += 1
                    aligned += (
                        column == first and first != parent.column + steps.most_common(1)[0][0]
                    )
                    self._has_tabs |= "\t" in indentation
        #: Each without the indentation that follows its line break.
        self._gaps = {roles: found.most_common(1)[0][0] for roles, found in gaps.items()}
        self._step = max(steps, key=steps.__getitem__, default=0)
        #: Whether children stand under the first, rather than a step to the right of their parent.
        self._aligns = aligned > steps.total() / 5

    def text(self, pieces: Sequence[Spelt], source: Sequence[Spelt]) -> str:
        """Join the tokens of a tree. Those with an origin keep the space that they had there."""
        page = _Page()
        page.add("", pieces[0])
        for at in range(1, len(pieces)):
            previous, piece = pieces[at - 1], pieces[at]
            gap = _kept_gap(pieces, at, source)
            if gap is None:
                gap = self._usual_gap(previous, piece, page.unclosed[-1])
            if not gap and piece.text[0] not in "()" and previous.text[-1] != ")":
                gap = " "  # or two atoms would be one
            page.add(gap, piece)
        return "".join(page.pieces)

    def _usual_gap(self, previous: Spelt, piece: Spelt, parent: _Unclosed) -> str:
        is_close = piece.token.kind is Kind.CLOSE
        default = "" if is_close else " " if parent.indentation is None else "\n"
        gap = self._gaps.get((_role(previous), _role(piece)), default)
        if not gap.endswith("\n"):
            return gap
        if is_close:
            column = parent.column
        elif parent.indentation is not None:
            return gap + parent.indentation
        elif self._aligns and parent.first is not None:
            column = parent.first
        else:
            column = max(0, parent.column + self._step)
        tabs, spaces = divmod(column, _TAB) if self._has_tabs else (0, column)
        return gap + "\t" * tabs + " " * spaces


def _kept_gap(pieces: Sequence[Spelt], at: int, source: Sequence[Spelt]) -> str | None:
    """The space of the source that belongs before this token, if any does."""
    previous, piece = pieces[at - 1], pieces[at]
    if previous.origin is not None and piece.origin == previous.origin + 1:
        return source[previous.origin + 1].gap
    if piece.token.kind is Kind.CLOSE:
        if piece.origin is None:
            return None
        own = source[piece.origin].gap
        return own if "\n" in own or _role(source[piece.origin - 1]) == _role(previous) else None
    # New brackets around old tokens begin where those did, and leave them on their lines.
    while pieces[at].origin is None and pieces[at].token.kind is Kind.OPEN:
        at += 1
    place = pieces[at].origin
    if place is None or pieces[at].token.kind is Kind.CLOSE:
        if previous.origin is None or previous.origin + 1 == len(source):
            return None
        return _gap_within_line(source[previous.origin + 1])
    if previous.token.kind in OPENING:
        return " " if previous.origin is None else source[previous.origin + 1].gap
    # It takes over a line break from the tokens that have gone before it.
    start = place if previous.origin is None else min(place, previous.origin + 1)
    gone = [each for each in source[start:place] if each.token.kind is not Kind.CLOSE]
    if broken := [each.gap for each in (source[place], *gone) if "\n" in each.gap]:
        return broken[0]
    was_first = not place or source[place - 1].token.kind in OPENING
    if was_first:
        return gone[0].gap if gone else None
    return source[place].gap


def _gap_within_line(following: Spelt) -> str | None:
    """The space before a token, if a new one that is put there need not break the line."""
    is_within = following.token.kind not in (Kind.CLOSE, Kind.NOTE) and "\n" not in following.gap
    return following.gap if is_within else None
