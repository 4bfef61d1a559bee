"""The pattern language, from text to model."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn, TypeVar

import regex

from cascade.base.errors import CascadeError, unknown
from cascade.base.scanner import Scanner
from cascade.patterns import model
from cascade.patterns.model import NAME, TEXT, TOKEN, AllOf, AnyOf, Condition, Has, Not, Pattern
from cascade.patterns.wildcards import Joker, Variable, Wildcard

MAX_NESTING = 100
#: Items in one pattern, with its defines and repetitions written out.
MAX_SIZE = 500_000
MAX_COUNT = 10_000

_WORD = r"""[^\s"'$@\[\](){},|?*+=!<>]+"""
_LAYERED_FEATURE = r"@[\w:.-]++/[\w.-]++\[\w+\]"
_LEXEME = re.compile(rf'"(?:\^.|[^"^])*+"|\$\$|{_LAYERED_FEATURE}|[$@]?{_WORD}|!=|\S', re.S)
_IS_WORD = re.compile(_WORD).fullmatch
# Unlike that of `re`, this \w takes combining marks.
_STRING_PART = regex.compile(r"\^(.)|([#%@])|\{([\w\p{N}]+)\}|([^\^#%@{]+)|(\{)", regex.S)
_CAPTURE = regex.compile(r"([\p{L}_][\w-]*):(.*)")
_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_ANYTHING = Wildcard((Joker.ANY,))
T = TypeVar("T")


@dataclass
class Scope:
    """The names that patterns may use."""

    types: Collection[str] = ()
    keys: Sequence[str] = ()
    lists: Mapping[str, frozenset[str]] = field(default_factory=dict)
    defines: Mapping[str, Callable[[], "Parsed"]] = field(default_factory=dict)
    #: Checks the name of an element or attribute, and resolves its prefix.
    qualify: Callable[[str], str] = str
    #: Gathers the keys, lists and defines that patterns have used.
    used: set[str] = field(default_factory=set)
    #: Gathers the patterns.
    patterns: list[Pattern] = field(default_factory=list)


@dataclass(frozen=True)
class Parsed:
    pattern: Pattern
    size: int
    depth: int


def parse(text: str, scope: Scope) -> Pattern:
    return parse_measured(text, scope).pattern


def parse_measured(text: str, scope: Scope) -> Parsed:
    parser = _Parser(text, scope)
    pattern = parser.choice()
    parser.require("", "',' or '|' between items")
    scope.patterns.append(pattern)
    return Parsed(pattern, parser.size, parser.deepest)


def parse_strings(text: str) -> list[str | Wildcard]:
    """Quoted strings between bars, as a variable's `is` and `not` take them."""
    parser = _Parser(text, Scope())
    strings = parser.several("|", parser.string)
    parser.require("", "'|' between values")
    return strings


def quote(text: str) -> str:
    """The pattern that matches just this token."""
    return '"' + re.sub(r'([#%@^"{])', r"^\1", text) + '"'


class _Parser(Scanner):
    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(_LEXEME, text)
        self.scope = scope
        self.size = self.depth = self.deepest = 0

    def expected(self, what: str) -> NoReturn:
        if self.lexeme == '"':
            self.fail('this string is never closed (write ^" for a quotation mark, ^^ for ^)')
        if self.lexeme == "'":
            self.fail("strings in a pattern take double quotes: match='\"word\"'")
        super().expected(what)

    def grow(self, size: int, depth: int = 0) -> None:
        self.size += size
        self.deepest = max(self.deepest, self.depth + depth)
        if self.size > MAX_SIZE:
            self.fail(f"written out, this pattern is past the limit of {MAX_SIZE:,} items")
        if self.deepest > MAX_NESTING:
            self.fail(f"this pattern is nested deeper than the limit of {MAX_NESTING}")

    def nested(self, read: Callable[[], T]) -> T:
        self.depth += 1
        self.grow(0)
        inner = read()
        self.depth -= 1
        return inner

    def known(self, kind: str, name: str, names: Collection[str], hint: str = "") -> str:
        if name not in names:
            self.fail(unknown(kind, name, names) + hint)
        self.advance()
        self.scope.used.add(name)
        return name

    def choice(self) -> Pattern:
        parts = self.several("|", self.sequence)
        return parts[0] if len(parts) == 1 else model.Choice(tuple(parts))

    def sequence(self) -> Pattern:
        parts = self.several(",", self.captured)
        return parts[0] if len(parts) == 1 else model.Sequence(tuple(parts))

    def captured(self) -> Pattern:
        lexeme = self.lexeme
        found = _CAPTURE.fullmatch(lexeme)
        if not found or lexeme in self.scope.defines or lexeme in self.scope.lists:
            return self.repeated()
        name, reference = found.groups()
        if reference:  # the name of a list or define, in one lexeme with that of the capture
            self.lexeme = reference
        else:
            self.advance()
        return model.Capture(self.nested(self.captured), name)

    def repeated(self) -> Pattern:
        size_before, stacked = self.size, 0
        pattern = self.atom()
        while self.lexeme in ("?", "*", "+", "{"):
            least, most = self.quantifier()
            stacked += 1
            self.grow((self.size - size_before) * (max(least, most or 0, 1) - 1), stacked)
            pattern = model.Repeat(pattern, least, most)
        return pattern

    def quantifier(self) -> tuple[int, int | None]:
        if not self.accept("{"):
            return _QUANTIFIERS[self.advance()]
        least = self.number()
        most = least if not self.accept(",") else None
        if most is None and self.lexeme != "}":
            most = self.number()
        if most is not None and most < least:
            self.fail(f"at least {least} but at most {most}")
        self.require("}", "'}'")
        return least, most

    def number(self) -> int:
        lexeme = self.lexeme
        if not lexeme.isdecimal():
            self.expected("a number")
        if len(lexeme) > 9 or int(lexeme) > MAX_COUNT:
            self.fail(f"a count is limited to {MAX_COUNT:,}")
        return int(self.advance())

    def atom(self) -> Pattern:
        lexeme = self.lexeme
        if self.accept("("):
            pattern = self.nested(self.choice)
            self.require(")", "',', '|' or ')'")
            return pattern
        self.grow(1)
        if self.accept("$$"):
            return model.Edge()
        if self.accept("["):
            condition = AllOf(()) if self.lexeme == "]" else self.disjunction()
            self.require("]", "'and', 'or' or ']'")
            return condition
        if lexeme[:1] in ('"', "$"):
            return Has(TOKEN, self.description())
        if not _IS_WORD(lexeme):
            self.expected('an item: "token", $TYPE, [element] or a defined name')
        return self.reference(lexeme)

    def reference(self, name: str) -> Pattern:
        scope = self.scope
        hint = f' (an element is written [{name}], a token "{name}")'
        if name not in scope.defines:
            self.known("define or list", name, {**scope.defines, **scope.lists}, hint)
            return Has(TOKEN, scope.lists[name])
        defined = scope.defines[name]()
        self.grow(defined.size, defined.depth + 1)
        self.known("define", name, scope.defines)
        return defined.pattern

    def disjunction(self) -> Condition:
        parts = self.several("or", self.conjunction)
        return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))

    def conjunction(self) -> Condition:
        parts = self.several("and", self.negation)
        return parts[0] if len(parts) == 1 else AllOf(tuple(parts))

    def negation(self) -> Condition:
        following = self.peek(1)
        if following not in ("]", ")", "=", "!=") and self.accept("not"):
            return Not(self.nested(self.negation))
        follows_name = following in ("]", ")", "=", "!=", "and", "or", "in")
        if not follows_name and self.accept("all"):
            return model.Every(self.nested(self.negation))
        if self.accept("("):
            condition = self.nested(self.disjunction)
            self.require(")", "'and', 'or' or ')'")
            return condition
        return self.test()

    def test(self) -> Condition:
        lexeme, operator = self.lexeme, self.peek(1)
        if lexeme[:1] in ('"', "$"):
            if not self.scope.keys:
                self.fail('this tests the first key, but there is none: declare <key name="tag" '
                          'select="@pos"/>, or write [@pos="…"] or [text="…"]')  # fmt: skip
            self.scope.used.add(self.scope.keys[0])
            return self.values(self.scope.keys[0])
        is_attribute = lexeme.startswith("@") and len(lexeme) > 1
        if not (is_attribute or _IS_WORD(lexeme)):
            self.expected('a name, @attribute, key or "value"')
        if operator not in ("=", "!=", "in"):
            if is_attribute:
                return Has(self.attribute(lexeme), _ANYTHING)
            return Has(NAME, self.qualified(lexeme))
        if is_attribute:
            field = self.attribute(lexeme)
        else:
            hint = f" (an attribute is written @{lexeme})"
            field = self.known("key", lexeme, [*self.scope.keys, TEXT], hint)
        self.advance()
        if operator == "in":
            lists = self.scope.lists
            return Has(field, lists[self.known("list", self.lexeme, lists)])
        return self.values(field) if operator == "=" else Not(self.values(field))

    def attribute(self, lexeme: str) -> str:
        """The field for `@pos`, or for `@feats/Case`."""
        name, slash, feature = lexeme.lstrip("@").partition("/")
        if slash and (not feature or "/" in feature):
            self.fail("a feature is written @feats/Case", len(name) + 1)
        return f"@{self.qualified(name)}{slash}{feature}"

    def qualified(self, name: str) -> str:
        try:
            name = self.scope.qualify(name)
        except CascadeError as error:
            self.fail(error.message)
        self.advance()
        return name

    def values(self, field: str) -> Condition:
        tests = [Has(field, value) for value in self.several("|", self.description)]
        return tests[0] if len(tests) == 1 else AnyOf(tuple(tests))

    def description(self) -> model.Description:
        lexeme = self.lexeme
        if lexeme.startswith("$") and lexeme not in ("$", "$$"):
            return model.OfType(self.known("token type", lexeme[1:], self.scope.types))
        return self.string()

    def string(self) -> str | Wildcard:
        lexeme = self.lexeme
        if len(lexeme) < 2 or lexeme[0] != '"':
            self.expected('a "value" in double quotes')
        parts: list[str | Joker | Variable] = []
        for found in _STRING_PART.finditer(lexeme, 1, len(lexeme) - 1):
            escaped, joker, variable, plain, brace = found.groups()
            if brace:
                self.fail("a variable is written {G}; write ^{ for the brace itself", found.start())
            if joker or variable:
                parts.append(Joker(joker) if joker else Variable(variable))
            elif parts and isinstance(parts[-1], str):
                parts[-1] += escaped or plain
            else:
                parts.append(escaped or plain)
        self.advance()
        if len(parts) == 1 and isinstance(parts[0], str):
            return parts[0]
        return Wildcard(tuple(parts)) if parts else ""
