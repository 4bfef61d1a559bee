"""A tree on one line: [NP the cat] sleeps."""

from cascade.corpus.formats.events import WORDS
from cascade.document.nodes import Element, content, is_element, local_name, string_value
from cascade.steps.constituents import label_of


def bracketed(element: Element) -> str:
    """The content of an element."""
    parts = []
    for piece in content(element):
        if isinstance(piece, str):
            parts += piece.split()
        elif isinstance(piece, Element) and is_element(piece):
            parts.append(as_phrase(piece))
    return " ".join(parts)


def as_phrase(element: Element) -> str:
    if local_name(element) in WORDS:
        return " ".join(string_value(element).split())
    return f"[{label_of(element)} {bracketed(element)}".rstrip() + "]"
