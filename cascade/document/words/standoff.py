"""Phrases that list their members, as in TIGER, Alpino and FoLiA. Their branches may cross."""

from collections.abc import Iterator
from typing import NamedTuple

from cascade.document.nodes import Element, local_name
from cascade.document.words.dialect import Dialect
from cascade.document.words.model import Close, Event, LeftOut, Open, Word

CROSSING = "crossing branches, where a phrase keeps its longest part and the rest moves up"


class _Phrase(NamedTuple):
    start: int
    end: int
    tag: Open


def with_phrases(
    sentence: Element, events: list[Event], dialect: Dialect, left_out: LeftOut
) -> list[Event]:
    """A sentence's content with its phrases around the words, each without a gap."""
    words = [event for event in events if isinstance(event, Word)]
    ordered = sorted(words, key=lambda word: place_of(word.element, dialect))
    phrases = _Graph(sentence, ordered, dialect, left_out).phrases
    if ordered == words:
        listed = {phrase.tag.element for phrase in phrases}
        inline = [phrase for phrase in _inline(events) if phrase.tag.element not in listed]
        # Over the same words, a quoted sentence is above its own phrases, and a step's are below.
        around = {up for each in listed if each is not None for up in each.iterancestors()}
        outer = [phrase for phrase in inline if phrase.tag.element in around]
        inner = [phrase for phrase in inline if phrase.tag.element not in around]
        phrases = [*outer, *phrases, *inner]
    return list(_nested(ordered, phrases, left_out))


def place_of(word: Element | None, dialect: Dialect) -> int:
    place = dialect.order.string(word) if dialect.order and word is not None else ""
    return int(place) if place.isdecimal() else 0


class _Graph:
    def __init__(
        self, sentence: Element, words: list[Word], dialect: Dialect, left_out: LeftOut
    ) -> None:
        self._dialect, self._left_out = dialect, left_out
        self._words = {word.element: (at, word) for at, word in enumerate(words)}
        elements = dialect.phrases.elements(sentence) if dialect.phrases else []
        self._tags = {element: self._tag(element) for element in elements}
        nodes = [node for node in (*self._words, *elements) if node is not None]
        self._by_id = {dialect.id.string(node): node for node in nodes}
        self._members = {element: self._read_members(element) for element in elements}
        attached = {member for members in self._members.values() for member in members}
        #: TIGER and Alpino attach punctuation to nothing, and it makes no gap.
        self._loose = {at for node, (at, _) in self._words.items() if node not in attached}
        #: Inner ones first.
        self._found: list[_Phrase] = []
        for element in elements:
            if element not in attached:
                self._visit(element)
        left_out["phrases in a cycle"] += len(self._members)
        self.phrases = self._found[::-1]

    def _tag(self, element: Element) -> Open:
        path = self._dialect.phrase_label
        return Open((path and path.string(element)) or local_name(element), {}, element=element)

    def _read_members(self, phrase: Element) -> list[Element]:
        dialect, members = self._dialect, []
        for edge in dialect.members.elements(phrase) if dialect.members else ():
            reference = dialect.member_id.string(edge) if dialect.member_id else ""
            member = self._by_id.get(reference.removeprefix("#")) if reference else edge
            if member is None or not (member in self._words or member in self._tags):
                self._left_out["members of phrases that are no word of the sentence"] += 1
                continue
            members.append(member)
            if dialect.member_function and (function := dialect.member_function.string(edge)):
                node = self._words[member][1] if member in self._words else self._tags[member]
                node.attributes["function"] = function
        return members

    def _visit(self, node: Element) -> list[tuple[int, int]]:
        """Note the phrases under a node. Gives the stretches of words that its parent gets."""
        if node in self._words:
            at = self._words[node][0]
            return [(at, at + 1)]
        parts = sorted(part for m in self._members.pop(node, ()) for part in self._visit(m))
        runs: list[tuple[int, int]] = []
        for start, end in parts:
            if runs and self._loose.issuperset(range(runs[-1][1], start)):
                runs[-1] = runs[-1][0], end
            else:
                runs.append((start, end))
        if runs:
            start, end = max(runs, key=lambda run: run[1] - run[0])
            self._found.append(_Phrase(start, end, self._tags[node]))
            self._left_out[CROSSING] += len(runs) > 1
        return runs


def _inline(events: list[Event]) -> list[_Phrase]:
    """The phrases that steps have put around the words, outer ones first."""
    phrases, opened, at = [], [], 0
    for event in events:
        if isinstance(event, Word):
            at += 1
        elif isinstance(event, Open):
            opened.append((at, event))
        elif isinstance(event, Close):
            start, tag = opened.pop()
            phrases.append(_Phrase(start, at, tag))
    return phrases[::-1]


def _nested(words: list[Word], phrases: list[_Phrase], left_out: LeftOut) -> Iterator[Event]:
    waiting = sorted(phrases, key=lambda phrase: (phrase.start, -phrase.end))[::-1]
    opened: list[_Phrase] = []
    for at, word in enumerate(words):
        if at:
            yield " "
        while waiting and waiting[-1].start == at:
            phrase = waiting.pop()
            if phrase.end == at or (opened and phrase.end > opened[-1].end):
                left_out[f"<{phrase.tag.name}> that crosses another phrase"] += 1
            else:
                opened.append(phrase)
                yield phrase.tag
        yield word
        while opened and opened[-1].end == at + 1:
            yield Close(opened.pop().tag.name)
