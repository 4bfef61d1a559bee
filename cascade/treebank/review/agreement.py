"""How far two annotators' trees agree, and where they do not."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from cascade.base.spans import Extent
from cascade.document.nodes import Element, fingerprint
from cascade.document.words.dialect import PLAIN
from cascade.document.words.markup import is_typography
from cascade.document.words.model import attributes_of, label_of
from cascade.treebank.project.project import Project
from cascade.treebank.statements.facts import PlacedTree, added_markup
from cascade.treebank.store.alignment import Alignment


class Node(NamedTuple):
    label: str
    attributes: dict[str, str]


class AlignedTree:
    """A tree by the places of its source, which no trace or corrected form has moved."""

    def __init__(self, tree: Element, source: Element) -> None:
        self.places = PlacedTree(tree, added_markup(tree, source))
        alignment = Alignment(tree, source)
        self.from_source = Alignment(source, tree)
        #: Outermost first. The corpus's own markup is not among them.
        self.phrases: dict[Extent, list[Element]] = {}
        for element in self.places.phrase_ranges:
            if extent := alignment.span(*self.places.extents[element]):
                self.phrases.setdefault(extent, []).append(element)
        self.words = {
            extent: word.element
            for word in self.places.words
            if word.element is not None and (extent := alignment.span(word.start, word.end))
        }

    def nodes(self, extent: Extent) -> list[Node]:
        return [Node(label_of(e), attributes_of(e)) for e in self.phrases.get(extent, [])]

    def word(self, extent: Extent) -> list[Node]:
        return [Node(label_of(self.words[extent]), attributes_of(self.words[extent]))]

    def brackets(self) -> Counter[tuple[Extent, str]]:
        brackets = ((at, label_of(e)) for at, stack in self.phrases.items() for e in stack)
        return Counter(bracket for bracket in brackets if not is_typography(bracket[1]))

    def tags(self) -> dict[Extent, str]:
        return {at: tag for at, word in self.words.items() if (tag := PLAIN.read(word).tag)}


def are_identical(one: Element, other: Element) -> bool:
    return fingerprint(one) == fingerprint(other)


@dataclass
class Agreement:
    """Over the sentences that both have accepted. Brackets and tags count those of both."""

    sentences: int = 0
    brackets: int = 0
    shared_brackets: int = 0
    tags: int = 0
    shared_tags: int = 0
    differing: list[int] = field(default_factory=list)
    accepted_by_one: int = 0


def agreement(one: Project, other: Project) -> Agreement:
    """Measure the agreement between two stores of one corpus."""
    total = Agreement()
    for number in range(len(one)):
        ours, theirs = one.accepted_tree(number), other.accepted_tree(number)
        if ours is None or theirs is None:
            total.accepted_by_one += ours is not None or theirs is not None
            continue
        total.sentences += 1
        if not are_identical(ours, theirs):
            total.differing.append(number)
        first = AlignedTree(ours, one.source(number))
        second = AlignedTree(theirs, other.source(number))
        total.brackets += first.brackets().total() + second.brackets().total()
        total.shared_brackets += 2 * (first.brackets() & second.brackets()).total()
        total.tags += len(first.tags()) + len(second.tags())
        total.shared_tags += 2 * len(first.tags().items() & second.tags().items())
    return total
