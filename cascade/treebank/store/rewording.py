"""Making an annotator's changes of words in two versions of a sentence, before a tree is merged.

A tree is carried over by its letters, and those of a multiword token's words are not the corpus's.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise, product

from cascade.base.errors import CascadeError, Location
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.model import Word
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.trees import contractions
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.word_edits import remove_word, word_elements
from cascade.treebank.trees.word_graph import WordGraph


def unfold_if_edited(tree: Element, old: Element, new: Element) -> None:
    """Unfold the contractions of all three, if the tree has done so with one."""
    parts = [
        [word.element for word in PlacedTree(root).words if word.contraction and word.elements]
        for root in (tree, old, new)
    ]
    if len(parts[0]) < len(parts[1]):
        for root, words in zip((tree, old, new), parts, strict=True):
            document, graph = Document(root, Location("")), WordGraph(root)
            with suppress(CascadeError):  # one with markup in it stays whole
                contractions.unfold(document, graph, [word for word in words if word is not None])
            graph.write(document)


def reword(tree: Element, old: Element, new: Element) -> dict[Element, Element]:
    """Give `old` and `new` the tree's words, wherever only the tree has changed them.

    Return the words that this removes from `old`, each with the one that it removes from `new`.
    """
    ours, before, after = map(PlacedTree, (tree, old, new))
    if ours.forms == before.forms:
        return {}
    onward, removed = Alignment(old, new), dict[Element, Element]()
    for changed, replaced in reversed(list(_changes(ours, before))):
        extent = replaced[0].start, replaced[-1].end
        image = onward.span(*extent)
        theirs = after.words[slice(*after.word_range(*image))] if image else []
        is_same = [word.form for word in theirs] == [word.form for word in replaced]
        if image and is_same and all(map(_is_plain, [*changed, *replaced, *theirs])):
            gone = _replace(old, extent, changed), _replace(new, image, changed)
            removed.update(zip(*gone, strict=True))
    return removed


def _changes(ours: PlacedTree, before: PlacedTree) -> Iterator[tuple[list[Word], list[Word]]]:
    """List each run of the tree's words that stands for other words, with those."""
    ends = len(ours.words), len(before.words)
    for (a, b), (c, d) in pairwise([(-1, -1), *_common(ours.forms, before.forms), ends]):
        if c - a > 1 and d - b > 1:
            yield ours.words[a + 1 : c], before.words[b + 1 : d]
        elif c - a != d - b and a >= 0 and not ours.words[a].is_bare:
            yield ours.words[a:c], before.words[b:d]  # words came or went after one that stayed


def _common(one: list[str], other: list[str]) -> Iterator[tuple[int, int]]:
    """Pair as many equal forms as can be. difflib may pair a repeated passage with its twin."""
    most = [[0] * (len(other) + 1) for _ in range(len(one) + 1)]
    for a, b in product(reversed(range(len(one))), reversed(range(len(other)))):
        is_equal = one[a] == other[b]
        most[a][b] = most[a + 1][b + 1] + 1 if is_equal else max(most[a + 1][b], most[a][b + 1])
    a = b = 0
    while a < len(one) and b < len(other):
        if one[a] == other[b]:
            yield a, b
            a, b = a + 1, b + 1
        elif most[a + 1][b] >= most[a][b + 1]:
            a += 1
        else:
            b += 1


def _is_plain(word: Word) -> bool:
    has_markup = any(map(len, word.elements)) or len(word.elements) > 1
    return bool(word.form) and word.carrier is None and not has_markup


def _replace(root: Element, extent: tuple[int, int], words: list[Word]) -> list[Element]:
    """Give the words in an extent the forms and spaces of others. Return those left over."""
    document = Document(root, Location(""))
    elements = word_elements(document, PlacedTree(root), extent)
    left_over = elements[len(words) :]
    for element in left_over:
        remove_word(document, element)
    for at, word in enumerate(words):
        if at == len(elements):
            elements.append(root.makeelement(word.elements[0].tag if word.elements else "w"))
            elements[at - 1].addnext(elements[at])
            elements[at].tail, elements[at - 1].tail = elements[at - 1].tail, None
        elements[at].text = word.form
        if at and elements[at - 1].getnext() is elements[at]:
            elements[at - 1].tail = " " if _has_space_after(words[at - 1]) else None
    return left_over


def _has_space_after(word: Word) -> bool:
    following = "string(following::text()[1])"
    return word.element is None or str(word.element.xpath(following))[:1].isspace()
