"""From an annotated sentence to the example that a model learns from."""

import re
from collections.abc import Mapping

from cascade.base.unicode import nfc
from cascade.document.words.model import Word
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.words.sentence import Sentence
from cascade.formats.base import BLANK
from cascade.learning.examples import (
    DEPREL,
    FEATS,
    FUNCTION,
    LEMMA,
    NO_FEATS,
    POS,
    UPOS,
    Example,
    chains,
)

_INDEX = re.compile(r"(^|[-=])\d+(?=[-=]|$)")


def example_of(sentence: Sentence) -> Example:
    words, heads = sentence.words, sentence.heads
    columns = {
        POS: [_settled(word, word.tag) for word in words],
        LEMMA: [_settled(word, word.lemma) for word in words],
        FUNCTION: [_function(word.attributes) for word in words],
    }
    for name in UPOS, DEPREL:
        columns[name] = [_settled(word, word.attributes.get(name, "")) for word in words]
    has_heads = any(head is not None for head in heads)
    # A word without features is known to have none, unless its sentence has only tags.
    if has_heads or any(columns[LEMMA]) or any(word.attributes.get(FEATS) for word in words):
        columns[FEATS] = [_feats(word) for word in words]
    # Penn's ADVP|PRT is an annotator's doubt, of which the first label counts.
    spans = [
        ((p.label.split("|")[0] or p.label, p.start, p.end), _function(p.attributes))
        for p in sentence.syntactic_phrases()
    ]
    phrases, by_span = chains(span for span, _ in spans), dict(reversed(spans))
    functions = {at: tuple(by_span[label, *at] for label in chain) for at, chain in phrases.items()}
    return Example(
        sentence.forms,
        {name: values for name, values in columns.items() if any(values)},
        phrases,
        functions={extent: own for extent, own in functions.items() if any(own)},
        heads=heads if has_heads else (),
    )


def _settled(word: Word, value: str) -> str:
    """Give a value to learn, or none if it is a blank or lists readings."""
    is_open = ";" in value and AMBIGUOUS in word.attributes
    return "" if is_open or value == BLANK != word.form else nfc(value)


def _feats(word: Word) -> str:
    feats = word.attributes.get(FEATS, "")
    return _settled(word, feats) if feats not in ("", BLANK) else NO_FEATS if word.tag else ""


def _function(attributes: Mapping[str, str]) -> str:
    """Give a node's function without its indexes, which belong to one sentence."""
    return nfc(_INDEX.sub("", attributes.get(FUNCTION, "")).lstrip("-"))
