"""Why a boundary rule did not fire."""

from collections.abc import Collection, Iterator

from cascade.base.errors import Location
from cascade.parsing.boundaries.rules import Pattern, Values, WordTest, fits
from cascade.parsing.grammar import Word
from cascade.steps.phrases.boundaries import BoundariesScanned
from cascade.workbench.explain.misses import BROKE_OFF, LOST, REFUSED, Miss


def misses(
    chosen: Collection[Location], event: BoundariesScanned
) -> Iterator[tuple[Location, Miss | None]]:
    step, words, winners = event.step, event.words, dict(event.fired)
    for pattern in step.patterns:
        where = Location(step.file, pattern.line)
        if pattern in winners.values():
            yield where, None
        elif where in chosen:
            yield from (
                (where, _at(at, pattern, words, winners.get(at), step.file))
                for at in range(len(words))
            )


def _at(at: int, pattern: Pattern, words: list[Word], winner: Pattern | None, file: str) -> Miss:
    before, here, after = (words[i] if 0 <= i < len(words) else None for i in (at - 1, at, at + 1))
    if not _passes(pattern.window[1], here):
        return Miss((BROKE_OFF, 0), "no word passes its test of the current word")
    for side, test, word in (
        ("previous", pattern.window[0], before),
        ("next", pattern.window[2], after),
    ):
        if not _passes(test, word):
            return Miss(
                (BROKE_OFF, 1), f"{_shown(here)} fits, but the {side} word is {_shown(word)}"
            )
    if winner and winner.rank() <= pattern.rank():
        return Miss(
            (LOST, 0), f"its words fit at {_shown(here)}, but {Location(file, winner.line)} won"
        )
    return Miss(
        (REFUSED, 0), f"its words fit at {_shown(here)}, but its preamble does not hold there"
    )


def _shown(word: Word | None) -> str:
    return f"«{word.text}/{'|'.join(word.categories)}»" if word else "missing"


def _passes(test: WordTest | None, word: Word | None) -> bool:
    if test is None or word is None:
        return test is None
    return _allows(test.forms, (word.text,)) and _allows(test.tags, word.categories)


def _allows(values: Values, texts: tuple[str, ...]) -> bool:
    return values is None or any(
        fits(glob, text) if len(glob) > 1 else glob == (text,) for glob in values for text in texts
    )
