"""Corrections of phrases and empty elements. Words count from 0, and nodes from the root."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from cascade.base.errors import CascadeError
from cascade.base.spans import Span
from cascade.document.nodes import Element
from cascade.document.words.model import label_of
from cascade.formats.penn.brackets import with_function
from cascade.treebank.session.sentence_session import SentenceSession
from cascade.treebank.statements.phrases import EmptyElement, Phrases
from cascade.treebank.trees import repairs
from cascade.treebank.trees.facts import PlacedTree
from cascade.treebank.trees.phrase_edits import full_label, is_empty_element


class Changes(NamedTuple):
    added: list[Span]
    removed: list[Span]


class PhraseEditor:
    def __init__(self, sentence: SentenceSession) -> None:
        self._sentence = sentence

    @property
    def _placed(self) -> PlacedTree:
        return self._sentence.placed

    def insert(self, node: int, label: str, is_below: bool = False) -> None:
        """Put a new phrase above a node, or below it."""
        element = self._node(node)
        words = self._placed.word_range(*self._placed.extents[element])
        chain = self._placed.phrases_over(*words)
        labels = list(map(full_label, chain))
        if element in chain:
            labels.insert(chain.index(element) + is_below, label)
        elif is_below:
            raise CascadeError("only a phrase can have a phrase below it")
        else:
            labels.append(label)
        self._sentence.correct(*words, labels)

    def relabel(self, node: int, label: str) -> None:
        self._sentence.say(self._replaced(self._phrase(node), [label]))

    def set_function(self, node: int, function: str) -> None:
        """Set a phrase's function labels and index, as in Penn files: SBJ-1, or =2."""
        self.relabel(node, with_function(label_of(self._phrase(node)), function))

    def remove(self, node: int) -> None:
        """Remove a phrase but not its words; or the empty elements at the place of this one."""
        element = self._node(node)
        if is_empty_element(element):
            at, whole = self._placed.extents[element][0], self._around(element)
            self._sentence.say(EmptyElement(*whole, at, holds=False))
        else:
            self._sentence.say(self._replaced(self._phrase(node), []))

    def move_edges(self, node: int, start: int, end: int) -> None:
        """Let a phrase lie over other words."""
        phrase, placed = self._phrase(node), self._placed
        old = placed.phrase_ranges[phrase]
        if old == (start, end):
            return
        there = list(map(full_label, placed.phrases_over(start, end)))
        has_grown = end - start > old[1] - old[0]
        labels = [*there, full_label(phrase)] if has_grown else [full_label(phrase), *there]
        self._sentence.say(self._replaced(phrase, []), self._sentence.chain(start, end, labels))

    def move(self, node: int, parent: int) -> None:
        """Make a word or phrase a child of another phrase, which it touches or lies in."""
        placed, moved, target = self._placed, self._node(node), self._node(parent)
        if target is moved or moved in target.iterancestors():
            raise CascadeError("a phrase cannot be moved into itself")
        start, end = placed.word_range(*placed.extents[moved])
        old, new = set(moved.iterancestors()), {target, *target.iterancestors()}
        chains: dict[tuple[int, int], list[str]] = {}
        changed = {(start, end)}
        for phrase, words in placed.phrase_ranges.items():
            covered = set(range(*words))
            if phrase in old - new:
                covered -= set(range(start, end))
            elif phrase in new - old:
                covered |= set(range(start, end))
            now = (min(covered), max(covered) + 1) if covered else (0, 0)
            if len(covered) != now[1] - now[0]:
                raise CascadeError("that would change the order of the words")
            chains.setdefault(now, []).append(full_label(phrase))
            if now != words or phrase is target:
                changed |= {now, words}
        spans = sorted(changed - {(0, 0)})
        self._sentence.say(*(self._sentence.chain(*s, chains.get(s, [])) for s in spans))

    def insert_empty(
        self, parent: int | None, before: int, form: str, labels: Sequence[str]
    ) -> None:
        """Insert an empty element such as *T*-1, under its own phrases, before that word.

        Without a parent, it goes into the lowest phrase that has words on both sides of it.
        """
        placed = self._placed
        if before != len(placed.words):
            self._placed.word(before)  # it refuses a number that no word has
        around = [each for each, (start, end) in placed.containers.items() if start < before < end]
        host = [placed.root, *around][-1] if parent is None else self._node(parent)
        start, end = placed.word_range(*placed.extents[host])
        if host not in placed.containers or not start <= before <= end:
            raise CascadeError("choose a place in a phrase")
        extent = placed.places(start, end)
        at = placed.words[before].start if before < end else extent[1]
        chain, form = repairs.checked_labels(labels), repairs.checked(form)
        self._sentence.say(EmptyElement(*extent, at, label_of(host), form, chain))

    def _node(self, number: int) -> Element:
        elements = list(self._placed.extents)
        if not 0 <= number < len(elements):
            raise CascadeError("choose a node of the sentence")
        return elements[number]

    def _phrase(self, number: int) -> Element:
        if (element := self._node(number)) not in self._placed.phrase_ranges:
            raise CascadeError("choose a phrase")
        return element

    def _around(self, element: Element) -> tuple[int, int]:
        extents = (self._placed.extents[above] for above in element.iterancestors())
        return next(((start, end) for start, end in extents if start < end), (0, 0))

    def _replaced(self, phrase: Element, labels: list[str]) -> Phrases:
        words = self._placed.phrase_ranges[phrase]
        chain: list[str] = []
        for each in self._placed.phrases_over(*words):
            chain += labels if each is phrase else [full_label(each)]
        return self._sentence.chain(*words, chain)

    @property
    def phrases(self) -> list[Span]:
        return [Span(full_label(e), *words) for e, words in self._placed.phrase_ranges.items()]

    def changes_since(self, earlier: list[Span]) -> Changes:
        """The phrases added and removed since `phrases` gave the earlier list."""
        old, new = Counter(earlier), Counter(self.phrases)
        return Changes(list((new - old).elements()), list((old - new).elements()))
