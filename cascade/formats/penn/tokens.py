"""A sentence as a row of brackets and leaves, and which of them an edit has left in place."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from enum import IntEnum, auto
from typing import NamedTuple

from cascade.document.words.sentence import Phrase


class Kind(IntEnum):
    #: The opening bracket without a label around a whole tree.
    OUTER = auto()
    OPEN = auto()
    CLOSE = auto()
    WORD = auto()
    TRACE = auto()
    CODE = auto()
    #: ID, METADATA or the like.
    NOTE = auto()


class Token(NamedTuple):
    """What a bracket or a leaf says, however it is spelt."""

    kind: Kind
    #: With its function: NP-SBJ.
    label: str = ""
    form: str = ""
    lemma: str = ""


class Spelt(NamedTuple):
    """A token as a file holds it."""

    token: Token
    text: str
    #: The white space before it.
    gap: str = ""
    #: For a token of an edited sentence, its place among those of the source, if it has one.
    origin: int | None = None


class _Bracket(NamedTuple):
    open: int
    close: int
    label: str
    #: The places in the source of the first and last of its leaves that both sentences have.
    leaves: tuple[int, int] | None


OUTER, CLOSE = Token(Kind.OUTER), Token(Kind.CLOSE)
OPENING = (Kind.OUTER, Kind.OPEN)
_LEAVES = (Kind.WORD, Kind.TRACE, Kind.CODE)


def in_order(words: Sequence[Token], phrases: Sequence[tuple[Phrase, Token]]) -> list[Token]:
    """Put the tokens of phrases among those of words. One that opens a bracket is also closed."""
    tokens: list[Token] = []
    unfinished: list[Phrase] = []
    done = 0
    for phrase, token in [*phrases, (None, CLOSE)]:
        while unfinished and not (phrase and _holds(unfinished[-1], phrase)):
            end = unfinished.pop().end
            tokens += [*words[done:end], CLOSE]
            done = end
        if phrase:
            tokens += [*words[done : phrase.start], token]
            done = phrase.start
            if token.kind is Kind.OPEN:
                unfinished.append(phrase)
    return [*tokens, *words[done:]]


def _holds(outer: Phrase, later: Phrase) -> bool:
    return outer.depth < later.depth and later.end <= outer.end


def origins(old: Sequence[Token], new: Sequence[Token]) -> list[int | None]:
    """For each new token, the place of the old one that it is or was made from, if any."""
    found: list[int | None] = [None] * len(new)
    kept: dict[int, int] = {}
    for before, after in _paired_leaves(old, new):
        found[after] = kept[before] = before
    old_brackets = _brackets(old, [kept.get(at) for at in range(len(old))])
    new_brackets = _brackets(new, found)
    for each in new_brackets:
        found[each.open] = None  # an empty phrase has counted as a leaf
    for was, now in _paired_brackets(old_brackets, new_brackets):
        found[now.open], found[now.close] = was.open, was.close
    if old and new and old[0] == new[0] == OUTER:
        found[0], found[-1] = 0, len(old) - 1
    _pair_emptied(old_brackets, new_brackets, found)
    return found


def _pair_emptied(old: list[_Bracket], new: list[_Bracket], found: list[int | None]) -> None:
    """Give origins to the phrases that have lost all their leaves, by their labels and places."""
    taken, by_place = set(found), {each.open: each for each in old}
    end = max(by_place, default=0) + 1
    for now in sorted(each for each in new if not each.leaves):
        previous = found[now.open - 1] if now.open else -1
        if previous is None:
            continue
        for place in range(previous + 1, end):
            if place in taken:
                break
            if (was := by_place.get(place)) and was.label == now.label:
                found[now.open], found[now.close] = was.open, was.close
                taken |= {was.open, was.close}
                break


def _leaves(tokens: Sequence[Token]) -> list[int]:
    """The places of the leaves, and of the opening brackets of phrases that hold nothing."""
    return [
        at
        for at, token in enumerate(tokens)
        if token.kind in _LEAVES or (token.kind is Kind.OPEN and tokens[at + 1] == CLOSE)
    ]


def _paired_leaves(old: Sequence[Token], new: Sequence[Token]) -> Iterator[tuple[int, int]]:
    """Pair equal leaves, then among the rest those of one form, and then those of one kind."""
    keys: list[Callable[[Token], Hashable]] = [
        lambda token: token,
        lambda token: (token.kind, token.form),
        lambda token: token.kind,
    ]
    waiting = [(_leaves(old), _leaves(new))]
    for key in keys:
        unpaired = []
        for befores, afters in waiting:
            one, other = [key(old[at]) for at in befores], [key(new[at]) for at in afters]
            for is_equal, these, those in _stretches(one, other):
                if is_equal:
                    yield from zip(befores[these], afters[those], strict=True)
                else:
                    unpaired.append((befores[these], afters[those]))
        waiting = unpaired


def _stretches(one: list[Hashable], other: list[Hashable]) -> Iterator[tuple[bool, slice, slice]]:
    """Divide two lists into stretches, and say of each pair whether they are equal."""
    most = min(len(one), len(other))
    start = next((at for at in range(most) if one[at] != other[at]), most)
    end = next((at for at in range(most - start) if one[~at] != other[~at]), most - start)
    yield True, slice(start), slice(start)
    yield True, slice(len(one) - end, None), slice(len(other) - end, None)
    if start + end < most:
        matcher = SequenceMatcher(
            None, one[start : len(one) - end], other[start : len(other) - end]
        )
        for change, *places in matcher.get_opcodes():
            a, b, c, d = (start + place for place in places)
            yield change == "equal", slice(a, b), slice(c, d)


def _brackets(tokens: Sequence[Token], kept: Sequence[int | None]) -> list[_Bracket]:
    """The phrases that have labels, the inner ones first."""
    brackets: list[_Bracket] = []
    leaves: list[int] = []
    unclosed: list[tuple[int, int]] = []
    for at, token in enumerate(tokens):
        if token.kind in OPENING:
            unclosed.append((at, len(leaves)))
        elif token.kind is Kind.CLOSE:
            start, first = unclosed.pop()
            if tokens[start].label:
                span = (leaves[first], leaves[-1]) if first < len(leaves) else None
                brackets.append(_Bracket(start, at, tokens[start].label, span))
        if (place := kept[at]) is not None:
            leaves.append(place)
    return brackets


def _paired_brackets(
    old: list[_Bracket], new: list[_Bracket]
) -> Iterator[tuple[_Bracket, _Bracket]]:
    """Pair the phrases over the same leaves, and then those with one label and one end."""
    old, new = ([each for each in side if each.leaves] for side in (old, new))
    keys: list[Callable[[str, int, int], Hashable]] = [
        lambda label, first, last: (first, last),
        lambda label, first, last: (label, first),
        lambda label, first, last: (label, last),
    ]
    for key in keys:
        groups: dict[Hashable, tuple[list[_Bracket], list[_Bracket]]]
        groups = defaultdict(lambda: ([], []))
        for side, brackets in enumerate((old, new)):
            for each in brackets:
                assert each.leaves
                groups[key(each.label, *each.leaves)][side].append(each)
        old, new = [], []
        for befores, afters in groups.values():
            if len(befores) != len(afters):
                yield from _take_equal_labels(befores, afters)
            yield from zip(befores, afters, strict=False)
            old += befores[len(afters) :]
            new += afters[len(befores) :]


def _take_equal_labels(old: list[_Bracket], new: list[_Bracket]) -> list[tuple[_Bracket, _Bracket]]:
    """Remove from two chains of phrases those that have the same labels, and give them in pairs."""
    pairs: list[tuple[_Bracket, _Bracket]] = []
    for is_equal, these, those in _stretches([b.label for b in old], [b.label for b in new]):
        if is_equal:
            pairs += zip(old[these], new[those], strict=True)
    taken_old, taken_new = {pair[0] for pair in pairs}, {pair[1] for pair in pairs}
    old[:] = [each for each in old if each not in taken_old]
    new[:] = [each for each in new if each not in taken_new]
    return pairs
