"""Which letters of a corrected sentence stand for which of the old one."""

from difflib import SequenceMatcher
from itertools import accumulate, product

from cascade.base.spans import Extent
from cascade.document.nodes import Element
from cascade.document.words.places import PlacedSentence, squeezed
from cascade.patterns import tokenizers

#: Two spellings that share this much are taken for one word.
_SIMILAR = 0.6


def similarity(one: str, other: str) -> float:
    return SequenceMatcher(None, one.casefold(), other.casefold(), autojunk=False).ratio()


class _Words:
    def __init__(self, root: Element) -> None:
        sentence = PlacedSentence(root, tokenizers.WORDS.split)
        self.forms: list[str] = []
        at = 0
        for word in sentence.words:
            # A word without text has a place, and so has what lies between words, such as a note.
            start, width = max(at, word.start), word.end - max(at, word.start)
            self.forms += filter(
                None, [" " * (start - at), squeezed(word.form).ljust(width)[:width]]
            )
            at = word.end
        self.forms += filter(None, [" " * (sentence.extents[root][1] - at)])
        self.starts = list(accumulate(map(len, self.forms), initial=0))
        self.letters = "".join(self.forms)

    def places(self, words: range) -> range:
        return range(self.starts[words.start], self.starts[words.stop])

    def text(self, words: range) -> str:
        return "".join(self.forms[words.start : words.stop])


class Alignment:
    """Where the places of a sentence have gone in another version of it."""

    def __init__(self, old_root: Element, new_root: Element) -> None:
        self._old, self._new = _Words(old_root), _Words(new_root)
        #: False if words have come or gone, or have been replaced by unlike ones.
        self.is_sure = True
        #: For each old letter that remains, the new letters that stand for it.
        self._images: dict[int, Extent] = {}
        self._align(range(len(self._old.forms)), range(len(self._new.forms)))

    def span(self, start: int, end: int) -> Extent | None:
        """What is left of the letters from `start` up to `end`; None if nothing is."""
        images = [self._images[at] for at in range(start, end) if at in self._images]
        return Extent(images[0].start, images[-1].end) if images else None

    def place(self, old_place: int) -> int | None:
        """The new place: before the same letter, or else after the same; None if both are gone."""
        if old_place in self._images:
            return self._images[old_place].start
        if old_place - 1 in self._images:
            return self._images[old_place - 1].end
        return None if old_place else 0

    def is_respelled(self, start: int, end: int) -> bool:
        image = self.span(start, end)
        return not image or self._old.letters[start:end] != self._new.letters[slice(*image)]

    def _align(self, old: range, new: range) -> None:
        if self._old.text(old) == self._new.text(new):
            self._pair(self._old.places(old), self._new.places(new))
        elif len(old) == len(new) and min(map(self._likeness, old, new)) >= _SIMILAR:
            self._pair_words(old, new)
        elif anchor := self._anchor(old, new):
            here, there = anchor
            self._align(range(old.start, here.start), range(new.start, there.start))
            self._pair_words(here, there)
            self._align(range(here.stop, old.stop), range(there.stop, new.stop))
        else:
            self.is_sure = False
            if len(old) == len(new):
                self._pair_words(old, new)
            elif old and new:
                self._pair_letters(self._old.places(old), self._new.places(new))

    def _likeness(self, old: int, new: int) -> float:
        one, other = self._old.forms[old], self._new.forms[new]
        return 1.0 if one == other else similarity(one, other)

    def _anchor(self, old: range, new: range) -> tuple[range, range] | None:
        """Words that surely belong together: equal ones at an edge or in a row, or the likest."""
        if not (old and new):
            return None
        before, after = self._old.forms, self._new.forms
        if before[old[0]] == after[new[0]]:
            return old[:1], new[:1]
        if before[old[-1]] == after[new[-1]]:
            return old[-1:], new[-1:]
        matcher = SequenceMatcher(None, before, after, autojunk=False)
        here, there, size = matcher.find_longest_match(old.start, old.stop, new.start, new.stop)
        if not size:
            here, there = max(product(old, new), key=lambda pair: self._likeness(*pair))
            size = 1
            if self._likeness(here, there) < _SIMILAR:
                return None
        return range(here, here + size), range(there, there + size)

    def _pair_words(self, old: range, new: range) -> None:
        for at in range(len(old)):
            self._pair(self._old.places(old[at : at + 1]), self._new.places(new[at : at + 1]))

    def _pair_letters(self, old: range, new: range) -> None:
        before = self._old.letters[old.start : old.stop]
        after = self._new.letters[new.start : new.stop]
        for _, a, b, c, d in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            if c < d:
                self._pair(old[a:b], new[c:d])

    def _pair(self, old: range, new: range) -> None:
        """Spread the old letters evenly over the new, so that the edges meet."""
        for number, place in enumerate(old):
            start = number * len(new) // len(old)
            end = max(start + 1, (number + 1) * len(new) // len(old))
            self._images[place] = Extent(new.start + start, new.start + end)
