"""Cutting words into the numbered pieces of an encoder's vocabulary, by its `tokenizer.json`."""

from pathlib import Path

from cascade.base.errors import CascadeError, Location
from cascade.base.memo import Memo

#: A word with more pieces than twice this is represented by so many from each of its ends.
_PIECES_AT_AN_END = 32
_UNKNOWN = ("<unk>", "[UNK]")


class Pieces:
    def __init__(self, path: Path, vocabulary_size: int) -> None:
        import tokenizers

        self._where, self._vocabulary_size = Location(str(path)), vocabulary_size
        tokenizers.set_max_threads(1)  # words are short, and workers may yet be forked
        try:
            tokenizer = tokenizers.Tokenizer.from_file(path)
            tokenizer.padding = tokenizer.truncation = None
            self._tokenizer = tokenizer.compile()
        except OSError as error:
            raise CascadeError(f"cannot be read: {error.strerror or error}", self._where) from None
        except ValueError as error:
            raise CascadeError(f"this file is damaged ({error})", self._where) from None
        marks = self._checked(self._tokenizer.encode("").ids)
        if len(marks) != 2:
            message = "this tokenizer does not put one mark before a sentence and one after it"
            raise CascadeError(message, self._where)
        self.start, self.end = marks
        unknown = (self._tokenizer.token_to_id(token) for token in _UNKNOWN)
        self._unknown = next((number for number in unknown if number is not None), self.end)
        added = self._tokenizer.added_tokens
        self._special = {number for number in added if added[number].special} - {self._unknown}
        #: The pieces of each word, of which there is at least one.
        self.of = Memo(self._cut)

    def _cut(self, word: str) -> list[int]:
        pieces = self._encoded(word)
        if self._special.intersection(pieces):  # a vocabulary may have "<s>" as a plain piece too
            pieces = self._encoded(" ".join(word))
        if len(pieces) > 2 * _PIECES_AT_AN_END:
            del pieces[_PIECES_AT_AN_END:-_PIECES_AT_AN_END]
        return self._checked(pieces or [self._unknown])

    def _encoded(self, text: str) -> list[int]:
        # RoBERTa knows the start of a word by the space before it. UTF-8 has no lone surrogates.
        text = " " + text.encode(errors="replace").decode()
        try:
            return self._tokenizer.encode(
                text, add_special_tokens=False, encode_special_tokens=True
            ).ids
        except ValueError as error:
            raise CascadeError(f"this file is damaged ({error})", self._where) from None

    def _checked(self, pieces: list[int]) -> list[int]:
        if max(pieces, default=0) >= self._vocabulary_size:
            message = f"this tokenizer has more than the {self._vocabulary_size:,} pieces"
            raise CascadeError(f"{message} that config.json gives the encoder", self._where)
        return pieces
