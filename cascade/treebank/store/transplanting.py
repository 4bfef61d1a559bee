"""Carrying a tree over to a sentence that has been corrected in the corpus."""

from collections import defaultdict
from copy import deepcopy

from lxml import etree

from cascade.base.spans import Extent
from cascade.document.nodes import Element, copy_without_tail, fingerprint
from cascade.document.words.dialect import PLAIN
from cascade.document.words.places import PlacedSentence
from cascade.patterns import tokenizers
from cascade.treebank.store.alignment import Alignment
from cascade.treebank.store.graph_merging import merge_graphs
from cascade.treebank.store.letters import (
    LETTER,
    gather,
    spell_out,
    top_under,
    with_only_elements,
    wrap,
)
from cascade.treebank.store.rewording import reword, unfold_if_edited
from cascade.treebank.trees.word_graph import LINKS, WordGraph

_UNWRAPPED = "cascade-unwrapped"


def transplant(tree: Element, old_source: Element, new_source: Element) -> tuple[Element, bool]:
    """The new source, with what the tree added to or changed in the old one; and if that is sure.

    Where both have changed the same thing, the corpus wins.
    """
    if fingerprint(old_source) == fingerprint(new_source):
        return deepcopy(tree), True
    merge = _Merge(*map(with_only_elements, (tree, old_source, new_source)))
    return merge.run(), merge.is_sure


def _counterparts(
    one: PlacedSentence, other: PlacedSentence, alignment: Alignment
) -> dict[Element, Element]:
    """The elements with the same name over the same words. The roots belong together."""
    (root, *elements), (other_root, *others) = one.extents, other.extents
    waiting: dict[tuple[object, ...], list[Element]] = defaultdict(list)
    for element in others:
        waiting[element.tag, *other.extents[element]].append(element)
    pairs = {root: other_root}
    for element in elements:
        start, end = one.extents[element]
        extent = alignment.span(start, end) if start < end else (alignment.place(start),) * 2
        if extent and (found := waiting[element.tag, *extent]):
            pairs[element] = max(found, key=lambda each: each.attrib == element.attrib)
            found.remove(pairs[element])
    return pairs


