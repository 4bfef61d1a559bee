"""elementpath reads all siblings to find the nearest one. This makes it stop there."""

from collections.abc import Iterator
from copy import copy
from functools import partial
from itertools import islice
from typing import Any

_DIRECTIONS = {"preceding-sibling": -1, "following-sibling": 1}


def shorten_sibling_steps(expression: Any) -> None:
    """Change each step like `preceding-sibling::w[1]` in a parsed expression."""
    for token in expression.iter("["):
        if len(token) == 2 and token[0].symbol in _DIRECTIONS and token[1].symbol == "(integer)":
            token.select = partial(_select, token)


def _select(token: Any, context: Any = None) -> Iterator[Any]:
    node, (axis, number) = getattr(context, "item", None), token
    if not hasattr(node, "siblings"):
        yield from type(token).select(token, context)
    elif number.value > 0:
        siblings = node.siblings(_DIRECTIONS[axis.symbol])  # type: ignore[union-attr]
        passing = (sibling for sibling in siblings if _passes(axis, sibling, context))
        yield from islice(passing, number.value - 1, number.value)


def _passes(axis: Any, node: Any, context: Any) -> bool:
    inner = copy(context)
    inner.item, inner.axis = node, axis.symbol
    return any(True for _ in axis[0].select(inner))
