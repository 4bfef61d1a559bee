"""Covering a sequence that is too long for the encoder with windows that overlap."""

from collections.abc import Iterator
from typing import NamedTuple


class Window(NamedTuple):
    #: The pieces that the encoder reads together, and those among them whose states are used.
    read: range
    used: range


def windows(length: int, size: int) -> Iterator[Window]:
    """Use each piece once, with an eighth of a window or more on each side where there is any."""
    margin, done = size // 8, 0
    while done < length:
        start = max(0, min(done - margin, length - size))
        end = min(start + size, length)
        used = range(done, end if end == length else end - margin)
        yield Window(range(start, end), used)
        done = used.stop
