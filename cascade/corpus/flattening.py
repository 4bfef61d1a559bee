"""Reading a corpus of XML without its phrases."""

import re
from copy import copy

from cascade.corpus.cutting import Unit, cut
from cascade.corpus.units import OpenUnit
from cascade.document.names import Name
from cascade.document.reading.parsing import serialize
from cascade.document.reading.tag_patterns import IN_TAG, OPAQUE, PREFIX
from cascade.document.words.choices import CHOICES
from cascade.document.words.flattening import flatten
from cascade.document.words.markup import ASIDES, NEVER_READ
from cascade.document.words.recognising import CorpusXml
from cascade.formats.events import WORDS

_KEPT_MARKUP = re.compile(rf"[<:](?:{'|'.join([*CHOICES, *ASIDES, *NEVER_READ])})[\s>]")
_MARKUP = re.compile(rf"{OPAQUE}|<(?P<end>/?){PREFIX}(?P<name>[^\s<>/]++){IN_TAG}>", re.S)


def flattened(xml: CorpusXml) -> CorpusXml:
    """The same corpus without the elements that stand between an <s> and its words."""
    parts = cut(xml, Name("s"))
    next(parts)  # the prolog
    flat = copy(xml)
    flat.body = (part if isinstance(part, str) else _flat(part) for part in parts)
    return flat


def _flat(sentence: Unit) -> str:
    """In as many lines. Inline phrases go without a parser, which keeps each word on its line."""
    is_plain = sentence.dialect.form is None and set(sentence.dialect.word) == WORDS
    if is_plain and not _KEPT_MARKUP.search(sentence.text):
        return _without_phrases(sentence.text)
    root = OpenUnit(sentence).document.root
    flatten(root, sentence.dialect)
    text = sentence.without_inherited(serialize(root))
    return text + "\n" * (sentence.text.count("\n") - text.count("\n"))


def _without_phrases(sentence: str) -> str:
    opened: list[tuple[re.Match[str], int]] = []
    dropped: set[int] = set()
    words = 0
    for tag in _MARKUP.finditer(sentence):
        if not tag["name"] or tag[0].endswith("/>"):
            continue
        if not tag["end"]:
            words += tag["name"] in WORDS
            opened.append((tag, words))
        elif len(opened) > 1:
            start, words_before = opened.pop()
            names = {tag["name"], *(above["name"] for above, _ in opened[1:])}
            is_phrase = words > words_before and names.isdisjoint(WORDS)
            # A faulty pair is left to the parser, and a namespace is needed by what is inside.
            if is_phrase and start["name"] == tag["name"] and "xmlns" not in start[0]:
                dropped |= {start.start(), tag.start()}
    return _MARKUP.sub(
        lambda tag: "\n" * tag[0].count("\n") if tag.start() in dropped else tag[0], sentence
    )
