"""The entries of a lexicon, found by their keys as written or by their tokens."""

from collections.abc import Callable
from typing import NamedTuple

from cascade.document.words.readings import Reading
from cascade.patterns.tokenizers import Tokenizer

_CELL = "\x1f"  # no table holds it
#: Registers are typed and texts are typeset: apostrophes, hyphens and soft hyphens differ.
_AS_TYPED = str.maketrans({"\u2019": "'", "\u2010": "-", "\u2011": "-", "\u00ad": None})


class KeyNormalizer(NamedTuple):
    """How keys and text are made comparable."""

    tokenizer: Tokenizer
    normalize: Callable[[str], str]

    def key(self, text: str) -> str:
        return self.normalize(" ".join(text.split()))

    def token(self, token: str) -> str:
        if token.isalpha():
            return self.normalize(token)
        return self.key(token).translate(_AS_TYPED)

    def tokens(self, text: str) -> str:
        """The tokens of a text, with a space between each two."""
        return " ".join(filter(None, map(self.token, self.tokenizer.split(text))))


class Entries:
    """Readings by key. Each is kept as one string, which takes far less memory than its cells."""

    def __init__(self, attributes: list[str], normalizer: KeyNormalizer) -> None:
        self.attributes, self._normalizer = attributes, normalizer
        self._first: dict[str, str] = {}
        self._further: dict[str, list[str]] = {}
        #: The keys that are not just their tokens with spaces between, by those tokens.
        self._keys_of_tokens: dict[str, list[str]] = {}
        #: Each run of words or tokens that a longer entry begins with.
        self.beginnings: set[str] = set()
        #: Where an XML lexicon has its names: an entry's id, and the element that holds a name.
        self.homes: set[tuple[str, str]] = set()

    def add(self, written: str, values: list[str]) -> None:
        key = self._normalizer.key(written)
        if key in self._first:
            self._further.setdefault(key, []).append(_CELL.join(values))
            return
        self._first[key] = _CELL.join(values)
        if " " in key:
            self._add_beginnings(key)
        if self._normalizer.tokenizer.split(written) == [key]:
            return
        if (tokens := self._normalizer.tokens(written)) != key:
            self._keys_of_tokens.setdefault(tokens, []).append(key)
            self._add_beginnings(tokens)

    def _add_beginnings(self, key: str) -> None:
        while key := key.rpartition(" ")[0]:
            self.beginnings.add(key)

    def readings(self, key: str) -> list[Reading]:
        return self._readings([key]) if key in self._first else []

    def readings_of_tokens(self, tokens: str, needs_space: bool = False) -> list[Reading]:
        """Those of every key that has these tokens, or just of the keys with a space in them."""
        keys = self._keys_of_tokens.get(tokens, [])
        if tokens in self._first:
            keys = [tokens, *keys]
        if needs_space:
            keys = [key for key in keys if " " in key]
        return self._readings(keys) if keys else []

    def _readings(self, keys: list[str]) -> list[Reading]:
        rows = (row for key in keys for row in (self._first[key], *self._further.get(key, ())))
        pairs = (zip(self.attributes, r.split(_CELL), strict=False) for r in dict.fromkeys(rows))
        return [{name: value for name, value in cells if value} for cells in pairs]
