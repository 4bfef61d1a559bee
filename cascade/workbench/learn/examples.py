"""From an annotated sentence to the example that a model learns from."""

from collections.abc import Mapping

from cascade.base.errors import shortened
from cascade.base.unicode import nfc
from cascade.document.words.heads import HEAD
from cascade.document.words.model import Word
from cascade.document.words.sentence import Sentence
from cascade.learning.dependencies.trees import find_cycle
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
from cascade.workbench.score.layers import without_indexes


def example_of(sentence: Sentence) -> Example:
    words, heads = sentence.words, [] if fault_in_heads(sentence) else sentence.heads
    columns = {name: [nfc(w.settled(name)) for w in words] for name in (POS, UPOS, LEMMA, DEPREL)}
    columns[FUNCTION] = [_function(word.attributes) for word in words]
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


def fault_in_heads(sentence: Sentence) -> str:
    """Say why a sentence's heads are no part of a tree, and so are not learned; or give ""."""
    heads = sentence.heads
    for word, head in zip(sentence.words, heads, strict=True):
        if head is None and (word.stray_head or word.settled(HEAD)):
            return f"the head of '{shortened(word.form)}' is no word of the sentence"
    cycle = find_cycle(heads)
    return f"'{shortened(sentence.forms[cycle[0] - 1])}' is in a cycle" if cycle else ""


def _feats(word: Word) -> str:
    if word.attributes.get(FEATS, "") in ("", NO_FEATS):
        return NO_FEATS if word.settled(POS) else ""
    return nfc(word.settled(FEATS))


def _function(attributes: Mapping[str, str]) -> str:
    return nfc(without_indexes(attributes[FUNCTION])) if FUNCTION in attributes else ""
