"""The names of XML's fifth edition. elementpath's are Python's words, which lack most marks."""

import re
from collections.abc import Callable
from typing import Any

from elementpath import XPathNode
from elementpath.xpath31 import XPath31Parser

from cascade.document.names import XML_NAMESPACE

NAME_START = (
    r"A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    r"\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_INSIDE = rf"[{NAME_START}0-9.\-\xb7\u0300-\u036f\u203f\u2040]"
NAME = re.compile(rf"[{NAME_START}]{_INSIDE}*")
#: The digits of other scripts start names, not numbers.
LITERAL = re.compile(XPath31Parser.literals_pattern.pattern.replace(r"\d", "[0-9]"))


def with_whole_names(tokenizer: re.Pattern[str]) -> re.Pattern[str]:
    """A keyword such as `in` must not be cut off the front of a longer name."""
    return re.compile(tokenizer.pattern.replace(r"\b(?![\-\.])", f"(?!{_INSIDE})"))


def _name(call: Any, context: Any) -> str:
    node = call.get_argument(context, default_to_context=True)
    if node is None:
        return ""
    if not isinstance(node, XPathNode):
        raise call.error("XPTY0004", f"name() needs a node, not '{node}'")
    namespace, _, local = (node.name or "").removeprefix("{").rpartition("}")
    prefix = _prefix(node, namespace) if namespace else None
    return f"{prefix}:{local}" if prefix else local


def _prefix(node: Any, namespace: str) -> Any:
    if node.node_kind == "element":
        return node.value.prefix
    bindings = {"xml": XML_NAMESPACE, **node.parent.nsmap}
    return next((prefix for prefix, uri in bindings.items() if prefix and uri == namespace), None)


FUNCTIONS: dict[str, Callable[[Any, Any], Any]] = {"name": _name}
