"""elementpath's parser and context with the corrections. Its own classes stay as they are."""

import re
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from typing import Any

from elementpath import XPathContext
from elementpath.xpath31 import XPath31Parser
from elementpath.xpath_tokens import XPathToken

from cascade.document.document import Document
from cascade.document.xpath.corrections import (
    comparing,
    lookups,
    names,
    numbers,
    paths,
    strings,
    trees,
)
from cascade.document.xpath_syntax import NODE_TESTS

_FN = "{http://www.w3.org/2005/xpath-functions}"


class Context(XPathContext):
    annotated: Document
    #: The node that the whole expression started from.
    current: Any

    def iter_product(
        self, selectors: Sequence[Callable[[Any], Any]], varnames: Sequence[str] | None = None
    ) -> Iterator[Any]:
        # elementpath lets each clause of `for` and `some` move the next one's context item.
        isolated = [lambda context, select=select: select(copy(context)) for select in selectors]
        return super().iter_product(isolated, varnames)


def _override(table: dict[str, Any], symbol: str, **methods: Any) -> None:
    # A name that arrays or maps have too is filed under its full name.
    key = _FN + symbol
    if key not in table:
        key = symbol
    original = table[key]
    table[key] = type(original)(original.__name__, (original,), methods)


def _replace_function(table: dict[str, Any], name: str, function: Callable[..., Any]) -> None:
    def evaluate(call: Any, context: Any = None) -> Any:
        return function(call, call.context or context)

    uncorrected = table[name].evaluate
    _override(table, name, evaluate=evaluate, select=XPathToken.select, uncorrected=uncorrected)


def _read_arrow(token: Any, left: Any) -> Any:
    """elementpath takes the `sort` of `=> sort()` for no function, as arrays have one too."""
    parser = token.parser
    if shared_name := parser.symbol_table.get(_FN + parser.next_token.symbol):
        parser.next_token = shared_name(parser)
    return XPath31Parser.symbol_table["=>"].led(token, left)


def _read_attribute_step(token: Any) -> Any:
    """elementpath allows only names after `@`."""
    if token.parser.next_token.symbol not in NODE_TESTS:
        return XPath31Parser.symbol_table["@"].nud(token)
    token[:] = [token.parser.expression(rbp=80)]
    return token


def _correct(table: dict[str, Any]) -> None:
    _override(table, "=>", led=_read_arrow)
    _override(table, "@", nud=_read_attribute_step)
    _override(table, "(", evaluate=lookups.evaluate_brackets)
    for symbol, select in paths.SELECTORS.items():
        _override(table, symbol, select=select)
    for symbol in paths.RESTLESS:
        select, evaluate = map(paths.isolated, (table[symbol].select, table[symbol].evaluate))
        _override(table, symbol, select=select, evaluate=evaluate)
    for symbol in ("is", "<<", ">>"):
        _override(table, symbol, evaluate=paths.evaluate_node_comparison)
    for symbol in ("=", "!=", "<", "<=", ">", ">="):
        _override(table, symbol, iter_comparison_data=comparing.comparison_pairs)
    for symbol in numbers.UNCONVERTED:
        _override(table, symbol, get_argument=numbers.converted_argument)
    for module in (strings, names, numbers, comparing, trees):
        for name, function in module.FUNCTIONS.items():
            _replace_function(table, name, function)


class Parser(XPath31Parser):
    symbol_table = dict(XPath31Parser.symbol_table)  # noqa: RUF012
    function_signatures = dict(XPath31Parser.function_signatures)  # noqa: RUF012
    name_pattern = names.NAME
    literals_pattern = names.LITERAL

    @classmethod
    def create_tokenizer(cls, symbol_table: Any) -> re.Pattern[str]:
        return names.with_whole_names(super().create_tokenizer(symbol_table))


_correct(Parser.symbol_table)  # type: ignore[arg-type]
