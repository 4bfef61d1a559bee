"""A grammar's text as tokens."""

import re

from cascade.base.errors import CascadeError, Location

_REST = r"(?:[^\s();\\]+|\\\S?)"
_TOKEN = re.compile(
    r'[();]|#.*|=(?=")'
    r'|(?:\^|VSTR:)?"(?:[^"\\]+|\\.)*+"(?:[^\s);\\]+|\\.)*+'
    rf"|(?:META:)?/(?:[^\s/\\]|\\.)++/[ri]+(?![^\s);])|<[^\s<>]*>[riv]*(?![^\s);])|{_REST}++"
)
#: What stands for every token after the last.
THE_END = ""


class Tokens:
    def __init__(self, text: str, start: Location) -> None:
        self.file = start.file
        self._tokens: list[str] = []
        self._lines: list[int] = []
        for number, line in enumerate(text.split("\n"), start.line or 1):
            found = _TOKEN.findall(line)
            if found and found[-1][0] == "#":
                found.pop()
            self._tokens += found
            self._lines += [number] * len(found)
        self._tokens.append(THE_END)
        self._lines.append(self._lines[-1] if self._lines else 1)
        self.at = 0
        self.next = self._tokens[0]

    @property
    def location(self) -> Location:
        """Where the next token is."""
        return Location(self.file, self._lines[self.at])

    @property
    def last_location(self) -> Location:
        return Location(self.file, self._lines[max(self.at - 1, 0)])

    def take(self) -> str:
        token = self.next
        if token == THE_END:
            raise self.error("the grammar ends in the middle of a statement; is a ; missing?")
        self.at += 1
        self.next = self._tokens[self.at]
        return token

    def accept(self, keyword: str) -> bool:
        if self.next.upper() != keyword:
            return False
        self.take()
        return True

    def accept_start(self, keyword: str) -> bool:
        """As `accept`, but it need not be followed by a space."""
        if len(self.next) > len(keyword) and self.next.upper().startswith(keyword):
            self.next = self.next[len(keyword) :]
            return True
        return self.accept(keyword)

    def expect(self, keyword: str) -> None:
        if not self.accept_start(keyword):
            found = f"'{self.next}'" if self.next else "the end of the grammar"
            raise self.error(f"expected {keyword} but found {found}")

    def is_at_definition(self) -> bool:
        """Whether `LIST Name =` or `SET Name =` comes next."""
        return self.next in ("LIST", "SET") and self._tokens[self.at + 2 : self.at + 3] == ["="]

    def since(self, start: int) -> str:
        return " ".join(self._tokens[start : self.at]).replace("( ", "(").replace(" )", ")")

    def error(self, message: str) -> CascadeError:
        return CascadeError(message, self.location)