class _Merge:
    def __init__(self, tree: Element, old: Element, new: Element) -> None:
        self._tree, self._new = tree, new
        unfold_if_edited(tree, old, new)
        self._graphs = WordGraph(tree), WordGraph(old), WordGraph(new)
        is_numbered = any(graph.is_numbered for graph in self._graphs)
        #: Numbers change as words come and go, so what holds them is merged apart.
        self._links = LINKS | {"id"} if is_numbered else LINKS
        self._removed = reword(tree, old, new)
        self._places, self._old_places, new_places = (
            PlacedSentence(root, tokenizers.WORDS.split) for root in (tree, old, new)
        )
        self._back, self._onward = Alignment(tree, old), Alignment(old, new)
        self._to_tree = Alignment(old, tree)
        self.is_sure = self._onward.is_sure and all(
            self._values(one) == self._values(other) for one, other in self._removed.items()
        )
        self._in_old = _counterparts(self._places, self._old_places, self._back)
        self._in_new = _counterparts(self._old_places, new_places, self._onward)
        self._new_words = {(w.start, w.end): w.element for w in new_places.words}
        self._letters = spell_out(new)
        #: For the elements of the tree, those of the result.
        self._placed: dict[Element, Element] = {}

    def run(self) -> Element:
        self._drop_what_the_tree_dropped()
        for _, element in etree.iterwalk(self._tree, ("end",), tag="*"):
            self._place(element)
        self._respell()
        for element in [each for each in self._places.extents if each in self._placed]:
            self._copy_insertions(element)
        gather(self._new)
        self._merge_graphs()
        self._new.tail = None
        return self._new

    def _merge_graphs(self) -> None:
        ours, old, theirs = self._graphs
        self.is_sure &= merge_graphs(theirs, ours, self._placed, old, self._in_new | self._removed)
        theirs.write_on(self._new)

    def _values(self, element: Element) -> dict[str, str]:
        links = self._links if PLAIN.is_word(element) else LINKS
        return {name: value for name, value in element.items() if name not in links}

    def _image(self, start: int, end: int) -> Extent | None:
        old = self._back.span(start, end)
        return old and self._onward.span(*old)

    def _letters_of(self, start: int, end: int) -> list[Element]:
        image = self._image(start, end)
        return self._letters[slice(*image)] if image else []

    def _drop_what_the_tree_dropped(self) -> None:
        for word in self._old_places.words:
            image = self._onward.span(word.start, word.end)
            if image and self._to_tree.span(word.start, word.end) is None:
                for letter in self._letters[slice(*image)]:
                    letter.text = None
        kept = set(self._in_old.values())
        for old, new in self._in_new.items():
            if old not in kept:
                self.is_sure &= self._values(old) == self._values(new)
                new.tag = _UNWRAPPED
        etree.strip_tags(self._new, _UNWRAPPED)
        self._words = {e for e in self._new_words.values() if e is not None and e.tag != _UNWRAPPED}

    def _place(self, element: Element) -> None:
        if (old := self._in_old.get(element)) is not None:
            if old in self._in_new:
                self._take(element, self._values(old), self._in_new[old])
            elif self._values(element) != self._values(old):
                self.is_sure = False
            return
        extent = self._places.extents[element]
        if (image := self._image(*extent)) is None:
            return
        same_word = self._new_words.get(image)
        if PLAIN.is_word(element) and same_word is not None and same_word in self._words:
            self._take(element, {}, same_word)
            return
        inside = [self._placed[each] for each in element.iterdescendants() if each in self._placed]
        for letter in self._letters[slice(*image)]:
            inside.append(next((e for e in letter.iterancestors() if e in self._words), letter))
        phrase = self._placed[element] = wrap(inside, element)
        held = {letter for letter in phrase.iter(LETTER) if letter.text}
        self.is_sure &= held <= set(self._letters[slice(*image)])

    def _take(self, element: Element, before: dict[str, str], new: Element) -> None:
        """Set each attribute as the tree has it, unless the corpus has changed it."""
        self._placed[element] = new
        for name in dict.fromkeys([*self._values(element), *before]):
            ours, theirs = element.get(name), new.get(name)
            if theirs != before.get(name):
                self.is_sure &= ours in (theirs, before.get(name))
            elif ours is None:
                del new.attrib[name]
            else:
                new.set(name, ours)

    def _respell(self) -> None:
        """Carry over the forms that the annotator has corrected or joined."""
        for word in self._places.words:
            old = self._back.span(word.start, word.end)
            letters = self._letters_of(word.start, word.end)
            is_respelled = self._back.is_respelled(word.start, word.end)
            is_made = word.element is not None and word.element not in self._in_old
            if old is None or not letters:
                self.is_sure &= word.element is not None
            elif self._onward.is_respelled(*old):
                corrected = "".join(letter.text or "" for letter in letters)
                self.is_sure &= not is_respelled or corrected == word.form
            elif is_respelled or is_made:
                for letter in letters:
                    letter.text = None
                for letter in letters[:-1]:
                    letter.tail = None
                letters[0].text = word.form

    def _copy_insertions(self, element: Element) -> None:
        """Copy each child that has nothing of the source, such as a trace, after its neighbour."""
        parent, at = self._placed[element], self._places.extents[element][0]
        previous: Element | None = None
        for child in element:
            start, end = self._places.extents[child]
            previous = next(reversed(self._letters_of(at, start)), previous)
            at = start
            is_inserted = self._back.span(start, end) is None and child not in self._in_old
            if is_inserted:
                copy = copy_without_tail(child)
                if previous is None:
                    parent.insert(0, copy)
                    copy.tail = " " if start < end else None
                else:
                    neighbour = top_under(parent, previous)
                    parent.insert(parent.index(neighbour) + 1, copy)
                    copy.tail, neighbour.tail = neighbour.tail, " " if start < end else None
                self._placed.update(zip(child.iter(), copy.iter(), strict=True))
                previous, at = copy, end
            elif child in self._placed and parent in self._placed[child].iterancestors():
                previous, at = self._placed[child], end
