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
    spelt = {}
    for name, value in attributes_of(element).items():
        namespace, _, local = name[1:].rpartition("}")
        prefixes = (p for p, uri in element.nsmap.items() if p and uri == namespace)
        spelt[f"{next(prefixes, 'xml')}:{local}" if namespace else name] = value
    return spelt
