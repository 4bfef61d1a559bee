"""Regular expressions in the notation of ICU, which VISL CG-3 uses, run by `re` or `regex`."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from cascade.base.errors import CascadeError

Search: TypeAlias = Callable[[str], re.Match[str] | None]

#: What `re`, which is quicker to load and to compile, lacks or reads otherwise than ICU.
_BEYOND_RE = re.compile(
    r"\\(?![dDsStnrf])[A-Za-z0]|\[:|\[[^\]]*(\[|&&|--|\|\||~~)|.\(\?[a-z]+\)|\(\?<|\{,"
)
#: References to groups, and brackets that open no group.
_NOT_JOINABLE = re.compile(r"\\\d|\\[()].*\||\[[^\]]*[()].*\|")
#: Finds a letter whose case `re` ignores otherwise than ICU.
has_odd_case = re.compile("[ßẞİıﬀ-ﬆ]").search
#: ICU pairs the Turkish letters with no other, so letters without a pair stand in for them.
_UNPAIRED = str.maketrans("İı", "\u03d2\u0138")
_PIECE = re.compile(
    r"\\Q(?P<quoted>.*?)(?:\\E|$)|\[:(?P<property>[^\[\]:]+):\]|\\k<(?P<group>\w+)>"
    r"|\\x\{(?P<hex>[\da-fA-F]{1,6})\}|\\x(?P<byte>[\da-fA-F]{1,2})|\\0(?P<octal>[0-3]?[0-7]{1,2})"
    r"|\\c(?P<control>.)|\\[pPN]\{[^}]*\}|\\?.",
    re.DOTALL,
)
_ESCAPES = {
    r"\e": r"\x1b",
    r"\h": r"[\t\p{Zs}]",
    r"\H": r"[^\t\p{Zs}]",
    r"\v": r"[\n-\r\x85\u2028\u2029]",
    r"\V": r"[^\n-\r\x85\u2028\u2029]",
    r"\z": r"\Z",
    r"\Z": "$",
} | {f"\\{letter}": letter for letter in "gijlmoqyCEFIJKLMOTY"}


class Expression(NamedTuple):
    text: str
    ignores_case: bool

    @property
    def suits_re(self) -> bool:
        is_odd = self.ignores_case and has_odd_case(self.text)
        return not (is_odd or _BEYOND_RE.search(self.text))

    @property
    def suits_sieve(self) -> bool:
        return self.suits_re and not _NOT_JOINABLE.search(self.text)


def compiled(expression: Expression) -> Search:
    """The expression's search function. Take groups from the searched text, by their spans."""
    search = quick(expression)
    if not expression.ignores_case:
        return search
    return lambda text: _exact(expression)(text) if has_odd_case(text) else search(text)


@lru_cache(maxsize=1 << 14)
def quick(expression: Expression) -> Search:
    """A search function that is right for any text but one that `has_odd_case`."""
    if not expression.suits_re:
        return _exact(expression)
    try:
        return re.compile(expression.text, re.IGNORECASE if expression.ignores_case else 0).search
    except re.error:
        return _exact(expression)


@lru_cache(maxsize=1 << 12)
def _exact(expression: Expression) -> Search:
    import regex

    try:
        text = _translated(expression.text)
        if not expression.ignores_case:
            return regex.compile(text, regex.V1).search  # type: ignore[return-value]
        search = regex.compile(text.translate(_UNPAIRED), regex.V1 | regex.IGNORECASE).search
    except (regex.error, ValueError) as error:
        raise CascadeError(f"{expression.text} is not a regular expression: {error}") from None
    return lambda text: search(text.translate(_UNPAIRED))  # type: ignore[return-value]


def _translated(icu: str) -> str:
    """Rewrite an expression of ICU for the `regex` library."""
    pieces, depth = [""], 0
    for found in _PIECE.finditer(icu):
        piece, rest = _piece(found), icu[found.end() :]
        if piece == "[":
            depth += 1
        elif piece == "]" and depth and pieces[-1] != "[" and pieces[-2:] != ["[", "^"]:
            depth -= 1
        elif depth and piece in ("|", "~"):
            piece = f"\\{piece}"
        elif depth and piece in ("-", "&") and rest.startswith(("[", r"\p", r"\P")):
            if pieces[-1] == "]" or pieces[-1].startswith((r"\p", r"\P")):
                piece *= 2  # between two classes, one sign is an operator too
        elif not depth and piece == "{" and rest.startswith(","):
            raise ValueError("a number is missing after {")
        pieces.append(piece)
    return "".join(pieces)


def _piece(found: re.Match[str]) -> str:
    if found["quoted"] is not None:
        return re.escape(found["quoted"])
    if name := found["property"]:
        return rf"\p{{{name}}}"
    if name := found["group"]:
        return f"(?P={name})"
    if digits := found["hex"] or found["byte"] or found["octal"]:
        return re.escape(chr(int(digits, 8 if found["octal"] else 16)))
    if letter := found["control"]:
        return re.escape(chr(ord(letter) % 32))
    return _ESCAPES.get(found[0], found[0])


def sieve(expressions: Iterable[Expression]) -> Callable[[str], object]:
    """Join expressions that suit a sieve into one quick test, passed by all that `quick` finds."""
    choices = []
    for text, ignores_case in expressions:
        is_anchored = text.startswith("^") and "|" not in re.sub(r"\([^()]*\)", "", text)
        choices.append(f"{'' if is_anchored else '.*?'}(?{'i' if ignores_case else ''}:{text})")
    try:
        return re.compile("|".join(choices)).match
    except re.error:
        return bool
