"""What patterns can name: keys, lists, defines and variables, and the files that share them."""

from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from cascade.base.errors import CascadeError, log
from cascade.document.xpath.expression import XPath
from cascade.files.tables import read_list
from cascade.patterns import syntax
from cascade.patterns.model import TEXT
from cascade.patterns.variables import Domain
from cascade.query.declarations import Body, Declared, load_file
from cascade.query.source import Source


class Definition(Declared):
    name: str


class Key(Definition, tag="key"):
    """A value of elements that patterns can test."""

    select: XPath

    def prepare(self, source: Source) -> None:
        if self.name == TEXT:
            raise CascadeError("the key 'text' is built in; choose another name")


class Strings(Definition):
    """What the lists of patterns and of regular expressions have in common."""

    href: Path | None
    inline: Body

    def read(self) -> frozenset[str]:
        lines = [*(read_list(self.href) if self.href else ()), *self.inline.text.split("\n")]
        return frozenset(filter(None, map(str.strip, lines)))


class WordList(Strings, tag="list"):
    """Literal strings, one a line, from a file or inline."""

    def prepare(self, source: Source) -> None:
        self.entries = self.read()
        if not self.entries:
            log.warning("%s: the list '%s' is empty", self.location, self.name)


class Define(Definition, tag="define"):
    """A named pattern."""

    match: str

    def prepare(self, source: Source) -> None:
        self.source = source


class Variable(Definition, tag="variable"):
    """Narrows the values of a variable."""

    is_: str | None
    not_: str | None

    def prepare(self, source: Source) -> None:
        sides = (self.is_, self.not_)
        self.domain = Domain(*([] if s is None else syntax.parse_strings(s) for s in sides))


class Use(Declared, tag="use"):
    """Takes the keys, lists, defines and variables of a file."""

    href: Path

    def prepare(self, source: Source) -> None:
        self.file = load_file(DefinitionFile, self.href, source)


class Definitions(Declared):
    uses: list[Use]
    keys: list[Key]
    lists: list[WordList]
    defines: list[Define]
    variables: list[Variable]

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        tags = (child.tag for child in source.children())
        self._uses_first = next((tag for tag in tags if tag in (Use.tag, Key.tag)), "") == Use.tag

    def all_keys(self) -> list[Key]:
        """With those of the files that it uses. The first is the one that `["NN"]` tests."""
        used = [key for use in self.uses for key in use.file.all_keys()]
        return list(dict.fromkeys(used + self.keys if self._uses_first else self.keys + used))

    def with_used(self) -> list["Definitions"]:
        """This and each file that it uses, directly or not, once."""
        found: list[Definitions] = [self]
        for use in self.uses:
            found += use.file.with_used()
        return list(dict.fromkeys(found))


class DefinitionFile(Definitions, tag="definitions"):
    """Keys, lists, defines and variables that several queries use."""


Named = TypeVar("Named", bound=Definition)


def by_name(definitions: Iterable[Named]) -> dict[str, Named]:
    found: dict[str, Named] = {}
    for definition in definitions:
        first = found.setdefault(definition.name, definition)
        if first is not definition:
            message = f"the {first.tag} '{first.name}' is already declared at {first.location}"
            raise CascadeError(message, definition.location)
    return found
