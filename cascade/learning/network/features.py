"""What the networks are told of each word. A feature is a string, known by its number."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, groupby

import numpy as np

from cascade.learning.examples import Phrases
from cascade.learning.network.arrays import Array, numbered

#: The number of an unknown feature, whose vector is zero.
NOTHING = 0
#: How many of a word's first features all but give it away.
TELLING = 4
#: How many of them are unknown for a sign that was never seen.
SPELLED = 8
#: The features of the places before the first word and after the last.
EDGES = ("<start>", "<end>")
_QUOTES = str.maketrans("‘’“”„«»", '\'\'"""""')
_PENN_SPELLINGS = {"``": '"', "''": '"', "`": "'"}


@lru_cache(maxsize=1 << 16)
def of_form(form: str) -> tuple[str, ...]:
    """The word itself comes first, and then the other features that all but give it away."""
    lower = _PENN_SPELLINGS.get(form, form).lower().translate(_QUOTES)
    lower = "".join("0" if character.isdigit() else character for character in lower)
    lower = lower.replace("'_", "'")  # Sequoia writes aujourd'_hui
    telling = f"w {lower}", f"s4 {lower[-4:]}", f"s3 {lower[-3:]}", f"p3 {lower[:3]}"
    letters = f"s2 {lower[-2:]}", f"s1 {lower[-1:]}", f"p1 {lower[:1]}"
    return *telling, *letters, f"c {shape(form)}", f"u {_category(lower)}"


def _category(form: str) -> str:
    """Name the Unicode category of a word's first character. It tells of signs that are new."""
    return unicodedata.category(form[0]) if form else ""


def is_punctuation(form: str) -> bool:
    return bool(form) and all(unicodedata.category(c)[0] == "P" for c in form)


def shape(form: str) -> str:
    """Spell the kinds of a word's characters, as Aa for Sofia."""
    kinds = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in form
    )
    return "".join(kind for kind, _ in groupby(kinds))[:5]


@lru_cache(maxsize=1 << 12)
def of_tag(tag: str) -> tuple[str, ...]:
    """The start of a tag is its class in most tag sets, and tells of tags that were rare."""
    return (f"t {tag}", f"t2 {tag[:2]}") if tag else ("t", "t2")


def tags_among(names: Iterable[str]) -> frozenset[str]:
    """Find the tags that have a feature of their own among these."""
    return frozenset(name[2:] for name in names if name.startswith("t "))


def of_hints(hints: Phrases, size: int) -> list[tuple[str, ...]]:
    """For each word: the outermost hints that open and close at it, and the innermost around it."""
    opens, closes, inside = [""] * size, [""] * size, [""] * size
    for (start, end), labels in sorted(hints.items(), key=lambda hint: hint[0][0] - hint[0][1]):
        opens[start] = opens[start] or labels[0]
        closes[end - 1] = closes[end - 1] or labels[0]
        inside[start:end] = [labels[-1]] * (end - start)
    return [(f"( {a}", f") {b}", f"in {c}") for a, b, c in zip(opens, closes, inside, strict=True)]


class Vocabulary:
    def __init__(self, names: Sequence[str]) -> None:
        #: By their numbers.
        self.names = names
        self._numbers = numbered(names)
        self.numbers = lru_cache(maxsize=1 << 16)(self._look_up)

    @classmethod
    def of(
        cls, features: Iterable[str], fewest: int, start: "Vocabulary | None" = None
    ) -> "Vocabulary":
        """Keep the features that occur often enough, and all those of the start."""
        names = {name for name, count in Counter(features).items() if count >= fewest}
        return cls(
            ["", *EDGES, *sorted(names.union(start.names[1 + len(EDGES) :] if start else ()))]
        )

    def __contains__(self, name: str) -> bool:
        return name in self._numbers

    def _look_up(self, features: tuple[str, ...]) -> tuple[int, ...]:
        return tuple(self._numbers.get(name, NOTHING) for name in features)

    def sentence(self, words: Sequence[tuple[str, ...]]) -> Array:
        """[word, slot], with a row for each edge of the sentence."""
        start, end = (self.numbers((edge,)) + (NOTHING,) * (len(words[0]) - 1) for edge in EDGES)
        numbers = chain(start, *map(self.numbers, words), end)
        return np.fromiter(numbers, int).reshape(-1, len(start))
