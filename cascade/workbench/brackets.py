"""A tree on one line: [NP the cat] sleeps."""

from cascade.document.nodes import Element, content, is_element
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.model import label_of


def bracketed(element: Element, dialect: Dialect = PLAIN) -> str:
    """The content of an element."""
    parts = []
    for piece in content(element):
        if isinstance(piece, str):
            parts += piece.split()
        elif isinstance(piece, Element) and is_element(piece):
            parts.append(as_phrase(piece, dialect))
    return " ".join(parts)


def as_phrase(element: Element, dialect: Dialect = PLAIN) -> str:
    if dialect.is_word(element):
        return dialect.form_of(element)
    return f"[{label_of(element)} {bracketed(element, dialect)}".rstrip() + "]"
