"""Regular expressions in query files, which can name lists and one another as $name."""

import re
from collections.abc import Iterable

from cascade.base.errors import CascadeError, located, unknown
from cascade.base.unicode import nfc
from cascade.patterns.characters import spaced_out
from cascade.query.declarations import Declared
from cascade.query.definitions import Strings

_REFERENCE = re.compile(r"\\.|\$([A-Za-z]\w*)")


class Entries(Strings, tag="list"):
    """Literal strings, one a line, from a file or inline."""

    def expression(self) -> str:
        """Any entry, in any case; but one that begins with a capital needs that capital."""
        entries = set(map(nfc, self.read()))
        capitalized = {entry for entry in entries if entry[0].isupper()}
        return rf"(?=\p{{Lu}}){_any_of(capitalized)}|{_any_of(entries - capitalized)}"


def _any_of(entries: Iterable[str]) -> str:
    longest_first = sorted(entries, key=lambda entry: (-len(entry), entry))
    choices = [r"\s*".join(map(re.escape, entry.split())) for entry in longest_first]
    return f"(?i-f:{'|'.join(choices)})" if choices else "(?!)"


class NamedExpression(Declared, tag="define"):
    """A named regular expression."""

    name: str
    regex: str


class Expressions(Declared):
    """A query element whose regular expressions can use its lists and defines."""

    lists: list[Entries]
    defines: list[NamedExpression]

    def declare_names(self, inherited: dict[str, str]) -> None:
        self.names = inherited | {entries.name: entries.expression() for entries in self.lists}
        for define in self.defines:
            with located(define.location):
                self.names[define.name] = self.expanded(define.regex)

    def expanded(self, expression: str) -> str:
        """The expression, checked, with each $name written out."""

        def written_out(reference: re.Match[str]) -> str:
            name = reference[1]
            if name and name not in self.names:
                raise CascadeError(unknown("list or define", name, self.names))
            return f"(?:{self.names[name]})" if name else reference[0]

        whole = _REFERENCE.sub(written_out, expression)
        # What the names stand for has been checked, and lists are slow to compile.
        outline = _REFERENCE.sub(lambda found: "(?:x)" if found[1] else found[0], expression)
        spaced_out(outline)
        if "#" in re.sub(r"\\.", "", outline):
            raise CascadeError(r"in a regular expression, write # as \#")
        return whole
