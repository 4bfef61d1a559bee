"""Reading a notation lexeme by lexeme, with errors that point at the place."""

import re
from collections.abc import Callable
from typing import NoReturn, TypeVar

from cascade.base.errors import CascadeError, Location, caret

T = TypeVar("T")


class Scanner:
    """A cursor over an expression. `lexemes` matches each lexeme, and has no groups."""

    def __init__(self, lexemes: re.Pattern[str], text: str) -> None:
        self._pattern, self._text = lexemes, text
        self._lexemes, self._at = self._split(), 0
        #: The lexeme at hand; empty at the end.
        self.lexeme = self.peek(0)

    def _split(self) -> list[str]:
        return self._pattern.findall(self._text)

    def peek(self, ahead: int) -> str:
        """The lexeme that many places on; empty past the end."""
        at = self._at + ahead
        return self._lexemes[at] if at < len(self._lexemes) else ""

    def advance(self) -> str:
        """Move on, and return the lexeme that was passed."""
        passed = self.lexeme
        self._at = at = self._at + 1
        self.lexeme = self._lexemes[at] if at < len(self._lexemes) else ""
        return passed

    def accept(self, lexeme: str) -> bool:
        if self.lexeme != lexeme:
            return False
        self.advance()
        return True

    def require(self, lexeme: str, what: str = "") -> None:
        """Pass the lexeme, or fail. `what` says all that could stand here."""
        if self.accept(lexeme):
            return
        if what:
            self.expected(what)
        self.fail(f"expected '{lexeme}'" if lexeme else "expected the end")

    def several(self, separator: str, read: Callable[[], T]) -> list[T]:
        parts = [read()]
        while self.accept(separator):
            parts.append(read())
        return parts

    def expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, found " + (f"'{self.lexeme}'" if self.lexeme else "the end"))

    def fail(self, message: str, inside: int = 0) -> NoReturn:
        """Raise an error that points at the lexeme at hand, or that many characters into it."""
        starts = [found.start() for found in self._pattern.finditer(self._text)]
        offset = starts[self._at] + inside if self.lexeme else len(self._text)
        raise CascadeError(caret(message, self._text, offset))


class FileScanner(Scanner):
    """A cursor over a file of rules. It counts lines, and an error shows only its own line.

    `lexemes` may have groups. One is named comment, for what is skipped.
    """

    def __init__(self, lexemes: re.Pattern[str], text: str, where: Location) -> None:
        super().__init__(lexemes, text)
        self.file, self.line, self._offset = where.file, where.line or 1, 0
        self._locate()

    def _split(self) -> list[str]:
        self._matches = [m for m in self._pattern.finditer(self._text) if not m["comment"]]
        return [found[0] for found in self._matches]

    def advance(self) -> str:
        passed = super().advance()
        self._locate()
        return passed

    def _locate(self) -> None:
        #: The match of the lexeme at hand.
        self.found = self._matches[self._at] if self.lexeme else None
        if self.found:
            self.line += self._text.count("\n", self._offset, self.found.start())
            self._offset = self.found.start()

    def ahead(self) -> str:
        return self._text[self._offset : self._offset + 1000]

    def fail(self, message: str, inside: int = 0) -> NoReturn:
        start = self._text.rfind("\n", 0, self._offset) + 1
        line = self._text[start:].partition("\n")[0]
        shown = caret(message, line, self._offset - start + inside)
        raise CascadeError(shown, Location(self.file, self.line))
