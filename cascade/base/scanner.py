"""Reading a rule file lexeme by lexeme, with errors that point at the place."""

import re
from collections.abc import Callable
from typing import NoReturn, TypeVar

from cascade.base.errors import CascadeError, Location, caret

T = TypeVar("T")


class Scanner:
    """`lexemes` has a group named comment, for what is skipped."""

    def __init__(self, lexemes: re.Pattern[str], text: str, where: Location) -> None:
        self._text, self.file = text, where.file
        self._lexemes = (found for found in lexemes.finditer(text) if not found["comment"])
        self.line, self._offset = where.line or 1, 0
        #: The lexeme at hand; empty at the end.
        self.lexeme = ""
        self.advance()

    def advance(self) -> str:
        """Move on, and return the lexeme that was passed."""
        passed, self.found = self.lexeme, next(self._lexemes, None)
        self.lexeme = self.found[0] if self.found else ""
        if self.found:
            self.line += self._text.count("\n", self._offset, self.found.start())
            self._offset = self.found.start()
        return passed

    def ahead(self) -> str:
        return self._text[self._offset : self._offset + 1000]

    def accept(self, lexeme: str) -> bool:
        return self.lexeme == lexeme and bool(self.advance())

    def require(self, lexeme: str, what: str) -> None:
        if not self.accept(lexeme):
            self.expected(what)

    def several(self, separator: str, read: Callable[[], T]) -> list[T]:
        parts = [read()]
        while self.accept(separator):
            parts.append(read())
        return parts

    def expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, found " + (f"'{self.lexeme}'" if self.lexeme else "the end"))

    def fail(self, message: str) -> NoReturn:
        start = self._text.rfind("\n", 0, self._offset) + 1
        line = self._text[start:].partition("\n")[0]
        raise CascadeError(
            caret(message, line, self._offset - start), Location(self.file, self.line)
        )
