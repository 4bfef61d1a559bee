"""Running text laid out for proofreading: blocks of text, with marks that nest."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from cascade.workbench.show.boxes import is_right_to_left
from cascade.workbench.terminal import printable

#: XML's white space. A no-break space is a part of the text.
_SPACE = re.compile(r"[ \t\r\n]+")
#: For each of Unicode's three classes of letters by direction, an invisible one.
_INVISIBLE_LETTERS = {"L": "\u200e", "R": "\u200f", "AL": "\u061c"}


class ShownMark(NamedTuple):
    """An element around some text, such as a name. Its strings are safe to print."""

    kind: str
    attributes: dict[str, str]
    line: int
    #: Whether it is a later part of a mark that is written as several elements.
    continues: bool

    @property
    def title(self) -> str:
        return "…" * self.continues + self.kind


class Start(NamedTuple):
    mark: ShownMark


class End(NamedTuple):
    mark: ShownMark


class Pointer(NamedTuple):
    """The place of a note or the like, which follows the block."""

    number: int


BlockPiece: TypeAlias = str | Start | End | Pointer


@dataclass
class Block:
    """A paragraph, a verse line or the like. Every mark that starts in it also ends in it."""

    line: int
    #: The name of the element that it is the text of.
    name: str
    #: What is said before the text: who speaks, or which note it is.
    caption: str = ""
    #: Whether it is in a note or the like.
    is_apart: bool = False
    pieces: list[BlockPiece] = field(default_factory=list)

    @cached_property
    def is_right_to_left(self) -> bool:
        texts = [piece for piece in self.pieces if isinstance(piece, str)]
        return not all(map(str.isascii, texts)) and is_right_to_left(texts)

    def with_directions(self) -> Iterator[tuple[BlockPiece, str]]:
        """Yield each piece, with an invisible letter if the text there runs against the block.

        Put after a label, that letter keeps the label beside the words that it belongs to.
        """
        letter = ""
        for piece in self.pieces:
            if isinstance(piece, str) and (letter or self.is_right_to_left or not piece.isascii()):
                classes = map(unicodedata.bidirectional, reversed(piece))
                if last := next(filter(_INVISIBLE_LETTERS.__contains__, classes), None):
                    is_against = (last == "L") == self.is_right_to_left
                    letter = _INVISIBLE_LETTERS[last] * is_against
            yield piece, letter


class ShownFile(NamedTuple):
    """One file."""

    file: str
    blocks: list[Block]
    #: The number of marks of each kind.
    counts: Counter[str]


class BlockWriter:
    """Gathers blocks, with single spaces and none at the edge of a mark or a block."""

    def __init__(self, name: str) -> None:
        self.blocks: list[Block] = []
        #: The name and the caption of the next block.
        self.name, self.caption = name, ""
        self._block: Block | None = None
        self._notes: list[Block] = []
        self._marks: list[ShownMark] = []
        #: How many of those marks have been started in this block.
        self._started = 0
        self._wants_space = self._is_joined = False
        #: Whoever writes a word may set this. Any further text clears it.
        self.is_after_word = False

    @property
    def is_in_block(self) -> bool:
        return self._block is not None

    def text(self, text: str, line: Callable[[], int]) -> None:
        """Add text. Its `line` is asked only if it begins a block."""
        text = _SPACE.sub(" ", text)
        if text.startswith(" "):
            self.space()
        if visible := text.strip(" "):
            self._pieces(line).append(printable(visible))
            self._wants_space = text.endswith(" ")

    def space(self) -> None:
        self._wants_space = not self._is_joined

    def join(self) -> None:
        """Leave no space between the last text and the next."""
        self._wants_space, self._is_joined = False, True

    def start(self, mark: ShownMark) -> None:
        self._marks.append(mark)

    def end(self) -> None:
        """End the innermost mark."""
        mark = self._marks[-1]
        if self._block and self._started == len(self._marks):
            self._block.pieces.append(End(mark))
            self._started -= 1
        self._marks.pop()

    def note(self, blocks: list[Block], number: int | None) -> None:
        """Put blocks after the present one, and a pointer to them here if they have a number."""
        if self._block and number:
            self._block.pieces.append(Pointer(number))
        (self._notes if self._block else self.blocks).extend(blocks)

    def end_block(self) -> None:
        if self._block:
            self._block.pieces += map(End, reversed(self._marks[: self._started]))
            self.blocks += [self._block, *self._notes]
        self._block, self._notes, self._started = None, [], 0

    def _pieces(self, line: Callable[[], int]) -> list[BlockPiece]:
        """Write the space and the marks that wait for text, and return where that text goes."""
        if self._block is None:
            self._block, self.caption = Block(line(), self.name, self.caption), ""
        elif self._wants_space:
            self._block.pieces.append(" ")
        self._block.pieces += map(Start, self._marks[self._started :])
        self._started = len(self._marks)
        self._wants_space = self._is_joined = self.is_after_word = False
        return self._block.pieces
