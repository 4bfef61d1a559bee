"""Wildcards on text that does not normalize character for character, as ß becomes ss.

Offsets in the normalized text say nothing of the written one there. So a wildcard is also laid over
the text as written, and each stretch is normalized by itself. That finds whatever the exact
comparison finds.
"""

from collections.abc import Callable, Iterator

from cascade.base.unicode import nfc
from cascade.patterns.wildcards import Joker, LiteralText, Variable, Wildcard

#: How much shorter a normalized text can get when marks are added, which compose with it.
_SLACK = 3


def ascii_is_even(normalize: Callable[[str], str]) -> bool:
    """Whether it is sure to give one character for each of an ASCII text."""
    return normalize is nfc or not getattr(normalize, "mapping", True)


def is_uneven(text: str, normalize: Callable[[str], str]) -> bool:
    if normalize is nfc or (text.isascii() and ascii_is_even(normalize)):
        return False
    return list(map(normalize, nfc(text))) != list(normalize(text))


class UnevenText(LiteralText):
    """It takes wildcards that are normalized already, and gives values as they are written."""

    def __init__(self, text: str, normalize: Callable[[str], str]) -> None:
        super().__init__(nfc(text), normalize)

    def prefixes(self, longest: int) -> set[str]:
        return {stretch for _, stretch in self._stretches(0, longest)}

    def fits(self, wildcard: Wildcard) -> bool:
        """Taking each variable as any non-empty string."""
        ends, last = {0}, len(self._text)
        for part in wildcard.parts:
            if isinstance(part, Variable):
                ends = set(range(min(ends) + 1, last + 1))
            elif part is Joker.ANY:
                ends = set(range(min(ends), last + 1))
            else:
                ends = {end for at in ends for end in self._ends(part, at)}
            if not ends:
                return False
        return last in ends

    def _ends(self, part: str | Joker, at: int) -> list[int]:
        if isinstance(part, str):
            return [end for end, stretch in self._stretches(at, len(part)) if stretch == part]
        return list(part.ends(self._text, at))

    def _stretches(self, start: int, longest: int) -> Iterator[tuple[int, str]]:
        for end in range(start, len(self._text) + 1):
            stretch = self._normalize(self._text[start:end])
            if len(stretch) > longest + _SLACK:
                return
            yield end, stretch
