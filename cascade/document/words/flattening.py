"""Taking the phrases out of a sentence."""

from lxml import etree

from cascade.document.nodes import Element, local_name
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import Dialect
from cascade.document.words.markup import ASIDES, NEVER_READ
from cascade.document.words.standoff import place_of

_DROPPED = "{urn:cascade}dropped"


def flatten(sentence: Element, dialect: Dialect) -> None:
    """Take away the phrases of a sentence: those around its words and those that stand apart."""
    holder = dialect.holder(sentence)
    words = [element for element in holder.iterdescendants("*") if dialect.is_word(element)]
    if dialect.order:
        holder[:] = sorted(words, key=lambda word: place_of(word, dialect))
    for phrase in dialect.phrases.elements(sentence) if dialect.phrases else ():
        if (parent := phrase.getparent()) is not None:
            parent.remove(phrase)
    for phrase in list(holder.iterdescendants("*")):
        if _is_phrase(phrase, dialect):
            phrase.tag = _DROPPED
    etree.strip_tags(holder, _DROPPED)


def _is_phrase(element: Element, dialect: Dialect) -> bool:
    if local_name(element) in ASIDES:
        return False
    for above in (element, *element.iterancestors()):
        if local_name(above) in ASIDES and dialect.is_sentence(element):
            return False
        if dialect.is_word(above) or local_name(above) in (*CHOICES, *NEVER_READ):
            return False
    return dialect.holds_words(element)
