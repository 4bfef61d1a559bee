"""Characters as readers see them, and classes of them."""

import re
import unicodedata
from functools import cache
from typing import TYPE_CHECKING

from cascade.base.errors import CascadeError, shortened
from cascade.base.unicode import nfc

if TYPE_CHECKING:
    import regex

#: Finds a character outside the common ones that join nothing. Text without one is cut faster.
may_join = re.compile(
    "[^\0-\x0c\x0e-\xac\xae-\u02ff\u0370-\u0482\u048a-\u058f\u1e00-\u1fff\u2010-\u2027"
    "\u2030-\u205e\u20a0-\u20bf\u2100-\u2bff\u3000-\u3029\u3041-\u3096\u30a0-\u30ff"
    "\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]"
).search


@cache
def compiled(expression: str) -> "regex.Pattern[str]":
    import regex  # slow to import, and many runs need none

    return regex.compile(expression, regex.S)


@cache
def spaced_out(expression: str) -> "regex.Pattern[str]":
    """A user's regular expression. Its white space is layout, and classes can be subtracted."""
    import regex

    try:
        return regex.compile(expression, regex.S | regex.X | regex.V1)
    except regex.error as error:
        message = f"'{shortened(expression)}' is not a regular expression: {error}"
        raise CascadeError(message) from None


def clusters(text: str) -> list[str]:
    """The extended grapheme clusters of Unicode's annex 29."""
    return compiled(r"\X").findall(text) if may_join(text) else list(text)


def is_blank(token: str) -> bool:
    """Whether it is only white space and invisible format characters."""
    if token.isprintable():
        return token.isspace()
    return all(c.isspace() or unicodedata.category(c) == "Cf" for c in token)


def listed(text: str) -> list[str]:
    """A list of characters, each in NFC. Only a mark that composes belongs to the one before."""
    characters: list[str] = []
    for character in text:
        if characters and len(composed := nfc(characters[-1] + character)) == 1:
            characters[-1] = composed
        else:
            characters.append(nfc(character))
    return characters


class CharacterClass:
    """Compiled as it is written: normalizing would move the ends of its ranges."""

    def __init__(self, chars: str) -> None:
        import regex

        # An unescaped ] would end the class and let the rest act as a regular expression.
        inside = re.sub(r"(\\.|\[:\w+:\])|([\[\]])", lambda m: m[1] or f"\\{m[2]}", chars)
        try:
            self._match = regex.compile(f"[{inside}]").match
        except regex.error as error:
            message = f"'{chars}' is not the inside of a character class: {error}"
            raise CascadeError(message) from None
        self._is_negated = chars.startswith("^")
        self._respelt = set(listed(chars)) - set(chars)

    def __contains__(self, cluster: str) -> bool:
        """A cluster goes by its first character, once accents are composed."""
        composed = nfc(cluster)
        if composed in self._respelt or composed[0] in self._respelt:
            return not self._is_negated
        spellings = [composed, cluster] if len(cluster) == 1 else [composed]
        agree = all if self._is_negated else any
        return agree(map(self._match, spellings))
