"""The passages of a text: what a person reads without stopping, once for each way to read it."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain, groupby
from typing import NamedTuple, TypeAlias

from cascade.document.nodes import Element, is_element, local_name
from cascade.document.text.flat import FlatText, Span
from cascade.document.text.spelling import AS_READ
from cascade.document.text.tokens import UNBROKEN
from cascade.document.words.word_breaks import (
    GAP,
    JOIN,
    MARKS,
    STOP,
    WordBreak,
    without_breaks,
    word_breaks,
)
from cascade.patterns.tokenizers import Tokenizer

_AS_WRITTEN = ("sic", "orig", "abbr", "rdg")
#: So many hyphens in a row, each at a line's end, are read in all combinations of real and not.
_HYPHENS_IN_A_MATCH = 3


class Passage:
    """Its tokens, and where they lie in the flat text."""

    def __init__(
        self, flat: FlatText, flow: int, ranges: list[range], tokenizer: Tokenizer, doubts: int = 0
    ) -> None:
        """The bits of `doubts` say, in turn, which hyphens at line ends are read the other way."""
        self.flat, self._ranges = flat, ranges
        #: The number of the text that it is in: the main one, or one that is read apart.
        self.flow = flow
        self.text = "".join(flat.text[each.start : each.stop] for each in ranges)
        self._kept: list[int] | None = None
        #: How many breaks have a hyphen, and those that are not read in the usual way.
        self.hyphens = 0
        self.doubted: list[WordBreak] = []
        if JOIN in self.text:
            self._join_words(doubts)
        #: White space is among them.
        self.tokens: list[str] = []
        self._starts: list[int] = []
        for stretch in UNBROKEN.finditer(self.text):
            at = stretch.start()
            if at and self.text[at - 1] == GAP and self._lacks_space(stretch[0]):
                self.tokens.append(" ")
                self._starts.append(at - 1)
            for token in tokenizer.split(stretch[0]):
                self.tokens.append(token)
                self._starts.append(at)
                at += len(token)

    def _join_words(self, doubts: int) -> None:
        text, breaks = self.text, word_breaks(self.text)
        for at, each in enumerate(breaks):
            if each.start == each.hyphen_end:
                continue
            if doubts >> self.hyphens % _HYPHENS_IN_A_MATCH & 1:
                breaks[at] = each._replace(is_hyphen_read=not each.is_hyphen_read)
                text = f"{text[: each.hyphen_end - 1]}-{text[each.hyphen_end :]}"
                self.doubted.append(each)
            self.hyphens += 1
        self.text, self._kept = without_breaks(text, breaks)

    def _lacks_space(self, following: str) -> bool:
        return bool(self.tokens) and not self.tokens[-1].isspace() and not following[0].isspace()

    @cached_property
    def _places(self) -> list[int]:
        places = list(chain.from_iterable(self._ranges))
        return places if self._kept is None else [places[at] for at in self._kept]

    @cached_property
    def _ink(self) -> list[int]:
        pairs = zip(self._places, self.text, strict=True)
        return [place for place, char in pairs if not char.isspace() and char not in MARKS]

    def ink(self, start: int, end: int) -> Span | None:
        """A stretch of the flat text, trimmed to the visible characters of this passage."""
        first, after = bisect_left(self._ink, start), bisect_left(self._ink, end)
        return (self._ink[first], self._ink[after - 1] + 1) if first < after else None

    def span(self, first: int, last: int) -> Span | None:
        """Where these tokens lie in the flat text. None if they are not to be marked."""
        start, end = self._extent(first, last)
        if self._kept and self.doubted:
            # A doubt serves only a match that runs across the hyphen, and must not cut a word.
            low, high = self._kept[start], self._kept[end - 1] + 1
            near = [each for each in self.doubted if each.start <= high and low <= each.end]
            if not near or near[0].start <= low or high <= near[-1].end:
                return None
        return self.ink(self._places[start], self._places[end - 1] + 1)

    def wording(self, first: int, last: int) -> str:
        """These tokens as they are read, with single spaces."""
        start, end = self._extent(first, last)
        return " ".join(self.text[start:end].translate(AS_READ).split())

    def contexts(self, first: int, last: int, reach: int) -> tuple[str, str]:
        """What is read before and after these tokens."""
        start, end = self._extent(first, last)
        before, after = self.text[max(0, start - reach) : start], self.text[end : end + reach]
        return before.translate(AS_READ), after.translate(AS_READ)

    def _extent(self, first: int, last: int) -> Span:
        return self._starts[first], self._starts[last] + len(self.tokens[last])


class _Branch(NamedTuple):
    name: str
    is_chosen: bool
    flow: "_Flow"


#: Stretches of the flat text, and choices between branches.
_Flow: TypeAlias = list[range | list[_Branch]]


def passages(flat: FlatText, tokenizer: Tokenizer) -> Iterator[Passage]:
    """Those of each block, note or the like, in all its readings."""
    for number, flow in enumerate(_flows(flat)):
        for block in _between_stops(flat, flow):
            readings = dict.fromkeys(tuple(reading) for reading in _readings(block))
            runs = dict.fromkeys(
                tuple(each for each in run if isinstance(each, range))
                for reading in readings
                for run in _between_stops(flat, list(reading))
            )
            for run in map(list, runs):
                yield (usual := Passage(flat, number, run, tokenizer))
                for doubts in range(1, 2 ** min(usual.hyphens, _HYPHENS_IN_A_MATCH)):
                    yield Passage(flat, number, run, tokenizer, doubts)


def _between_stops(flat: FlatText, flow: _Flow) -> Iterator[_Flow]:
    def is_stop(each: range | list[_Branch]) -> bool:
        return isinstance(each, range) and flat.text[each.start] == STOP

    return (list(run) for stops, run in groupby(flow, is_stop) if not stops)


def _flows(flat: FlatText) -> list[_Flow]:
    """The main text, and each one that is read apart."""
    flows: list[_Flow] = [[]]
    # Each of these is a stretch or an element, with the flow that it belongs to.
    waiting: list[tuple[range | Element, _Flow]] = [(flat.root, flows[0])]
    while waiting:
        node, flow = waiting.pop()
        if isinstance(node, range):
            if node:
                flow.append(node)
            continue
        branches: list[_Branch] = []
        is_choice = node in flat.chosen
        if is_choice:
            flow.append(branches)
        inside: list[tuple[range | Element, _Flow]] = []
        for start, end, piece in flat.contents[node]:
            target = flow
            child = piece if isinstance(piece, Element) and is_element(piece) else None
            if child is not None and child.tag in flat.roles.apart:
                flows.append(target := [])
            elif is_choice or (node in flat.changes and flat.is_passed_over(piece, node)):
                target = []
                if child is not None:
                    branches.append(_Branch(local_name(child), child is flat.chosen[node], target))
            if child is None or child not in flat.contents:
                inside.append((range(start, end), target))
            else:
                opening, closing = _tags(flat, child, start, end)
                inside += (opening, target), (child, target), (closing, target)
        waiting += reversed(inside)
    return flows


def _tags(flat: FlatText, element: Element, start: int, end: int) -> tuple[range, range]:
    """What stands for an element's tags. Between the parts of one word, nothing does."""
    placed = flat.contents[element]
    opening, closing = range(start, placed[0].start), range(placed[-1].end, end)
    part = element.get("part") if local_name(element) == "w" else None
    return range(0) if part in ("M", "F") else opening, range(0) if part in ("I", "M") else closing


def _readings(flow: _Flow) -> Iterator[list[range]]:
    """The edited text, the text as written, and as many more as it takes to read every branch."""
    read: set[int] = set()
    yield list(_reading(flow, read, lambda branch: branch.is_chosen))
    if read:
        yield list(_reading(flow, read, lambda branch: branch.name in _AS_WRITTEN))
    while read and _has_unread(flow, read):
        yield list(_reading(flow, read, lambda _: False))


def _reading(flow: _Flow, read: set[int], prefers: Callable[[_Branch], bool]) -> Iterator[range]:
    for each in flow:
        if isinstance(each, range):
            yield each
        elif each:
            unread = [branch for branch in each if _has_unread([[branch]], read)]
            branch = (list(filter(prefers, each)) or unread or each)[0]
            read.add(id(branch))
            yield from _reading(branch.flow, read, prefers)


def _has_unread(flow: _Flow, read: set[int]) -> bool:
    branches = (branch for each in flow if isinstance(each, list) for branch in each)
    return any(id(branch) not in read or _has_unread(branch.flow, read) for branch in branches)
