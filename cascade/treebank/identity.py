"""Recognizing sentences after the corpus has changed. In doubt, one is taken for new."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping
from typing import NamedTuple


class Identity(NamedTuple):
    #: Without white space. A sentence with another text is always another sentence.
    text: str
    #: Its id in the corpus, if any.
    name: str
    #: The texts of its neighbours.
    before: str
    after: str


Key = Callable[[Identity], Hashable]
#: From the surest down. Keys of one rank must not contradict each other.
_RANKS: tuple[tuple[Key, ...], ...] = (
    (lambda s: s,),
    (lambda s: (s.text, s.name) if s.name else s, lambda s: (s.text, s.before, s.after)),
    (lambda s: (s.text, s.before), lambda s: (s.text, s.after)),
    (lambda s: (s.text, s.name),),
)


def match(
    known: Mapping[int, Identity], last_seen: Collection[int], corpus: list[Identity]
) -> dict[int, int]:
    """For positions in the corpus, the known sentences that they surely are."""
    previous = [number for number in known if number in last_seen]
    if [known[number] for number in previous] == corpus:
        return dict(enumerate(previous))
    matched: dict[int, int] = {}
    for keys in _RANKS:
        pairs = {pair for key in keys for pair in _pairs(key, known, corpus)}
        taken = set(matched.values())
        pairs = {(at, number) for at, number in pairs if at not in matched and number not in taken}
        claims, claimed = Counter(at for at, _ in pairs), Counter(number for _, number in pairs)
        matched |= {at: number for at, number in pairs if claims[at] == claimed[number] == 1}
    return matched


def _pairs(
    key: Key, known: Mapping[int, Identity], corpus: list[Identity]
) -> list[tuple[int, int]]:
    """Where a key fits as many known sentences as present ones: just one, or exact twins."""
    groups: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for position, sentence in enumerate(corpus):
        groups[key(sentence)][0].append(position)
    for number, sentence in known.items():
        groups[key(sentence)][1].append(number)
    return [
        pair
        for value, (positions, numbers) in groups.items()
        if len(positions) == len(numbers) and (len(numbers) == 1 or isinstance(value, Identity))
        for pair in zip(positions, numbers, strict=True)
    ]
