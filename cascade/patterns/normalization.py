"""What `normalize="yes"` does to a string."""

import re
import unicodedata
from collections.abc import Mapping

from cascade.base.unicode import nfc


class Normalization:
    """A character map on top of case folding. Marks are mapped first, inside letters too."""

    def __init__(self, mapping: Mapping[str, str] | None = None, fold_case: bool = True) -> None:
        self.mapping, self.fold_case = dict(mapping or {}), fold_case
        self._marks = {ord(old): new for old, new in self.mapping.items() if _is_mark(old)}
        self._letters = {old: new for old, new in self.mapping.items() if not _is_mark(old)}
        # NFC spells some letters, such as those with a nukta, as several characters.
        long = sorted((old for old in self._letters if len(old) > 1), key=len, reverse=True)
        self._character = re.compile("|".join([*map(re.escape, long), "."]), re.S)

    def __call__(self, text: str) -> str:
        if text.isascii() and not self.mapping:
            return text.lower() if self.fold_case else text
        text = nfc(text)
        if not self.mapping:
            return nfc(text.casefold()) if self.fold_case else text
        if self._marks:
            text = nfc("".join(map(self._with_marks_mapped, self._character.findall(text))))
        return nfc("".join(map(self._mapped, self._character.findall(text))))

    def _with_marks_mapped(self, character: str) -> str:
        folded = character.casefold() if self.fold_case else character
        if character in self._letters or folded in self._letters:
            return character
        return unicodedata.normalize("NFD", character).translate(self._marks)

    def _mapped(self, character: str) -> str:
        if not self.fold_case:
            return self._letters.get(character, character)
        folded = character.casefold()
        return self._letters.get(character, self._letters.get(folded, folded)).casefold()


def _is_mark(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text).startswith("M")
