"""A bounded cache."""

from collections.abc import Callable
from typing import TypeVar

_USUAL_BOUND = 100_000
K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """A function's answers by argument. Asking for one that is known runs no Python code.

    It is emptied when it holds `bound` answers, so that a long corpus needs no more memory.
    """

    def __init__(self, function: Callable[[K], V], bound: int | None = None) -> None:
        self._function, self._bound = function, bound or _USUAL_BOUND

    def __missing__(self, key: K) -> V:
        if len(self) >= self._bound:
            self.clear()
        value = self[key] = self._function(key)
        return value
