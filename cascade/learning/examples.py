"""A sentence as the models see it."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

import numpy as np

from cascade.base.unicode import NOT_IN_XML
from cascade.learning.network.arrays import Array

#: The words from one place up to another.
Extent: TypeAlias = tuple[int, int]
#: The labels of the phrases over the same words, from the outermost in.
Chain: TypeAlias = tuple[str, ...]
Phrases: TypeAlias = Mapping[Extent, Chain]

#: The columns of values that words may have. Phrases are learned from the tags in POS.
POS, UPOS, FEATS, LEMMA, DEPREL, FUNCTION = "pos", "upos", "feats", "lemma", "deprel", "function"
#: The kinds of tag, from the finest to the coarsest.
KINDS = (POS, UPOS)
#: In FEATS: the word is known to have no features.
NO_FEATS = "_"
_NONE: Phrases = MappingProxyType({})


class Example(NamedTuple):
    forms: Sequence[str]
    #: For some columns: the value of each word, or "" if that is not known.
    columns: Mapping[str, Sequence[str]]
    phrases: Phrases = _NONE
    #: What rules have marked. It is evidence, and may be wrong.
    hints: Phrases = _NONE
    #: For the phrases of which any has a function: that of each label in the chain, or "".
    functions: Phrases = _NONE
    #: If any is known: the number of each word's head, counting from 1, with 0 for the root.
    heads: Sequence[int | None] = ()
    #: [word, width], from a pretrained encoder.
    vectors: Array | None = None

    def column(self, name: str) -> Sequence[str]:
        return self.columns.get(name) or [""] * len(self.forms)

    @property
    def pos(self) -> Sequence[str]:
        return self.column(POS)

    def words_replaced(self, place: Extent, other: "Example", taken: Extent) -> "Example":
        """Put some words of another example in place of some of these. No structure is kept."""
        before, inside, after = slice(place[0]), slice(*taken), slice(place[1], None)

        def joined(own: Sequence[str], others: Sequence[str]) -> list[str]:
            return [*own[before], *others[inside], *own[after]]

        columns = {name: joined(own, other.column(name)) for name, own in self.columns.items()}
        vectors = None
        if self.vectors is not None and other.vectors is not None:
            parts = self.vectors[before], other.vectors[inside], self.vectors[after]
            vectors = np.concatenate(parts)
        return Example(joined(self.forms, other.forms), columns, vectors=vectors)


def values_in(examples: Iterable[Example], column: str) -> list[str]:
    """List the distinct values of a column, in order."""
    return sorted({value for e in examples for value in e.columns.get(column, ())} - {""})


def chains(spans: Iterable[tuple[str, int, int]]) -> dict[Extent, Chain]:
    """From labelled spans with the outer ones first. A label counts once for the same words."""
    found: dict[Extent, Chain] = {}
    for label, start, end in spans:
        if start < end and label not in found.get((start, end), ()):
            found[start, end] = (*found.get((start, end), ()), label)
    return found


def checked_names(names: Iterable[object]) -> list[str]:
    """List some labels or values from a model's file. Raise ValueError if one is no fit text."""
    listed = list(names)
    texts = [name for name in listed if isinstance(name, str)]
    if len(texts) < len(listed) or NOT_IN_XML.search("".join(texts)):
        raise ValueError("one of its labels is malformed")
    return texts
