"""Tokenizer hierarchies. A token is a plain string: its type follows from its text."""

import re
from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

from cascade.patterns.characters import CharacterClass, clusters, compiled, may_join, spaced_out
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.model import Pattern
from cascade.patterns.normalization import Normalization

OTHER = "OTHER"


class Tokenizer(ABC):
    def __init__(self, types: list[str], normalize: Normalization) -> None:
        #: Its own types and then its ancestors', in sorting order.
        self.types = list(dict.fromkeys(types))
        self.normalize = normalize
        self.type_of = lru_cache(maxsize=50_000)(self._type_of)

    @abstractmethod
    def split(self, text: str) -> list[str]:
        """The tokens, which together are the text. None ends inside a grapheme cluster."""

    @abstractmethod
    def _type_of(self, text: str) -> str | None:
        """The type of a text that is exactly one token."""

    def sort_key(self, text: str) -> list[tuple[int, str]]:
        """Token by token: by the order of the types, then by normalized text."""
        return [
            (self.types.index(self.type_of(token) or OTHER), self.normalize(token))
            for token in self.split(text)
        ]


class Primitive(Tokenizer):
    """Each grapheme cluster is a token, of the first type whose class holds it."""

    def __init__(self, classes: list[tuple[str, str]], normalize: Normalization) -> None:
        super().__init__([*(name for name, _ in classes), OTHER], normalize)
        self._classes = classes

    @cached_property
    def _compiled(self) -> list[tuple[str, CharacterClass]]:
        return [(name, CharacterClass(chars)) for name, chars in self._classes]

    def split(self, text: str) -> list[str]:
        return clusters(text)

    def _type_of(self, text: str) -> str | None:
        if len(clusters(text)) != 1:
            return None
        return next((name for name, chars in self._compiled if text in chars), OTHER)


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
        for start, end, _, _, _ in self._matcher.matches(below):
            tokens += below[done:start]
            tokens.append("".join(below[start:end]))
            done = end
        return tokens + below[done:]

    def _type_of(self, text: str) -> str | None:
        below = self._parent.split(text)
        match self._matcher.matches(below):
            case [(0, end, rule, _, _)] if end == len(below):
                return self._names[rule]
        return self._parent.type_of(text)


class Regular(Tokenizer):
    """Types are regular expressions over the text. At each place, the first that matches wins."""

    def __init__(self, expressions: list[tuple[str, str]], normalize: Normalization) -> None:
        super().__init__([*(name for name, _ in expressions), OTHER], normalize)
        self.expressions = expressions
        # (?| numbers the groups of each type from 1. \G rules out a match of nothing.
        choices = "|".join(f"(?:{expression})" for _, expression in expressions)
        self._token = rf"(?|{choices})(?!\G)|\X"

    def split(self, text: str) -> list[str]:
        token = spaced_out(self._token)
        if token.groups:
            tokens = [found[0] for found in token.finditer(text)]
        else:
            tokens = token.findall(text)
        return _in_whole_clusters(tokens, text) if may_join(text) else tokens

    def _type_of(self, text: str) -> str | None:
        for name, expression in self.expressions:
            if spaced_out(expression).fullmatch(text):
                return name
        return OTHER if len(clusters(text)) == 1 else None


def _in_whole_clusters(tokens: list[str], text: str) -> list[str]:
    allowed = set(accumulate(map(len, clusters(text)), initial=0))
    edges = [edge for edge in accumulate(map(len, tokens), initial=0) if edge in allowed]
    return [text[start:end] for start, end in pairwise(edges)]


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


def _run_of(kind: str) -> str:
    """To the end of its last cluster, and across soft hyphens and other invisible characters."""
    invisible = r"[^\P{Cf}\u200b]"  # the zero-width space is there to part words
    return rf"(?:{kind}*(?={kind})\X(?:{invisible}+(?={kind}))?)++"


_LETTER, _DIGIT = r"[\p{L}\p{M}]", r"\p{Nd}"
_SPACES = r"(?:[\t\r\n]|\s(?![\p{GCB=Extend}\p{GCB=ZWJ}\p{GCB=SpacingMark}]))++"
_TOKEN = rf"{_run_of(_LETTER)}|{_run_of(_DIGIT)}|{_SPACES}|\X"
#: The same for text in which nothing joins.
_PLAIN_TOKEN = rf"\p{{L}}+|{_DIGIT}+|\s+|."
_ASCII_TOKEN = re.compile(r"[A-Za-z]+|[0-9]+|\s+|.", re.ASCII)


class _Words(Tokenizer):
    """The default. It derives from `characters`, but by one regular expression, for speed."""

    def split(self, text: str) -> list[str]:
        if text == " " or text.isalpha():
            return [text]
        if text.isascii():
            return _ASCII_TOKEN.findall(text)
        return compiled(_TOKEN if may_join(text) else _PLAIN_TOKEN).findall(text)

    def _type_of(self, text: str) -> str | None:
        if len(self.split(text)) != 1:
            return None
        first = CHARACTERS.type_of(text[0])
        if first in ("UPPER", "LOWER", "LETTER", "MARK"):
            return "WORD"
        return "NUMBER" if first == "DIGIT" else first


WORDS = _Words(["WORD", "NUMBER", "SPACE", "PUNCT", "SYMBOL", OTHER], Normalization())
BUILT_IN = {"characters": CHARACTERS, "words": WORDS}
