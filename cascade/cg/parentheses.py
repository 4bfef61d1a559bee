"""PARENTHESES: the words in brackets are hidden from the rules, and put back pair by pair."""

from typing import NamedTuple

from cascade.cg.states import State
from cascade.cg.windows import Window


class Enclosure(NamedTuple):
    """Two brackets and the words between them, without those in further brackets."""

    states: list[State]
    origins: list[int | None]
    #: The index of the left bracket among the words given.
    start: int


def hide(window: Window, pairs: dict[str, str]) -> list[Enclosure]:
    """Take every enclosure out of the window, and list them by their left brackets."""
    states, origins, hidden = window.states, window.origins, []
    closing = set(pairs.values())
    for left in reversed(range(1, len(states))):
        bracket, start = _last_tag(states[left], set(pairs)), origins[left]
        if bracket is None or start is None:
            continue
        for right in range(left, len(states)):
            if _last_tag(states[right], closing) == pairs[bracket]:
                span = slice(left, right + 1)
                hidden.append(Enclosure(states[span], origins[span], start))
                del states[span], origins[span]
                break
    return hidden[::-1]


def reveal(window: Window, enclosure: Enclosure) -> range:
    """Put an enclosure back after the word that it followed, and say where it is."""
    before = [
        at
        for at, origin in enumerate(window.origins)
        if origin is not None and origin < enclosure.start
    ]
    at = max(before, default=0) + 1
    window.states[at:at], window.origins[at:at] = enclosure.states, enclosure.origins
    return range(at, at + len(enclosure.states))


def _last_tag(state: State, among: set[str]) -> str | None:
    cohort = state.cohort
    tags = [cohort.form, *(tag for reading in cohort.readings for tag in reading.tags)]
    return next((tag for tag in reversed(tags) if tag in among), None)
