"""Reading <dialect> declarations: those that come with Cascade, and a user's."""

import os
import pathlib
from dataclasses import fields
from functools import cache
from typing import Any

from lxml import etree

from cascade.base.errors import CascadeError, Location, located, unknown
from cascade.document import xpath_syntax
from cascade.document.names import is_name
from cascade.document.nodes import Element, local_name
from cascade.document.reading import parsers, parsing
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.paths import Path

_SETTINGS = {
    each.name.replace("_", "-"): each.name for each in fields(Dialect) if each.name != "file"
}


@cache
def built_in() -> dict[str, Dialect]:
    declarations = pathlib.Path(__file__).with_name("dialects.xml").read_bytes()
    root = etree.fromstring(declarations, parsers.tree_parser())
    dialects = [Dialect(**_settings(element)) for element in root.iterchildren("dialect")]
    return {dialect.name: dialect for dialect in [*dialects, PLAIN]}


def named(name: str) -> Dialect:
    """The dialect that a file declares, or the built-in one of this name."""
    path = pathlib.Path(name)
    if not path.is_file() and not path.suffix:
        if name not in built_in():
            raise CascadeError(f"{unknown('dialect', name, built_in())}, or a file")
        return built_in()[name]
    root = parsing.read(path)
    with located(Location(name, root.sourceline)):
        _check(root)
        return Dialect(**{"name": name, **_settings(root)}, file=str(path.absolute()))


def named_if_any(name: str | os.PathLike[str] | None) -> Dialect | None:
    return named(os.fspath(name)) if name else None


def _settings(element: Element) -> dict[str, Any]:
    prefixes = tuple((prefix, uri) for prefix, uri in element.nsmap.items() if prefix)
    settings: dict[str, Any] = {}
    for name, text in element.items():
        if name in ("sentence", "word"):
            settings[name] = tuple(text.split())
        else:
            settings[_SETTINGS[name]] = text if name == "name" else Path(text, prefixes)
    return settings


def _check(root: Element) -> None:
    if local_name(root) != "dialect" or len(root.findall("*")):
        raise CascadeError('a dialect is one empty element, as in <dialect word="tok" pos="@t"/>')
    for name in root.attrib:
        if name not in _SETTINGS:
            raise CascadeError(f"<dialect>: {unknown('attribute', name, _SETTINGS)}")
    if "phrases" in root.attrib and "members" not in root.attrib:
        raise CascadeError("phrases needs members, which leads from a phrase to its parts")
    for name, value in _settings(root).items():
        if isinstance(value, Path):
            _check_path(name.replace("_", "-"), value)
        elif isinstance(value, tuple) and not (value and all(map(is_name, value))):
            raise CascadeError(f"{name}: give the names of elements, without prefixes")


def _check_path(name: str, path: Path) -> None:
    lexemes, known = xpath_syntax.lex(path.text), {"xml", *dict(path.prefixes)}
    for role, text, _ in lexemes:
        prefix, colon, _local = text.partition(":")
        if role in ("element", "attribute") and colon and prefix not in known:
            raise CascadeError(f'{name}: declare the prefix, as in xmlns:{prefix}="…"')
    try:
        path.evaluate(etree.Element("probe"))
        is_valid = xpath_syntax.has_only_version_1_words(
            lexemes
        ) and not xpath_syntax.free_variables(lexemes)
    except etree.XPathError:
        is_valid = False
    if not is_valid:
        raise CascadeError(f"{name}: '{path.text}' is not XPath 1.0")
