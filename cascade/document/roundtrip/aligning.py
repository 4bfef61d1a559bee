"""Which characters and nodes of a result are those of its source."""

import re
from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from difflib import SequenceMatcher
from itertools import accumulate, pairwise
from typing import NamedTuple

from cascade.document.roundtrip.tokens import Edge, Node, Tokens, value_of

_WORD = re.compile(r"\w+|\W")
#: Comparing words takes quadratic time, so longer texts are first cut at a passage that they share.
_LONGEST_COMPARED, _PASSAGE, _TRIES = 2000, 24, 16


class Same(NamedTuple):
    """A stretch of text, by its offsets in the result and in the source."""

    new: int
    old: int
    length: int


def same_text(old: Tokens, new: Tokens, partners: dict[Node, Node]) -> list[Same]:
    """In the result's order. What follows a tag is compared with what followed it before."""
    if old.text == new.text:
        return [Same(0, 0, len(new.text))]
    kept = set(partners.values())
    old_edges = [old.edges[0], *(e for e in old.edges[1:-1] if e.node in kept), old.edges[-1]]
    new_edges = [new.edges[0], *(e for e in new.edges[1:-1] if e.node in partners), new.edges[-1]]
    until = {left: right.offset for left, right in pairwise(old_edges)}
    since = {right: left.offset for left, right in pairwise(old_edges)}
    stretches: list[Same] = []
    for left, right in pairwise(new_edges):
        old_left = Edge(partners.get(left.node, old.nodes[0]), left.is_end)
        old_right = Edge(partners.get(right.node, old.nodes[0]), right.is_end)
        text = new.text[left.offset : right.offset]
        followed = old.text[old_left.offset : until.get(old_left, 0)]
        # If an element between the two tags has been moved away, its tail has stayed.
        preceded = old.text[since.get(old_right, old_right.offset) : old_right.offset]
        rest = text[_common_length(text, followed) :]
        tail = _common_length(rest[::-1], preceded[::-1])
        stretches += _shared(text[: len(text) - tail], followed, left.offset, old_left.offset)
        stretches.append(Same(right.offset - tail, old_right.offset - tail, tail))
    return [stretch for stretch in stretches if stretch.length]


def _shared(new: str, old: str, new_at: int, old_at: int) -> Iterator[Same]:
    if new == old:
        yield Same(new_at, old_at, len(new))
        return
    head = _common_length(new, old)
    tail = _common_length(new[head:][::-1], old[head:][::-1])
    new_end, old_end = len(new) - tail, len(old) - tail
    yield Same(new_at, old_at, head)
    if head < min(new_end, old_end):
        yield from _inside(new[head:new_end], old[head:old_end], new_at + head, old_at + head)
    yield Same(new_at + new_end, old_at + old_end, tail)


def _common_length(one: str, other: str) -> int:
    differences = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


def _inside(new: str, old: str, new_at: int, old_at: int) -> Iterator[Same]:
    if min(len(new), len(old)) <= _LONGEST_COMPARED:
        new_words, old_words = _WORD.findall(new), _WORD.findall(old)
        new_starts = [0, *accumulate(map(len, new_words))]
        old_starts = [0, *accumulate(map(len, old_words))]
        for i, j, count in SequenceMatcher(None, new_words, old_words).get_matching_blocks():
            length = new_starts[i + count] - new_starts[i]
            yield Same(new_at + new_starts[i], old_at + old_starts[j], length)
        return
    for attempt in range(_TRIES):
        cut = len(new) // 2 + attempt * _PASSAGE
        passage, expected = new[cut : cut + _PASSAGE], cut * len(old) // len(new)
        places = [old.find(passage, expected), old.rfind(passage, 0, expected + _PASSAGE)]
        if found := [place for place in places if place >= 0]:
            old_cut = min(found, key=lambda place: abs(place - expected))
            yield from _shared(new[:cut], old[:old_cut], new_at, old_at)
            yield from _shared(new[cut:], old[old_cut:], new_at + cut, old_at + old_cut)
            return


def lookalikes(
    old: Tokens, new: Tokens, partners: dict[Node, Node], same: list[Same]
) -> dict[Node, Node]:
    """Partners for nodes that were made anew, as by a stylesheet, where a namesake has gone."""
    starts = [stretch.new for stretch in same]

    def old_offset(offset: int) -> int:
        if offset == len(new.text):
            return len(old.text)
        index = bisect_right(starts, offset) - 1
        return offset if index < 0 else same[index].old + offset - same[index].new

    def exactly(tokens: Tokens, node: Node) -> Hashable:
        values = frozenset((name, value_of(a)) for name, a in tokens.attributes(node).items())
        return node.name, node.last - node.first, values

    def by_name(_tokens: Tokens, node: Node) -> Hashable:
        return node.name

    found: dict[Node, Node] = {}
    keys: list[Callable[[Tokens, Node], Hashable]] = [exactly, by_name]
    for key in keys:
        taken = {*partners.values(), *found.values()}
        gone: dict[Hashable, deque[Node]] = defaultdict(deque)
        for node in old.nodes:
            if node not in taken:
                gone[node.first, key(old, node)].append(node)
        for node in new.nodes if gone else ():
            if node in partners or node in found:
                continue
            if candidates := gone.get((old_offset(node.first), key(new, node))):
                found[node] = candidates.popleft()
    return found
