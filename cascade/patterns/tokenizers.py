"""Tokenizer hierarchies. A token is a plain string: its type follows from its text."""

import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from cascade.errors import CascadeError
from cascade.files.spelling import nfc
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.model import Pattern

if TYPE_CHECKING:
    import regex

OTHER = "OTHER"


class Normalization:
    """A character map on top of case folding."""

    def __init__(self, mapping: Mapping[str, str] | None = None, fold_case: bool = True) -> None:
        self.mapping, self.fold_case = dict(mapping or {}), fold_case

    def __call__(self, text: str) -> str:
        text = nfc(text)
        if self.mapping:
            return nfc("".join(map(self._character, text)))
        return nfc(text.casefold()) if self.fold_case else text

    def _character(self, character: str) -> str:
        if not self.fold_case:
            return self.mapping.get(character, character)
        folded = character.casefold()
        return self.mapping.get(character, self.mapping.get(folded, folded)).casefold()


class Tokenizer(ABC):
    def __init__(self, types: list[str], normalize: Normalization) -> None:
        #: Its own types and then its ancestors', in sorting order.
        self.types = list(dict.fromkeys(types))
        self.normalize = normalize
        self.type_of = lru_cache(maxsize=50_000)(self._type_of)

    @abstractmethod
    def split(self, text: str) -> list[str]:
        """The tokens, which together are the text."""

    @abstractmethod
    def _type_of(self, text: str) -> str | None:
        """The type of a text that is exactly one token."""

    def sort_key(self, text: str) -> list[tuple[int, str]]:
        """Token by token: by the order of the types, then by normalized text."""
        return [
            (self.types.index(self.type_of(token) or OTHER), self.normalize(token))
            for token in self.split(text)
        ]


def character_class(chars: str) -> "regex.Pattern[str]":
    import regex

    try:
        # An unescaped ] would end the class and let the rest act as a regular expression.
        inside = regex.sub(r"(\\.|\[:\w+:\])|([\[\]])", lambda m: m[1] or f"\\{m[2]}", nfc(chars))
        return regex.compile(f"[{inside}]")
    except regex.error as error:
        raise CascadeError(f"'{chars}' is not the inside of a character class: {error}") from None


def _characters(text: str) -> list[str]:
    """A letter and the accents that compose with it are one character."""
    if unicodedata.is_normalized("NFC", text):
        return list(text)
    characters = [text[0]]
    for character in text[1:]:
        if len(nfc(characters[-1] + character)) == 1:
            characters[-1] += character
        else:
            characters.append(character)
    return characters


class Primitive(Tokenizer):
    """Each character is a token, of the first type whose class holds it."""

    def __init__(self, classes: list[tuple[str, str]], normalize: Normalization) -> None:
        super().__init__([*(name for name, _ in classes), OTHER], normalize)
        self._classes = classes

    @cached_property
    def _compiled(self) -> "list[tuple[str, regex.Pattern[str]]]":
        return [(name, character_class(chars)) for name, chars in self._classes]

    def split(self, text: str) -> list[str]:
        return _characters(text)

    def _type_of(self, text: str) -> str | None:
        if len(_characters(text)) != 1:
            return None
        return next((name for name, chars in self._compiled if chars.match(nfc(text))), OTHER)


class Derived(Tokenizer):
    """Types are patterns over the parent's tokens. What none covers passes through."""

    def __init__(
        self, parent: Tokenizer, types: list[tuple[str, Pattern]], normalize: Normalization
    ) -> None:
        self._names = [name for name, _ in types]
        super().__init__([*self._names, *parent.types], normalize)
        self._parent = parent
        self._matcher = Matcher([Rule(pattern) for _, pattern in types], parent.type_of)

    def split(self, text: str) -> list[str]:
        below = self._parent.split(text)
        tokens: list[str] = []
        done = 0
        for start, end, _, _ in self._matcher.matches(below):
            tokens += below[done:start]
            tokens.append("".join(below[start:end]))
            done = end
        return tokens + below[done:]

    def _type_of(self, text: str) -> str | None:
        below = self._parent.split(text)
        match self._matcher.matches(below):
            case [(0, end, rule, _)] if end == len(below):
                return self._names[rule]
        return self._parent.type_of(text)


CHARACTERS = Primitive(
    [
        ("UPPER", r"\p{Lu}\p{Lt}"),
        ("LOWER", r"\p{Ll}"),
        ("LETTER", r"\p{L}"),
        ("MARK", r"\p{M}"),
        ("DIGIT", r"\p{Nd}"),
        ("SPACE", r"\s"),
        ("PUNCT", r"\p{P}"),
        ("SYMBOL", r"\p{S}"),
    ],
    Normalization(),
)


class _Words(Tokenizer):
    """The default. It derives from `characters`, but by one regular expression, for speed."""

    @cached_property
    def _token(self) -> "regex.Pattern[str]":
        import regex

        return regex.compile(r"[\p{L}\p{M}]+|\p{Nd}+|\s+|.", regex.S)

    def split(self, text: str) -> list[str]:
        return [text] if text == " " else self._token.findall(text)

    def _type_of(self, text: str) -> str | None:
        if len(self.split(text)) != 1:
            return None
        first = CHARACTERS.type_of(text[0])
        if first in ("UPPER", "LOWER", "LETTER", "MARK"):
            return "WORD"
        return "NUMBER" if first == "DIGIT" else first


WORDS = _Words(["WORD", "NUMBER", "SPACE", "PUNCT", "SYMBOL", OTHER], Normalization())
BUILT_IN = {"characters": CHARACTERS, "words": WORDS}
