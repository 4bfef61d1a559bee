"""What an XPath takes and gives."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import TypeAlias

from cascade.document.nodes import Element, Node, string_value

Value: TypeAlias = Node | str | float | int | bool
Variables: TypeAlias = Mapping[str, str | list[Element]]
_WORD = re.compile(r"[^ \t\n\r]+")


def words(text: str) -> list[str]:
    """Split at XML's white space, of which a no-break space is no part."""
    return _WORD.findall(text)


def as_string(value: Value) -> str:
    if not isinstance(value, (int, float)):
        return string_value(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return str(int(value)) if value == int(value) else format(Decimal(repr(value)), "f")
