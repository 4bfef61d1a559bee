"""CLaRK's dialect of XPath, as XPath 1.0 where that can say the same, and else as 3.1."""

import re
from collections.abc import Callable

from cascade.base.scanner import Scanner
from cascade.interchange.clark import expressions
from cascade.interchange.clark.expressions import (
    ATTRIBUTES,
    ELEMENTS,
    TEXTS,
    Expression,
    converted,
    literal,
)

_NAME = r"[^\W\d][\w.-]*"
_STRING = r""""(?:\^.|[^"^])*+"|'[^']*'"""
_LEXEME = re.compile(
    rf"""{_STRING}|\d+\.?\d*|\.\d+|\$?{_NAME}(?::{_NAME})?|::|:=|//|\.\.|[!<>]=|\S"""
)
_IS_NAME = re.compile(_NAME).match
_ARITHMETIC = ("+", "-", "*", "div", "mod")
_OPERATORS = (("or",), ("and",), ("=", "!="), ("<", "<=", ">", ">="), ("+", "-"), _ARITHMETIC[2:])
_NODE_TESTS = ("node", "text", "element", "attribute", "comment", "processing-instruction")
_ADJACENT = {"next": "following-sibling", "previous": "preceding-sibling"}
_NEEDS_ATTRIBUTE = re.compile(r"""\[@[\w-]+( = ('[^']*'|"[^"]*"|\d+))?\]""").match
_ANY = ELEMENTS | TEXTS

ROOT = "In an XPath, / is the root element, so //x does not find the root itself."
ADJACENT = "next:: and previous:: mean the adjacent sibling, even if that is white space."
ORDER = "<, <=, > and >= compare by character codes when one side is a string."
TEXT = 'text("x") is a text that equals x.'
ESCAPE = 'In an XPath string, ^" is a quotation mark and ^^ is ^, as in a token description.'
PREFIX = "A name with a prefix is compared as it is written, whatever its namespace."
INDEX = "str:index-of and str:last-index-of count from 0, and give -1 for none, as in Java."


def translate(text: str, assume: Callable[[str], object], is_modern: bool = False) -> Expression:
    parser = _Parser(text, assume, is_modern)
    result = parser.expression()
    parser.require("")
    if parser.needs_modern and not is_modern:
        return translate(text, assume, True)
    return result._replace(is_modern=parser.needs_modern)


