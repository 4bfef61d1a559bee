"""Room for deep trees and queries, the same wherever a query runs."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

LIMIT = 10_000


_lock = threading.Lock()
#: The limit is the whole process's, so the last thread to leave puts back what the first found.
_limits_found: list[int] = []


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's recursion limit meanwhile. It also serves as a decorator."""
    with _lock:
        _limits_found.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_limits_found[-1], LIMIT))
    try:
        yield
    finally:
        with _lock:
            sys.setrecursionlimit(_limits_found.pop())
