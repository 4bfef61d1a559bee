"""CLaRK's regular expressions as patterns."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from cascade.base.scanner import Scanner

_LEXEME = re.compile(r'"(?:\^.|[^"^])*+"|\$\$|\$?[^\s"$<>(),|?*+]+|\S', re.S)
_IN_STRING = re.compile(r'\^(.)|&([A-Za-z])|[{"]', re.S)
_IS_WORD = re.compile(r'[^"$<>(),|?*+]').match
_CHOICE, _SEQUENCE, _ATOM = range(3)
_NO_VALUE = '""'


class _Subpattern(NamedTuple):
    """The empty text matches just nothing; None, in place of a part, never matches."""

    text: str
    binding: int = _ATOM

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def type_name(category: str) -> str:
    return re.sub(r"[^\w.-]", "_", category)


def key_name(index: int) -> str:
    return f"value{index + 1}" if index else "value"


def string(inside: str, variables: set[str] | None = None) -> str:
    """A token description, given without its quotes. Its variables are added to the set."""

    def translated(found: re.Match[str]) -> str:
        if found[2] and variables is not None:
            variables.add(found[2])
            return f"{{{found[2]}}}"
        text = found[1] or found[0]
        return f"^{text}" if text in '#%@^"{' else text

    return f'"{_IN_STRING.sub(translated, inside)}"'


class Patterns:
    """Translates the expressions of one query, and remembers what they use."""

    def __init__(
        self,
        categories: Collection[str],
        assume: Callable[[str], object],
        keys: int = 1,
        in_tokenizer: bool = False,
    ) -> None:
        self.categories, self.assume = categories, assume
        self.keys, self.in_tokenizer = keys, in_tokenizer
        self.variables: set[str] = set()
        self.tests_values = False

    def translate(self, text: str) -> str | None:
        """Write an expression as a pattern; None if it can never match."""
        if not text.strip():
            return ""
        parser = _Parser(text, self)
        part = parser.choice()
        parser.require("")
        return part.text if part else None

    def category(self, name: str) -> str | None:
        if name in self.categories:
            return f"${type_name(name)}"
        self.assume(f"The category {name}, which the tokenizer does not define, never matches.")
        return None


class _Parser(Scanner):
    def __init__(self, text: str, patterns: Patterns) -> None:
        super().__init__(_LEXEME, text)
        self.patterns = patterns

    def choice(self) -> _Subpattern | None:
        found = self.several("|", self.sequence)
        parts = [part for part in found if part and part.text]
        is_optional = _Subpattern("") in found
        if not parts:
            return _Subpattern("") if is_optional else None
        whole = _Subpattern(" | ".join(p.text for p in parts), _CHOICE) if parts[1:] else parts[0]
        return _Subpattern(whole.within(_ATOM) + "?") if is_optional else whole

    def sequence(self) -> _Subpattern | None:
        found = self.several(",", self.repeated)
        if None in found:
            return None
        parts = [part for part in found if part and part.text] or [_Subpattern("")]
        if len(parts) == 1:
            return parts[0]
        return _Subpattern(", ".join(part.within(_SEQUENCE) for part in parts), _SEQUENCE)

    def repeated(self) -> _Subpattern | None:
        part = self.atom()
        while self.lexeme in ("?", "*", "+"):
            operator = self.advance()
            if part and part.text:
                part = _Subpattern(part.within(_ATOM) + operator)
            elif operator != "+":
                part = _Subpattern("")
        return part

    def atom(self) -> _Subpattern | None:
        if self.accept("("):
            part = self.choice()
            self.require(")")
            return part
        if self.accept("$$"):
            return _Subpattern("$$")
        if self.accept("<"):
            rows = self.values()
            self.require(">")
            return self.element(rows)
        if self.patterns.in_tokenizer and _IS_WORD(self.lexeme):
            text = self.patterns.category(self.advance())
        else:
            text = self.description()
        return _Subpattern(text) if text else None

    def description(self) -> str | None:
        word = self.lexeme
        if len(word) < 2 or word[0] not in '"$':
            self.fail('expected "a token", a $CATEGORY or an <element>')
        self.advance()
        if word[0] == "$":
            return self.patterns.category(word[1:])
        return string(word[1:-1], None if self.patterns.in_tokenizer else self.patterns.variables)

    def values(self) -> list[list[str]]:
        """The inside of < >, multiplied out: each row is one way to match, key by key."""
        rows = self.value()
        while self.accept(","):
            following = self.value()
            rows = [row + more for row in rows for more in following]
            if any(len(row) > self.patterns.keys for row in rows):
                self.fail("this describes more values than the query gives an element")
        if self.lexeme in ("?", "*", "+"):
            self.fail("there is no translation for repetition inside < >")
        return rows + self.values() if self.accept("|") else rows

    def value(self) -> list[list[str]]:
        if self.accept("("):
            rows = self.values()
            self.require(")")
            return rows
        if not _IS_WORD(self.lexeme):
            return [[found]] if (found := self.description()) else []
        if self.lexeme != "#" and re.search("[#%@]", self.lexeme):
            self.fail("there is no translation for wildcards in a tag name")
        return [[self.advance()]]

    def element(self, rows: list[list[str]]) -> _Subpattern | None:
        if ["#"] in rows:
            return _Subpattern("[]")
        names = [row[0] for row in rows if len(row) == 1 and _IS_WORD(row[0])]
        rows = [row for row in rows if len(row) > 1 or row[0] not in names]
        self.patterns.tests_values |= bool(rows)
        keys = self.patterns.keys
        if keys == 1:
            tests = ["|".join(row[0] for row in rows)] if rows else []
        else:
            padded = (row + [_NO_VALUE] * (keys - len(row)) for row in rows)
            tests = [" and ".join(f"{key_name(i)}={v}" for i, v in enumerate(r)) for r in padded]
        return _Subpattern(f"[{' or '.join(names + tests)}]") if names or tests else None