class _Parser(Scanner):
    def __init__(self, text: str, assume: Callable[[str], object], is_modern: bool) -> None:
        super().__init__(_LEXEME, text)
        self.assume, self.is_modern, self.needs_modern = assume, is_modern, False
        self.variables: dict[str, Expression] = {}

    def expression(self) -> Expression:
        if not self.accept("{"):
            return self.operation(0)
        self.needs_modern, outer, name = True, self.variables, f"${self.advance()}"
        self.require(":=")
        value = self.expression()
        self.require("}")
        self.variables = outer | {name: Expression(name, value.type, value.kinds)}
        body = self.expression()
        self.variables = outer
        return Expression(f"let {name} := {value.text} return {body.text}", body.type, body.kinds)

    def operation(self, level: int) -> Expression:
        if level == len(_OPERATORS):
            return self.union()
        left = self.operation(level + 1)
        while self.lexeme in _OPERATORS[level]:
            left = self.joined(left, self.advance(), self.operation(level + 1))
        return left

    def joined(self, left: Expression, operator: str, right: Expression) -> Expression:
        sides, types = (left, right), {left.type, right.type}
        first, second = left.text, right.text
        is_ordering = operator[0] in "<>"
        if operator in _ARITHMETIC:
            first, second = (converted(side, "n", self.is_modern) for side in sides)
        elif is_ordering and "string" in types and "number" not in types:
            self.assume(ORDER)
            self.needs_modern, first = True, f"({first}) ! string(.)"
        elif self.is_modern and operator not in ("and", "or"):
            if "boolean" in types:
                first, second = (f"boolean({side.text})" for side in sides)
            elif is_ordering or "number" in types:
                first, second = (
                    s.text if s.type == "number" else f"({s.text}) ! number(.)" for s in sides
                )
        text = f"{first} {operator} {second}"
        return Expression(text, "number" if operator in _ARITHMETIC else "boolean")

    def union(self) -> Expression:
        if self.accept("-"):
            return Expression(f"-{converted(self.union(), 'n', self.is_modern)}", "number")
        parts = self.several("|", self.path)
        if len(parts) == 1:
            return parts[0]
        kinds = frozenset(kind for part in parts for kind in part.kinds)
        texts = tuple(part.text for part in parts)
        paths = texts if all(part.paths for part in parts) else ()
        return Expression(" | ".join(texts), "nodes", kinds, paths)

    def path(self) -> Expression:
        if self.lexeme in ("/", "//"):
            self.assume(ROOT)
            start = Expression("/*", "nodes", ELEMENTS)
            if self.lexeme == "/" and not self.begins_step(1):
                self.advance()
        elif self.begins_step(0):
            start = self.step(_ANY)
        else:
            start = self.primary()
            start = start._replace(text=start.text + self.predicates())
        while self.lexeme in ("/", "//"):
            slash = self.advance()
            step = self.step(start.kinds if slash == "/" else _ANY)
            text = start.text + slash + step.text
            start = Expression(text, "nodes", step.kinds, (text,) if start.paths else ())
        return start

    def begins_step(self, ahead: int) -> bool:
        word = self.peek(ahead)
        if _IS_NAME(word):
            return self.peek(ahead + 1) != "(" or word in _NODE_TESTS
        return word in ("*", "@", ".", "..")

    def primary(self) -> Expression:
        word = self.lexeme
        if word == "{" or self.accept("("):
            inner = self.expression()
            if word == "(":
                self.require(")")
            return Expression(f"({inner.text})", inner.type, inner.kinds)
        if word in self.variables:
            return self.variables[self.advance()]
        if word[1:] and word[0] in "'\"":
            return Expression(literal(self.string()), "string")
        if word.replace(".", "").isdecimal():
            return Expression(self.advance(), "number")
        if not _IS_NAME(word):
            self.fail("this variable is not bound" if word[:1] == "$" else "expected an XPath")
        if self.advance().endswith("index-of"):
            self.assume(INDEX)
        result = expressions.call(word, self.arguments(), self.is_modern)
        self.needs_modern |= result.is_modern
        return result

    def string(self) -> str:
        quoted = self.advance()
        text, escapes = re.subn(r'\^(["^])', r"\1", quoted[1:-1])
        if quoted[0] == "'" or not escapes:
            return quoted[1:-1]
        self.assume(ESCAPE)
        return text

    def arguments(self) -> list[Expression]:
        self.require("(")
        found = [] if self.lexeme == ")" else self.several(",", self.expression)
        self.require(")")
        return found

    def predicates(self) -> str:
        text = ""
        while self.accept("["):
            text += f"[{self.expression().text}]"
            self.require("]")
        return text

    def step(self, context: frozenset[str]) -> Expression:
        if self.lexeme in (".", ".."):
            text, kinds = (".", context) if self.advance() == "." else ("parent::*", ELEMENTS)
            return Expression(text, "nodes", kinds, (text,))
        axis = "attribute" if self.accept("@") else "child"
        if self.peek(1) == "::":
            axis = self.advance()
            self.advance()
        test, kinds = self.node_test()
        predicates = self.predicates()
        if axis == "attribute" or kinds == ATTRIBUTES:
            axis, test, kinds = "attribute", test.replace("node()", "*"), ATTRIBUTES
        elif test == "node()" and (axis in ("parent", "ancestor") or _NEEDS_ATTRIBUTE(predicates)):
            test, kinds = "*", ELEMENTS
        elif test == "node()" and axis == "self":
            kinds = context
        elif test == "node()" and axis == "ancestor-or-self":
            test = "node()[..]"  # not the document node, which CLaRK lacks
        text = self.on_axis(axis, test) + predicates
        return Expression(text, "nodes", kinds, (text,))

    def on_axis(self, axis: str, test: str) -> str:
        if axis not in _ADJACENT:
            return {"child": "", "attribute": "@"}.get(axis, f"{axis}::") + test
        self.assume(ADJACENT)
        return f"{_ADJACENT[axis]}::node()[1]" + ("" if test == "node()" else f"/self::{test}")

    def node_test(self) -> tuple[str, frozenset[str]]:
        if self.accept("*"):
            return "node()", _ANY
        if not _IS_NAME(self.lexeme):
            self.fail("expected a name")
        name = self.advance()
        if self.lexeme != "(":
            return self.named(name), ELEMENTS
        if name == "attribute":
            return self.attribute_test(), ATTRIBUTES
        arguments = self.arguments()
        if name == "text" and len(arguments) == 1:
            self.assume(TEXT)
            return f"text()[. = {arguments[0].text}]", TEXTS
        if name == "text" and arguments:
            self.fail("the glossary does not say what the modes of text(mode, …) mean")
        if name == "element" and not arguments:
            return "*", ELEMENTS
        return f"{name}({', '.join(a.text for a in arguments)})", _ANY if name == "node" else TEXTS

    def attribute_test(self) -> str:
        self.require("(")
        test = "*" if self.lexeme == ")" else self.named(self.advance())
        if self.accept("="):
            test += f"[. = {self.primary().text}]"
        self.require(")")
        return test

    def named(self, name: str) -> str:
        if ":" not in name or name.startswith("xml:"):
            return name
        self.assume(PREFIX)
        return f"*[name() = '{name}']"
