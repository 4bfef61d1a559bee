"""Recognizing sentences after the corpus has changed. In doubt, one is taken for new."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from typing import NamedTuple

from cascade.treebank.store.alignment import similarity


class Identity(NamedTuple):
    #: Without white space.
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
#: How much of its text a corrected sentence must keep.
_ALIKE_IF_NAMED, _ALIKE_IF_BESIDE = 0.5, 0.7
#: How many sentences may have come or gone between it and a recognized one.
_DRIFT = 2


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
    return matched | _corrected(known, previous, corpus, matched)


def _corrected(
    known: Mapping[int, Identity],
    previous: list[int],
    corpus: list[Identity],
    matched: dict[int, int],
) -> dict[int, int]:
    """Sentences whose text has changed a little: by their id, or by their neighbours."""
    taken = set(matched.values())
    named: dict[str, list[int]] = defaultdict(list)
    for number, sentence in known.items():
        if sentence.name and number not in taken:
            named[sentence.name].append(number)
    beside: dict[Hashable, list[int]] = defaultdict(list)
    for at, gap in _gaps([number if number in taken else None for number in previous]):
        beside[gap].append(previous[at])
    least: dict[tuple[int, int], float] = {}
    for position, (side, anchor, distance) in _gaps(list(map(matched.get, range(len(corpus))))):
        for near in range(distance - _DRIFT, distance + _DRIFT + 1):
            for number in beside.get((side, anchor, near), ()):
                least.setdefault((position, number), _ALIKE_IF_BESIDE)
        for number in named.get(corpus[position].name, [])[: _DRIFT + 1]:
            least[position, number] = _ALIKE_IF_NAMED
    scores = {}
    for (position, number), needed in least.items():
        score = similarity(corpus[position].text, known[number].text)
        if score >= needed:
            scores[position, number] = score - needed
    return {
        position: number
        for position, number in _best_pairs(scores, 0) & _best_pairs(scores, 1)
        if corpus[position].text != known[number].text  # else it is a twin in doubt
    }


def _gaps(numbers: list[int | None]) -> Iterator[tuple[int, tuple[str, int | None, int]]]:
    """For each None, how far it is after one recognized sentence, and before another."""
    entries = list(enumerate(numbers))
    for side, ordered in (("after", entries), ("before", entries[::-1])):
        anchor, distance = None, 0
        for at, number in ordered:
            if number is None:
                distance += 1
                yield at, (side, anchor, distance)
            else:
                anchor, distance = number, 0


def _best_pairs(scores: dict[tuple[int, int], float], side: int) -> set[tuple[int, int]]:
    """For each member of one side, its best pair, unless there is a tie."""
    rivals = defaultdict(list)
    for pair in sorted(scores, key=scores.__getitem__, reverse=True):
        rivals[pair[side]].append(pair)
    return {best for best, *rest in rivals.values() if not rest or scores[rest[0]] < scores[best]}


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
