"""A sentence as the models see it."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

#: The words from one place up to another.
Extent: TypeAlias = tuple[int, int]
#: The labels of the phrases over the same words, from the outermost in.
Chain: TypeAlias = tuple[str, ...]
Phrases: TypeAlias = Mapping[Extent, Chain]

#: The kind of tag that phrases are learned from.
POS = "pos"
_NONE: Phrases = MappingProxyType({})


class Example(NamedTuple):
    forms: Sequence[str]
    #: For each kind of tag, such as pos or upos: that of each word, or "".
    tags: Mapping[str, Sequence[str]]
    phrases: Phrases = _NONE
    #: What rules have marked. It is evidence, and may be wrong.
    hints: Phrases = _NONE

    @property
    def pos(self) -> Sequence[str]:
        return self.tags.get(POS) or [""] * len(self.forms)


def chains(spans: Iterable[tuple[str, int, int]]) -> dict[Extent, Chain]:
    """From labelled spans with the outer ones first. A label counts once for the same words."""
    found: dict[Extent, Chain] = {}
    for label, start, end in spans:
        if start < end and label not in found.get((start, end), ()):
            found[start, end] = (*found.get((start, end), ()), label)
    return found
