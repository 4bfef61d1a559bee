"""Room for deep trees and queries, the same wherever a query runs."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

LIMIT = 10_000


class _Room:
    """The limit is the whole process's, so the last thread to leave puts it back."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._limit_before = 0

    def enter(self) -> None:
        with self._lock:
            if not self._users:
                self._limit_before = sys.getrecursionlimit()
                sys.setrecursionlimit(max(self._limit_before, LIMIT))
            self._users += 1

    def leave(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                sys.setrecursionlimit(self._limit_before)


_room = _Room()


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's recursion limit meanwhile. It also serves as a decorator."""
    _room.enter()
    try:
        yield
    finally:
        _room.leave()
