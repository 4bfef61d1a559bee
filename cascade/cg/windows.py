"""The stretches of words that rules see at one time."""

from collections.abc import Iterator

from cascade.cg.states import State

#: A window this long ends at a soft delimiter; one that long ends anyway.
SOFT_LIMIT, HARD_LIMIT = 300, 500


class Window:
    __slots__ = ("first", "following", "inside", "origins", "previous", "states")

    def __init__(self, states: list[State], origins: list[int | None]) -> None:
        #: The first is the invisible cohort >>>.
        self.states = states
        #: For each, its index among the words given. One that a rule has added has none.
        self.origins = origins
        #: The index of the first word that it was given, which a rule may remove.
        self.first = next((origin for origin in origins if origin is not None), 0)
        #: Where the brackets are that have last been put back, with the words between them.
        self.inside = range(0)
        self.previous: Window | None = None
        self.following: Window | None = None

    def onwards(self, start: int, step: int, may_leave: bool) -> Iterator[tuple["Window", int]]:
        window: Window | None = self
        while window:
            for at in range(start, len(window.states) if step > 0 else -1, step):
                yield window, at
            if not may_leave:
                return
            window = window.following if step > 0 else window.previous
            start = len(window.states) - 1 if window and step < 0 else 0


def spans(states: list[State], delimiters: int, soft: int) -> Iterator[range]:
    """Where the windows are. The delimiters are bits."""
    start = 0
    for at, state in enumerate(states):
        if at - start + 1 == SOFT_LIMIT and at + 1 < len(states):
            latest = next((i for i in reversed(range(start, at)) if states[i].some & soft), None)
            if latest is not None:
                yield range(start, latest + 1)
                start = latest + 1
        size = at - start + 1
        is_full = size >= SOFT_LIMIT and (size >= HARD_LIMIT or state.some & soft)
        if state.some & delimiters or is_full or state.cohort.ends_window:
            yield range(start, at + 1)
            start = at + 1
    if start < len(states):
        yield range(start, len(states))
