"""Flat text and attributes, spelt for a person to read."""

import re

from cascade.document.nodes import Element
from cascade.document.words.model import attributes_of
from cascade.document.words.word_breaks import EDGE, GAP, JOIN, MARKS, SOFT_HYPHEN, STOP

#: For `str.translate`: how the characters that stand for markup in a flat text are read.
AS_READ = str.maketrans({EDGE: "", JOIN: "", GAP: " ", STOP: " "})
#: A run of the characters that a reader sees.
VISIBLE = re.compile(rf"[^\s{MARKS}{SOFT_HYPHEN}]+")


def prefixed_attributes(element: Element) -> dict[str, str]:
    """List the attributes other than the label, under names with prefixes, as in `xml:id`."""
    return {prefixed(name, element): value for name, value in attributes_of(element).items()}


def prefixed(name: str, element: Element) -> str:
    """Write the name of one of an element's attributes with its prefix, if it has a namespace."""
    namespace, _, local = name[1:].rpartition("}")
    prefixes = (p for p, uri in element.nsmap.items() if p and uri == namespace)
    return f"{next(prefixes, 'xml')}:{local}" if namespace else name
