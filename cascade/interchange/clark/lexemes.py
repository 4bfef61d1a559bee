"""A cursor over the lexemes of an expression, for the two parsers."""

import re
from typing import NoReturn

from cascade.base.errors import CascadeError, caret


class Lexemes:
    def __init__(self, text: str, lexeme: re.Pattern[str]) -> None:
        self._text, self._lexeme = text, lexeme
        self._all: list[str] = lexeme.findall(text)
        self._at = 0

    def peek(self, ahead: int = 0) -> str:
        """At the end, the empty string."""
        return self._all[self._at + ahead] if self._at + ahead < len(self._all) else ""

    def take(self) -> str:
        found = self.peek()
        self._at += 1
        return found

    def accept(self, lexeme: str) -> bool:
        found = self.peek() == lexeme
        self._at += found
        return found

    def require(self, lexeme: str) -> None:
        if not self.accept(lexeme):
            self.fail(f"expected '{lexeme}'" if lexeme else "expected the end")

    def fail(self, message: str) -> NoReturn:
        starts = [found.start() for found in self._lexeme.finditer(self._text)]
        offset = starts[self._at] if self._at < len(starts) else len(self._text)
        raise CascadeError(caret(message, self._text, offset))
