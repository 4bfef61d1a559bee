"""Translated XPath expressions with their types, and CLaRK's functions on them."""

import re
from typing import Literal, NamedTuple

from cascade.base.errors import CascadeError, counted

Type = Literal["nodes", "string", "number", "boolean"]
ELEMENTS, ATTRIBUTES = frozenset({"element"}), frozenset({"attribute"})
TEXTS = frozenset({"text"})
_TYPES = {"s": "string", "n": "number"}


class Expression(NamedTuple):
    text: str
    type: Type
    #: What kinds of node it may select.
    kinds: frozenset[str] = frozenset()
    #: The paths that it unites, if it is nothing but relative paths.
    paths: tuple[str, ...] = ()
    #: Whether it needs XPath 3.1.
    is_modern: bool = False

    def where(self, condition: str) -> "Expression":
        if self.type != "nodes":
            raise CascadeError(f"the XPath '{self.text}' yields a value where nodes are needed")
        is_one_path = not re.search(r"\||^let |\.$", self.text)
        text = f"{self.text if is_one_path else f'({self.text})'}[{condition}]"
        return self._replace(text=text, paths=())

    def elements(self) -> "Expression":
        """CLaRK's tools pass over the nodes that they cannot work on."""
        return self if self.kinds == ELEMENTS else self.where("self::*")._replace(kinds=ELEMENTS)


def literal(text: str) -> str:
    if "'" not in text or '"' not in text:
        return f'"{text}"' if "'" in text else f"'{text}'"
    return "concat(" + """, "'", """.join(f"'{part}'" for part in text.split("'")) + ")"


def converted(value: Expression, wanted: str, is_modern: bool) -> str:
    """As a string (s), a number (n), or just as it is. XPath 1.0 converts by itself; 3.1 not."""
    if not is_modern or wanted not in _TYPES or value.type == _TYPES[wanted]:
        return value.text
    is_single = value.type != "nodes" or re.fullmatch(r"@[\w-]+|\.", value.text)
    first = value.text if is_single else f"({value.text})[1]"
    return f"{'string' if wanted == 's' else 'number'}({first})"


class Function(NamedTuple):
    #: A letter for each argument: string, number, or anything.
    arguments: str
    result: Type
    #: Without it, the call is written as it was.
    template: str = ""
    is_modern: bool = False
    optional: int = 0


_LAST_INDEX = (
    "max((-1, for $offset in 0 to string-length({0}) "
    "return $offset[starts-with(substring($whole, $offset + 1), $part)]))"
)
FUNCTIONS = {
    **dict.fromkeys(("last", "position"), Function("", "number")),
    **dict.fromkeys(("true", "false"), Function("", "boolean")),
    **dict.fromkeys(("not", "boolean"), Function("a", "boolean")),
    **dict.fromkeys(("count", "sum"), Function("a", "number")),
    **dict.fromkeys(("floor", "ceiling", "round"), Function("n", "number")),
    **dict.fromkeys(("contains", "starts-with"), Function("ss", "boolean")),
    **dict.fromkeys(("substring-before", "substring-after"), Function("ss", "string")),
    **dict.fromkeys(("string", "normalize-space"), Function("s", "string", optional=1)),
    "string-length": Function("s", "number", optional=1),
    "number": Function("n", "number", optional=1),
    "name": Function("a", "string", optional=1),
    "substring": Function("snn", "string", optional=1),
    "translate": Function("sss", "string"),
    "concat": Function("s" * 100, "string", optional=98),
    "ends-with": Function(
        "ss",
        "boolean",
        "(substring({0}, string-length({0}) - string-length({1}) + 1) = string({1}))",
    ),
    "str:index-of": Function(
        "ss",
        "number",
        "(string-length(substring-before({0}, {1})) - number(not(contains({0}, {1}))))",
    ),
    "str:last-index-of": Function(
        "ss", "number", f"(let $whole := {{0}}, $part := {{1}} return {_LAST_INDEX})", True
    ),
    "str:to-lower-case": Function("s", "string", "lower-case({0})", True),
    "str:to-upper-case": Function("s", "string", "upper-case({0})", True),
    "str:concat": Function("a", "string", "string-join({0})", True),
    "set:difference": Function("aa", "nodes", "(({0}) except ({1}))", True),
    "set:intersection": Function("aa", "nodes", "(({0}) intersect ({1}))", True),
    "set:has-same-node": Function("aa", "boolean", "exists(({0}) intersect ({1}))", True),
    "math:abs": Function("n", "number", "abs({0})", True),
    "math:min": Function("a", "number", "min(({0}) ! number(.))", True),
    "math:max": Function("a", "number", "max(({0}) ! number(.))", True),
}


def call(name: str, arguments: list[Expression], is_modern: bool) -> Expression:
    if name not in FUNCTIONS:
        raise CascadeError(f"there is no translation for the XPath function {name}()")
    function = FUNCTIONS[name]
    if not 0 <= len(function.arguments) - len(arguments) <= function.optional:
        given = counted(len(arguments), "argument")
        raise CascadeError(f"there is no translation for {name}() with {given}")
    texts = [
        converted(a, w, is_modern) for a, w in zip(arguments, function.arguments, strict=False)
    ]
    if name == "name" and is_modern:
        texts = [f"({text})[1]" for text in texts]
    text = function.template.format(*texts) or f"{name}({', '.join(texts)})"
    kinds = arguments[0].kinds if function.result == "nodes" else frozenset()
    return Expression(text, function.result, kinds, is_modern=function.is_modern)
