"""What reading and writing share: columns, the rows that are no words, and the text they spell."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from cascade.document.words.model import Word
from cascade.formats.base import BLANK

NAME = "conllu"
#: The ten standard columns in their order, then any others that the file has.
Row: TypeAlias = list[str]
STANDARD = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(len(STANDARD))
#: For all columns but FORM. The partial parser uses @head for something else.
_ATTRIBUTES = ("id", "lemma", "upos", "pos", "feats", "dephead", "deprel", "deps", "misc")

# Attributes that let the writer tell what was edited.
#: On a word without XPOS: the UPOS that its `pos` was given.
POS_DEFAULT = "pos-default"
#: On the first word of a multiword token whose form is its words' forms run together.
JOINED = "token-joined"
#: On a sentence: its empty nodes, which must outlive the words that carry them.
EMPTY_NODES = "empty-nodes"
#: On a sentence whose `# text` disagreed with its words: what those spelled.
SPELLED = "spelled"
#: On a sentence: the flaws that it came with.
FLAWS = "flaws"
BOOKKEEPING = (POS_DEFAULT, JOINED, EMPTY_NODES, SPELLED, FLAWS)
#: On a sentence: comments to write after its own, and after any that the writer makes.
ADDED_COMMENTS = "added-comments"
#: On each sentence of CoNLL-U Plus, since sentences are written without regard to each other.
COLUMNS = "global-columns"
_TAKEN = {*_ATTRIBUTES, *BOOKKEEPING, "xpos", "join", "rows-before", "rows-after", "xmlns"}

UNIVERSAL_TAGS = frozenset(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905
)
NO_SPACE = "SpaceAfter=No"
SPACING = ("SpaceAfter=", "SpacesAfter=")
DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")
_TEXT = re.compile(r"#\s*text\s*=[ \t]*")
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_EMPTY_ID = re.compile(r"([0-9]{1,9})\.[0-9]+")


class Columns:
    """The columns that a file has."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self.is_standard = names == STANDARD
        others = [name for name in names if name not in STANDARD]
        self._in_row = [*STANDARD, *others]
        self._places = [self._in_row.index(name) for name in names]
        self.other_attributes: list[str] = []
        for name in others:
            attribute = re.sub(r"[^a-z0-9_.-]", "-", name.lower())
            while attribute in {*_TAKEN, *self.other_attributes} or not attribute[0].isalpha():
                attribute = f"column-{attribute}"
            self.other_attributes.append(attribute)

    def is_comment(self, line: str) -> bool:
        """Where ID is not the first column, a row may begin with # too."""
        if line[0] != "#":
            return False
        return self.names[0] == "ID" or not 0 < line.count("\t") == len(self.names) - 1

    def row(self, values: list[str]) -> Row:
        if self.is_standard and len(values) == len(STANDARD):
            return values
        named = dict(zip(self.names, values, strict=False))
        return [named.get(name, BLANK) for name in self._in_row]

    def line(self, row: Row) -> str:
        return "\t".join(row if self.is_standard else [row[at] for at in self._places])


@lru_cache(maxsize=16)
def columns_of(names: str) -> Columns:
    return Columns(tuple(names.split()) or STANDARD)


@lru_cache(maxsize=256)
def ids(words: int) -> list[str]:
    """The IDs of so many words. The list is shared, and must not be changed."""
    return [str(number) for number in range(1, words + 1)]


def number(id: str) -> int:
    """The number that is a word's ID, or -1 if the ID is none."""
    return int(id) if id.isdecimal() and len(id) < 10 else -1


def span(row: Row) -> range:
    """The numbers of a multiword token's words. Other rows have none."""
    found = _RANGE.fullmatch(row[ID])
    return range(int(found[1]), int(found[2]) + 1) if found else range(0)


def word_before(row: Row) -> int | None:
    """The number of the word that an empty node follows. Other rows have none."""
    found = _EMPTY_ID.fullmatch(row[ID])
    return int(found[1]) if found else None


def items(value: str) -> list[str]:
    return [] if value == BLANK else value.split("|")


def listed(values: Iterable[str]) -> str:
    return "|".join(values) or BLANK


def is_glued(row: Row) -> bool:
    return NO_SPACE in row[MISC].split("|")


def says_no_space(word: Word) -> bool:
    return NO_SPACE in word.attributes.get("misc", "").split("|")


def glue(row: Row, should_be: bool = True) -> None:
    """Add SpaceAfter=No to a row, or take it away."""
    if is_glued(row) != should_be:
        kept = [item for item in items(row[MISC]) if item != NO_SPACE]
        if should_be:  # a chunk tag stays last, where the reader looks for it
            kept.insert(len(kept) - bool(kept and kept[-1].startswith("Chunk=")), NO_SPACE)
        row[MISC] = listed(kept)


def take_spacing(row: Row) -> list[str]:
    """Take from MISC the items that tell what space follows."""
    spacing = [item for item in items(row[MISC]) if item.startswith(SPACING)]
    row[MISC] = listed(item for item in items(row[MISC]) if item not in spacing)
    return spacing


def without_chunk(misc: str) -> list[str]:
    return [item for item in misc.split("|") if item != BLANK and not item.startswith("Chunk=")]


def words_of(token: Row, words: Sequence[Row]) -> Sequence[Row]:
    """The words of a multiword token. Other rows have none."""
    numbers = span(token)
    return words[numbers.start - 1 : numbers.stop - 1] if numbers else ()


def joined_forms(token: Row, words: Sequence[Row]) -> str:
    return "".join(word[FORM] for word in words_of(token, words))


def spelled(words: Sequence[Row], others: Sequence[Row]) -> str:
    """The text that words and multiword tokens spell."""
    pieces = [
        word[FORM] if word[MISC] != BLANK and is_glued(word) else word[FORM] + " " for word in words
    ]
    for token in others:
        numbers = span(token)
        if numbers and numbers[0] >= 1 and numbers[-1] <= len(words):
            for number in numbers:
                pieces[number - 1] = ""
            pieces[numbers[0] - 1] = token[FORM] if is_glued(token) else token[FORM] + " "
    return "".join(pieces).strip()


def stated_text(comments: Sequence[str]) -> str | None:
    for line in comments:
        if found := _TEXT.match(line):
            return line[found.end() :]
    return None


def with_text(comments: Sequence[str], text: str) -> list[str]:
    return [found[0] + text if (found := _TEXT.match(line)) else line for line in comments]


def is_same_text(one: str, other: str) -> bool:
    """Whether they differ at most in the kind of space, which SpaceAfter does not tell."""
    return one == other or one.split() == other.split()
