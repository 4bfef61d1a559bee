"""Where markup ends a word and where the word goes on, and what a hyphen at a line's end means."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from cascade.document.reading.entities import with_likely_characters
from cascade.patterns.characters import compiled

# These stand for markup in a string. No XML text can hold them.
#: Ends a token.
EDGE = "\0"
#: A break="no": the word goes on.
JOIN = "\1"
#: Ends a token, and reads as a space.
GAP = "\2"
#: Ends a passage.
STOP = "\3"
MARKS = EDGE + JOIN + GAP + STOP

SOFT_HYPHEN = "\u00ad"
#: These are written only to divide a word.
_DIVIDERS = SOFT_HYPHEN + "\u00ac"
HYPHENS = f"-\u2010\u2e17{_DIVIDERS}"
_BLANK = rf"[\s{EDGE}{GAP}]"
_HYPHEN = rf"(?<=[\p{{L}}\p{{M}}\p{{Co}}]){EDGE}*+[{HYPHENS}]"
_BREAK = rf"{_BLANK}*+{JOIN}[\s{EDGE}{GAP}{JOIN}]*+"
_WORD_BREAK = rf"({_HYPHEN}|{SOFT_HYPHEN}|(?<!{_BLANK})){_BREAK}(?=([\p{{Ll}}\p{{Lo}}])?)"


class WordBreak(NamedTuple):
    """A break="no" in a text, with the blanks around it and the hyphen before it."""

    start: int
    #: Equal to `start` if there is no hyphen.
    hyphen_end: int
    end: int
    is_hyphen_read: bool


def word_breaks(text: str) -> list[WordBreak]:
    """Find them all. A hyphen only divides the word if a lower-case letter follows."""
    breaks = []
    for found in compiled(_WORD_BREAK).finditer(with_likely_characters(text)):
        divides = found[2] or found[1][-1:] in _DIVIDERS
        breaks.append(WordBreak(found.start(), found.end(1), found.end(), not divides))
    return breaks


def without_breaks(text: str, breaks: Iterable[WordBreak]) -> tuple[str, list[int]]:
    """The text as it is read, and where each of its characters stood."""
    kept, done = [], 0
    for each in breaks:
        kept.append(range(done, each.hyphen_end if each.is_hyphen_read else each.start))
        done = each.end
    kept.append(range(done, len(text)))
    return "".join(text[each.start : each.stop] for each in kept), list(chain(*kept))


def joined(text: str) -> str:
    """The text with the words made whole that a break="no" divides."""
    return without_breaks(text, word_breaks(text))[0] if JOIN in text else text
