"""Calling a map or an array with a node, which stands for its text."""

from copy import copy
from typing import Any

from elementpath.datatypes import UntypedAtomic
from elementpath.xpath31 import XPath31Parser
from elementpath.xpath_tokens import XPathArray, XPathMap

from cascade.document.xpath.corrections.numbers import integer


def evaluate_brackets(token: Any, context: Any = None) -> Any:
    """Round brackets with something before them are a call."""
    if len(token) == 2:
        called = list(token[0].select(copy(context)))
        if len(called) == 1 and isinstance(called[0], XPathMap | XPathArray):
            return _look_up(token, called[0], context)
    return XPath31Parser.symbol_table["("].evaluate(token, context)


def _look_up(call: Any, table: XPathMap | XPathArray, context: Any) -> Any:
    keys = list(call[1].atomization(copy(context)))
    if len(keys) != 1:
        raise call.error("XPTY0004", f"a map or an array takes one key, not {len(keys)}")
    key = keys[0]
    if isinstance(key, UntypedAtomic):
        key = key.value if isinstance(table, XPathMap) else integer(call, key)
    return table(key, context=context)
