"""A bounded cache."""

from collections.abc import Callable
from typing import TypeVar

_MOST_REMEMBERED = 100_000
K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """A function's answers, up to a bound. Asking for one that is known runs no Python code."""

    def __init__(self, function: Callable[[K], V]) -> None:
        self._function = function

    def __missing__(self, key: K) -> V:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        value = self[key] = self._function(key)
        return value
