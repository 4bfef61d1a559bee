"""The line in which a vertical names its own columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cascade.document.names import is_name
from cascade.formats.base import ReadOptions
from cascade.formats.vertical.lines import FORM, is_markup

_DECLARATION = re.compile(
    r"(?:<!--\s*#?|#)\s*(?:vrt\s+)?(?:positional[- ]attributes|p-attributes|columns)\s*[:=]"
    r"(?P<names>[^>]*?)(?:-->)?",
    re.I,
)
_FORMS = (FORM, "form", "token")
_TITLES = {"pos", "tag", "lemma", "lempos", "upos", "xpos", "msd"}


class Header(NamedTuple):
    line: int
    names: list[str]


def declared(line: str) -> list[str]:
    """The names in a comment that declares them. A slash after a name marks a set of values."""
    found = _DECLARATION.fullmatch(line.strip())
    return _named(re.findall(r"[^\s,/]+", found["names"])) if found else []


def declaration(names: Sequence[str]) -> str:
    return f"<!-- #vrt positional-attributes: {' '.join(names)} -->"


def find(head: Sequence[str]) -> Header | None:
    """A declaration before the first word, or a row of titles in its place."""
    for number, line in enumerate(head, 1):
        if names := declared(line):
            return Header(number, names)
        if line.strip() and not is_markup(line.strip()):
            titles = _named(line.lower().strip("# \t").split("\t"))
            return Header(number, titles) if FORM in titles and _TITLES & set(titles) else None
    return None


def checked(header: Header, options: ReadOptions) -> list[str]:
    for name in header.names:
        if not is_name(name) or name == "xmlns" or header.names.count(name) > 1:
            message = f"'{name}' cannot name this column; name the columns with --columns"
            raise options.error(header.line, message)
    if FORM not in header.names:
        message = f"no column is named '{FORM}'; name the columns with --columns"
        raise options.error(header.line, message)
    return header.names


def _named(names: list[str]) -> list[str]:
    form = next((name for usual in _FORMS for name in names if name.lower() == usual), None)
    return [FORM if name == form else name for name in names]
