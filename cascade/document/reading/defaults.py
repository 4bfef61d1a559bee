"""The attribute defaults of a DTD, namespace declarations among them.

They are put into the text, so that a unit can be parsed without its DTD. A run of white space that
nobody types stands before each, by which it is left out again when XML is written.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import CascadeError, Location
from cascade.document.nodes import Element
from cascade.document.reading.entities import MAX_EXPANSION
from cascade.document.reading.include_tags import ATTRIBUTE, MARKUP, whole_markup

_MARK = " \t \t\t  \t\t\t \t "
_SUPPLIED = re.compile(rf'{_MARK}([^\s=]++="[^"]*+")')
#: As libxml2 writes a value.
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {"\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)


def supply(
    defaults: Mapping[str, Mapping[str, str]], chunks: Iterator[str], file: str
) -> Iterator[str]:
    """The text, with each start tag given the attributes that it lacks."""
    allowance = MAX_EXPANSION

    def completed(tag: re.Match[str]) -> str:
        nonlocal allowance
        if tag["end"] or tag["name"] not in defaults:
            return tag[0]
        own = dict(ATTRIBUTE.findall(tag["attributes"]))
        added = "".join(
            f'{_MARK}{name}="{value.translate(_ESCAPES)}"'
            for name, value in defaults[tag["name"]].items()
            if name not in own
        )
        allowance -= len(added)
        if allowance < 0:
            raise CascadeError(
                f"the DTD's defaults for <{tag['name']}> expand past the limit of"
                f" {MAX_EXPANSION:,} characters plus 100 times the file's size",
                Location(file),
            )
        end = len(tag[0][:-1].removesuffix("/").rstrip(" \t\n"))
        return tag[0][:end] + added + tag[0][end:]

    for piece in whole_markup(chunks):
        allowance += 100 * len(piece)
        yield MARKUP.sub(completed, piece)


def left_out(text: str) -> str:
    """The text without what `supply` added. It is for output that keeps its DOCTYPE."""
    return _SUPPLIED.sub("", text) if "\t" in text else text


def is_supplied(attribute: str) -> bool:
    """Whether `supply` added this attribute, which is given with the space before it."""
    return _MARK in attribute


def written_out(text: str) -> str:
    """The text with its defaults as ordinary attributes. It is for text that leaves its DTD."""
    return text.replace(_MARK, " ")


class _Tag(NamedTuple):
    name: str
    #: Each as name="value".
    supplied: list[str]


class Supplied:
    """Which attributes of a tree are defaults. A parser forgets how they were marked."""

    def __init__(self, root: Element, text: str) -> None:
        self._tags: dict[Element, _Tag] = {}
        for element, tag in _start_tags(root, text) if _MARK in text else ():
            if supplied := _SUPPLIED.findall(tag[0]):
                self._tags[element] = _Tag(tag["name"], supplied)

    def marked(self, root: Element, text: str) -> str:
        """The tree's text, with the marks back on the defaults that still hold."""
        parts, done = [], 0
        for element, tag in _start_tags(root, text) if self._tags else ():
            original = self._tags.get(element)
            if original and original.name == tag["name"]:
                written = tag[0]
                for attribute in original.supplied:
                    written = written.replace(f" {attribute}", _MARK + attribute)
                parts += [text[done : tag.start()], written]
                done = tag.end()
        return "".join(parts) + text[done:]


def _start_tags(root: Element, text: str) -> Iterator[tuple[Element, re.Match[str]]]:
    tags = (tag for tag in MARKUP.finditer(text) if tag["name"] and not tag["end"])
    return zip(root.iter(etree.Element), tags, strict=False)
