"""XPath's regular expressions, translated for the `regex` library."""

from functools import lru_cache

import regex

from cascade.document.xpath.corrections.names import NAME_START

_NAME_START = f":{NAME_START}"
#: A capital letter stands for the complement.
_SETS = {
    "w": r"\p{L}\p{M}\p{N}\p{S}",
    "d": r"\p{Nd}",
    "s": r" \t\n\r",
    "i": _NAME_START,
    "c": _NAME_START + r"\-.0-9\xB7\u0300-\u036F\u203F\u2040",
}
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_PIECE = regex.compile(r"\\[pP]\{[^}]*\}|\\.|.", regex.S)
_QUANTIFIER = regex.compile(r"(?:[?*+]|\{[0-9]+(?:,[0-9]*)?\})\??")


@lru_cache(maxsize=1024)
def compiled(pattern: str, flags: str) -> regex.Pattern[str]:
    """Raises ValueError, with the cause, for a bad pattern or flag."""
    if unknown := set(flags) - set("smixq"):
        raise ValueError(f"'{min(unknown)}' is not one of the flags s, m, i, x and q")
    try:
        source = regex.escape(pattern) if "q" in flags else _Translation(pattern, flags).whole()
        return regex.compile(source, regex.V0 | (regex.I if "i" in flags else 0))
    except regex.error as error:
        cause = str(error).partition(" at position")[0]  # in the translation
        raise ValueError(f"bad regular expression '{pattern}': {cause}") from None


def _without_spaces(pattern: str) -> str:
    kept, depth = [], 0
    for piece in _PIECE.findall(pattern):
        if piece in ("[", "]"):
            depth += 1 if piece == "[" else -1
        if depth or piece not in " \t\n\r":
            kept.append(piece)
    return "".join(kept)


def _set(piece: str) -> str | None:
    """An escape that stands for many characters. Ignoring case does not affect it."""
    if piece[:3] in (r"\p{", r"\P{"):
        return f"(?-i:{piece.replace('{Is', '{Block=')})"
    if piece[0] == "\\" and piece[1:].lower() in _SETS:
        negation = "^" if piece[1].isupper() else ""
        return f"(?-i:[{negation}{_SETS[piece[1].lower()]}])"
    return None


def _character(piece: str) -> str:
    character = piece[-1]
    if piece == "\\":
        raise regex.error("it ends in a backslash")
    if len(piece) > 1 and character.isalnum():
        if character not in _CONTROLS:
            raise regex.error(f"XPath has no {piece}")
        character = _CONTROLS[character]
    return f"\\U{ord(character):08x}"


class _Translation:
    def __init__(self, pattern: str, flags: str) -> None:
        self._rest = _without_spaces(pattern) if "x" in flags else pattern
        self._groups = 0
        self._marks = {
            ".": "(?s:.)" if "s" in flags else r"[^\n\r]",
            "^": r"(?:\A|(?<=\n)(?!\Z))" if "m" in flags else r"(?:\A)",
            "$": r"(?=\n|\Z)" if "m" in flags else r"(?:\Z)",
            "|": "|",
            ")": ")",
        }

    def _skip(self, text: str) -> bool:
        found = self._rest.startswith(text)
        self._rest = self._rest.removeprefix(text)
        return found

    def _take(self) -> str:
        found = _PIECE.match(self._rest)
        if found is None:
            raise regex.error("a [ is not closed")
        self._skip(found[0])
        return found[0]

    def whole(self) -> str:
        parts = []
        while self._rest:
            parts.append(self._atom())
            if quantifier := _QUANTIFIER.match(self._rest):
                self._skip(quantifier[0])
                parts.append(quantifier[0])
        return "".join(parts)

    def _atom(self) -> str:
        if self._skip("(?:"):
            return "(?:"
        if self._rest.startswith("(?"):
            raise regex.error("XPath has no look-around, and no (? other than (?:")
        piece = self._take()
        if piece == "(":
            self._groups += 1
            return "("
        if piece == "[":
            return self._class()
        if piece in ("?", "*", "+", "{", "]"):
            raise regex.error(f"a {piece} is out of place; for the character, write \\{piece}")
        if regex.fullmatch(r"\\[1-9]", piece):
            return self._back_reference(piece[1])
        return self._marks.get(piece) or _set(piece) or _character(piece)

    def _back_reference(self, number: str) -> str:
        while self._rest[:1].isdecimal() and int(number + self._rest[0]) <= self._groups:
            number += self._take()
        if int(number) > self._groups:
            raise regex.error(f"no group {number} comes before \\{number}")
        return f"(?({number})\\g<{number}>)"  # a group that took no part counts as empty

    def _class(self) -> str:
        is_negated = self._skip("^")
        characters, choices, subtracted = "", [], ""
        while not self._skip("]"):
            if self._skip("-["):
                subtracted = f"(?!{self._class()})"
            elif choice := _set(piece := self._take()):
                choices.append(choice)
            else:
                characters += _character(piece)
                if not self._rest.startswith(("-[", "-]")) and self._skip("-"):
                    characters += "-" + _character(self._take())
        if characters:
            choices.append(f"[{characters}]")
        if not choices:
            raise regex.error("a class is empty")
        union = f"(?>{'|'.join(choices)})"
        return f"(?:{subtracted}(?!{union})(?s:.))" if is_negated else f"(?:{subtracted}{union})"
