"""Cutting words into the numbered pieces of an encoder's vocabulary, by its `tokenizer.json`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from cascade.base.errors import CascadeError, Location
from cascade.base.memo import Memo
from cascade.learning.encoder.damage import reading

#: A word with more pieces than twice this is represented by so many from each of its ends.
_PIECES_AT_AN_END = 32
_UNKNOWN = ("<unk>", "[UNK]")


def read_tokenizer(path: Path) -> Any:
    from tokenizers import Tokenizer

    with reading(path, Exception):  # before version 1, the library raises nothing more specific
        return Tokenizer.from_str(path.read_bytes().decode("utf-8-sig"))


def _prepared(tokenizer: Any) -> tuple[Any, Callable[..., Any]]:
    """Give the tokenizer, and a way to encode any text as text, neither padded nor truncated.

    The library changed its interface in version 1, and transformers still installs an earlier one.
    """
    if hasattr(tokenizer, "compile"):
        tokenizer.padding = tokenizer.truncation = None
        compiled = tokenizer.compile()
        return compiled, partial(compiled.encode, encode_special_tokens=True)
    tokenizer.no_padding()
    tokenizer.no_truncation()
    tokenizer.encode_special_tokens = True
    return tokenizer, tokenizer.encode


class Pieces:
    def __init__(self, path: Path, vocabulary_size: int) -> None:
        self._path, self._vocabulary_size = path, vocabulary_size
        tokenizer = read_tokenizer(path)
        with reading(path, Exception):
            tokenizer, self._encode = _prepared(tokenizer)
            marks = self._encode("").ids
        if len(marks) != 2:
            message = "this tokenizer does not put one mark before a sentence and one after it"
            raise CascadeError(message, Location(str(path)))
        self.start, self.end = self._checked(marks)
        unknown = (tokenizer.token_to_id(token) for token in _UNKNOWN)
        self._unknown: int = next((number for number in unknown if number is not None), self.end)
        is_new = hasattr(tokenizer, "added_tokens")
        added = tokenizer.added_tokens if is_new else tokenizer.get_added_tokens_decoder()
        self._special = {number for number in added if added[number].special} - {self._unknown}
        #: The pieces of each word, of which there is at least one.
        self.of = Memo(self._cut)

    def _cut(self, word: str) -> list[int]:
        pieces = self._encoded(word)
        # A vocabulary may have "<s>" and "<unk>" among its ordinary pieces too.
        if self._special.intersection(pieces) or any(token in word for token in _UNKNOWN):
            pieces = self._encoded(" ".join(word))
        if len(pieces) > 2 * _PIECES_AT_AN_END:
            del pieces[_PIECES_AT_AN_END:-_PIECES_AT_AN_END]
        return self._checked(pieces or [self._unknown])

    def _encoded(self, text: str) -> list[int]:
        # RoBERTa knows the start of a word by the space before it. UTF-8 has no lone surrogates.
        text = " " + text.encode(errors="replace").decode()
        with reading(self._path, Exception):
            return list(self._encode(text, add_special_tokens=False).ids)

    def _checked(self, pieces: list[int]) -> list[int]:
        if max(pieces) >= self._vocabulary_size:
            message = f"this tokenizer has more than the {self._vocabulary_size:,} pieces"
            where = Location(str(self._path))
            raise CascadeError(f"{message} that config.json gives the encoder", where)
        return pieces
