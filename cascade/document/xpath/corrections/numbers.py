"""Where a number is wanted, a node or its text must do."""

import math
import re
from collections.abc import Callable
from typing import Any

from elementpath import XPathNode
from elementpath.datatypes import UntypedAtomic
from elementpath.helpers import is_xml_codepoint
from elementpath.xpath_tokens import XPathFunction

from cascade.document.xpath.corrections.strings import text

_DOUBLE = re.compile(r"[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|INF)|NaN")
_INTEGER = re.compile(r"[-+]?[0-9]+")
#: The arguments that elementpath does not convert, by function and position.
UNCONVERTED: dict[str, dict[int, type]] = {
    "round-half-to-even": {0: float, 1: int},
    "remove": {1: int},
    "format-integer": {0: int},
    "idiv": {0: float, 1: float},
    "substring": {1: float, 2: float},
}


def _untyped_text(item: Any) -> str | None:
    if isinstance(item, XPathNode):
        return item.string_value
    return item.value if isinstance(item, UntypedAtomic) else None


def converted_argument(call: Any, context: Any, index: int = 0, *more: Any, **named: Any) -> Any:
    kind = UNCONVERTED[call.symbol].get(index)
    if kind and index < len(call):
        written = _untyped_text(XPathFunction.get_argument(call, context, index))
        if written is not None:
            if not _DOUBLE.fullmatch(written.strip(" \t\n\r")):
                raise call.error("FORG0001", f"'{written}' is not a number")
            return kind(written)
    return XPathFunction.get_argument(call, context, index, *more, **named)


def integer(call: Any, item: Any) -> int:
    written = _untyped_text(item)
    if written is not None and _INTEGER.fullmatch(written.strip(" \t\n\r")):
        return int(written)
    if isinstance(item, bool) or not isinstance(item, int):
        raise call.error("FORG0001", f"'{call.string_value(item)}' is not an integer")
    return item


def _codepoints_to_string(call: Any, context: Any) -> str:
    codes = [integer(call, item) for item in call[0].atomization(context)]
    for code in codes:
        if not is_xml_codepoint(code):
            raise call.error("FOCH0001", f"{code} is not the code of a character of XML")
    return "".join(map(chr, codes))


def _number(call: Any, context: Any) -> float:
    item = call.get_argument(context, default_to_context=True)
    written = item if isinstance(item, str) else _untyped_text(item)
    if written is None:
        return math.nan if item is None else float(call.number_value(item))
    return float(written) if _DOUBLE.fullmatch(written.strip(" \t\n\r")) else math.nan


def _rounded(call: Any, context: Any, index: int) -> float:
    """Halves go up, where Python's go to the even side."""
    number = call.get_argument(context, index, required=True)
    if isinstance(number, str | bool):
        raise call.error("XPTY0004", f"{call.symbol}() needs a number, not '{number}'")
    return math.floor(float(number) + 0.5) if math.isfinite(number) else float(number)


def _substring(call: Any, context: Any) -> str:
    start = _rounded(call, context, 1)
    end = start + _rounded(call, context, 2) if len(call) > 2 else math.inf
    characters = enumerate(text(call, context), 1)
    return "".join(character for position, character in characters if start <= position < end)


FUNCTIONS: dict[str, Callable[[Any, Any], Any]] = {
    "codepoints-to-string": _codepoints_to_string,
    "number": _number,
    "substring": _substring,
}
