"""The edits that give the adjudicator's tree a part of an annotator's."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cascade.base.candidates import Arc, cycle_through
from cascade.base.spans import Extent
from cascade.document.document import Document
from cascade.document.nodes import Element, copy_without_tail
from cascade.document.words.model import attributes_of, label_of
from cascade.steps.editing.edits import remove
from cascade.treebank.review import wording
from cascade.treebank.review.aligned import ROOT, AlignedTree, Node
from cascade.treebank.statements.imposing import impose
from cascade.treebank.statements.words import WordValue
from cascade.treebank.trees import arc_edits, columns, phrase_edits, repairs
from cascade.treebank.trees.facts import PlacedTree


class Insertion(NamedTuple):
    """An empty element of an annotator's, and the element of the adjudicator's tree to hold it."""

    element: Element
    host: Element


def arcs_in(tree: AlignedTree, other: AlignedTree) -> dict[int, Arc]:
    """Give the other tree's arcs, for the words that both have, as the first numbers its words."""
    arcs = {}
    for place in tree.numbers.keys() & other.numbers.keys():
        number = tree.numbers[place]
        if place not in other.arcs:
            arc = other.placed.arcs[other.numbers[place]]
            arcs[number] = Arc(number, None, arc.relation if arc else None)
            continue
        governor, relation = other.arcs[place]
        head = 0 if governor == ROOT else tree.number_near(governor) + 1
        if head != number + 1 and head <= len(tree.numbers):
            arcs[number] = Arc(number, head, relation or None)
    return arcs


def take_arc(document: Document, tree: AlignedTree, other: AlignedTree, word: int) -> list[int]:
    """Give a word the other tree's arc, and list the further words that had to take theirs.

    Where the arc would close a cycle or make a second root, the other tree has a way out.
    """
    theirs = arcs_in(tree, other)
    arcs = {arc.dependent: arc for arc in tree.placed.arcs if arc}
    text = next(text for text in tree.placed.texts if word in text)
    taken = [word]
    for number in taken:  # the list grows
        arcs[number] = theirs[number]
        in_the_way = cycle_through(number, arcs)
        if arcs[number].is_only_root:
            in_the_way = [n for n in text if n in arcs and arcs[n].is_only_root]
        ways_out = (n for n in in_the_way if n in theirs and theirs[n].head != arcs[n].head)
        if (way_out := next(ways_out, None)) is not None and way_out not in taken:
            taken.append(way_out)
    arc_edits.set_arcs(document, [theirs[number] for number in reversed(taken)])
    return taken[1:]


def set_value(
    document: Document, tree: AlignedTree, word: int, name: str, value: str | None
) -> None:
    """Set one of a word's columns, or another of its attributes."""
    placed = tree.placed.words[word]
    values: Mapping[str, str | None] = {name: value}
    if name in columns.COLUMNS:
        values = columns.attributes_for(placed.element, name, value)
    impose(document, [WordValue(placed.start, placed.end, *pair) for pair in values.items()])


def set_phrases(document: Document, tree: AlignedTree, words: Extent, nodes: list[Node]) -> None:
    """Put just these phrases over the words, with just their attributes."""
    phrases = tree.placed.phrases_over(*words)
    if len(phrases) != len(nodes):
        phrase_edits.set_phrases(document, tree.placed, words, ["X"] * len(nodes))
        phrases = PlacedTree(document.root, tree.placed.made).phrases_over(*words)
    for phrase, node in zip(phrases, nodes, strict=True):
        repairs.relabel(document, list(document.root.iter("*")).index(phrase), node.label)
        for name in attributes_of(phrase) | node.attributes:
            document.set_attribute(phrase, name, node.attributes.get(name))


def insertions_in(tree: AlignedTree, other: AlignedTree) -> dict[int, list[Insertion]]:
    """Give the other tree's empty elements, by the first tree's word that they would precede."""
    found: dict[int, list[Insertion]] = {}
    for before, elements in other.empty_elements.items():
        is_last = before == len(other.word_places)
        word = len(tree.word_places) if is_last else tree.number_near(other.word_places[before])
        hosts = (_host(tree, other, element, word) for element in elements)
        found.setdefault(word, []).extend(map(Insertion, elements, hosts))
    return found


def _host(tree: AlignedTree, other: AlignedTree, empty: Element, word: int) -> Element:
    """Find the element that is most like the parent which the empty element has in its own tree."""
    parent, host = next(empty.iterancestors()), tree.placed.root
    if parent is not other.placed.root:
        words = other.placed.containers[parent]
        extent = other.extent_of(words)
        for element, own in tree.placed.containers.items():
            start, end = tree.extent_of(own)
            host = element if start <= extent.start and extent.end <= end else host
        if (chain := tree.phrases.get(extent)) and parent in other.phrases.get(extent, []):
            depth = other.phrases[extent].index(parent)
            host = min(
                chain,
                key=lambda e: (label_of(e) != label_of(parent), abs(chain.index(e) - depth)),
            )
    around = [e for e, (start, end) in tree.placed.containers.items() if start < word < end]
    return around[-1] if around and host in around[-1].iterancestors() else host


def set_empty_elements(
    document: Document, tree: AlignedTree, word: int, insertions: Sequence[Insertion]
) -> None:
    """Let just these empty elements stand before a word."""
    remove(document, [*tree.empty_elements.get(word, [])])
    words = tree.placed.words
    for element, host in insertions:
        placed = PlacedTree(document.root)
        at = words[word].start if word < placed.containers[host].end else placed.extents[host][1]
        phrase_edits.insert_empty(document, placed, host, at, "", [])
        new = next(each for each in host if each not in placed.extents)
        document.replace(new, lambda _: [copy_without_tail(element)])  # noqa: B023


def follow_with_empty_elements(document: Document, tree: AlignedTree, other: AlignedTree) -> None:
    """Move the empty elements that the other tree has too into the phrases that it has them in."""
    for word, insertions in insertions_in(tree, other).items():
        own = tree.empty_elements.get(word, [])
        texts = [wording.empty_element(each.element) for each in insertions]
        is_moved = [each.getparent() for each in own] != [each.host for each in insertions]
        if is_moved and list(map(wording.empty_element, own)) == texts:
            set_empty_elements(document, tree, word, insertions)
