"""Reading an XPath just far enough to tell 1.0 from 3.1, and to find its names."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from lxml import etree

from cascade.document.names import is_name

_NAME = r"""[^\s0-9.\-"'$@*/|+=!<>,:;?#(){}\[\]][^\s"'$@*/|+=!<>,:;?#(){}\[\]]*"""
_LEXEME = re.compile(
    rf"""\(:.*?:\)|(?P<value>"[^"]*"|'[^']*'|[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?"""
    rf"""|\.[.0-9]*|Q\{{[^}}]*\}})"""
    rf"|\$\s*(?P<variable>{_NAME})|(?P<name>{_NAME}(?::(?:{_NAME}|\*))?|\*)|::|:=|\S",
    re.S,
)
_NEXT = re.compile(r"\s*(\(|::)?")
NODE_TESTS = {"node", "text", "comment", "processing-instruction"}
#: XPath 1.0's functions and current(), with their least and greatest numbers of arguments.
FUNCTIONS = {
    **dict.fromkeys(("last", "position", "true", "false", "current"), (0, 0)),
    **dict.fromkeys(("local-name", "namespace-uri", "name", "string", "number"), (0, 1)),
    **dict.fromkeys(("string-length", "normalize-space"), (0, 1)),
    **dict.fromkeys(("count", "boolean", "not", "lang", "sum"), (1, 1)),
    **dict.fromkeys(("floor", "ceiling", "round"), (1, 1)),
    **dict.fromkeys(("starts-with", "contains", "substring-before", "substring-after"), (2, 2)),
    **dict.fromkeys(NODE_TESTS, (0, 1)),
    "substring": (2, 3),
    "translate": (3, 3),
    "concat": (2, 1000),
}
#: Put before the names of our functions, since libxml2 lets none of its own be replaced.
OWN = "cascade."
Role = Literal["value", "variable", "function", "axis", "element", "attribute", "mark"]


class Lexeme(NamedTuple):
    role: Role
    text: str
    offset: int


def lex(xpath: str) -> list[Lexeme]:
    lexemes: list[Lexeme] = []
    after_operand = False
    for found in _LEXEME.finditer(xpath):
        text, role = found[0], _role(found, after_operand, lexemes)
        if not text.startswith("(:"):
            lexemes.append(Lexeme(role, found["variable"] or text, found.start()))
            after_operand = text in ")]}" or role not in ("mark", "function", "axis")
    return lexemes


def _role(found: re.Match[str], after_operand: bool, before: list[Lexeme]) -> Role:
    if found["value"]:
        return "value"
    if found["variable"]:
        return "variable"
    if not found["name"] or after_operand:  # there a name is an operator: `div div div`
        return "mark"
    following = _NEXT.match(found.string, found.end())
    if following and following[1]:
        return "function" if following[1] == "(" else "axis"
    lead = [lexeme.text for lexeme in before[-2:]]
    is_attribute = lead[-1:] == ["@"] or lead in (["attribute", "::"], ["namespace", "::"])
    return "attribute" if is_attribute else "element"


def has_only_version_1_words(
    lexemes: list[Lexeme], own: Mapping[str, tuple[int, int]] = {}
) -> bool:
    """Check the operators and calls, which libxml2 does not. `own` has further functions."""
    for name, arguments in _calls(lexemes):
        least, most = FUNCTIONS.get(name) or own.get(name, (1, 0))
        if not least <= arguments <= most:
            return False
    operators = (lexeme.text for lexeme in lexemes if lexeme.role == "mark")
    return all(word in ("and", "or", "div", "mod") for word in operators if word[0].isalpha())


def _calls(lexemes: list[Lexeme]) -> Iterator[tuple[str, int]]:
    open_calls: list[tuple[str | None, int]] = []
    for previous, lexeme in zip([None, *lexemes], lexemes, strict=False):
        if lexeme.text == "(":
            is_call = previous is not None and previous.role == "function"
            open_calls.append((previous.text if previous and is_call else None, 1))
        elif lexeme.text == "," and open_calls:
            open_calls[-1] = (open_calls[-1][0], open_calls[-1][1] + 1)
        elif lexeme.text == ")" and open_calls:
            name, arguments = open_calls.pop()
            if name:
                yield name, 0 if previous and previous.text == "(" else arguments


def free_variables(lexemes: list[Lexeme]) -> list[Lexeme]:
    """The uses of variables that the expression does not bind itself."""
    bound, free, in_parameters = set(), [], False
    for lexeme, following in zip(lexemes, [*lexemes[1:], None], strict=False):
        in_parameters = lexeme.text == "function" or (in_parameters and lexeme.text != "{")
        if lexeme.role == "variable":
            if in_parameters or (following and following.text in ("in", ":=")):
                bound.add(lexeme.text)
            elif lexeme.text not in bound:
                free.append(lexeme)
    return free


def with_prefix(xpath: str, lexemes: list[Lexeme], prefix: str) -> str:
    """XPath 1.0 has no default namespace, so each bare element name gets a prefix."""
    for role, text, offset in reversed(lexemes):
        if role == "element" and text != "*" and ":" not in text:
            xpath = f"{xpath[:offset]}{prefix}:{xpath[offset:]}"
    return xpath


def with_newer_names_quoted(xpath: str) -> str:
    """libxml2's XPath lacks the names that XML's fifth edition added, such as Ethiopic ones."""
    if xpath.isascii():
        return xpath
    for role, name, offset in reversed(lex(xpath)):
        prefix, _, local = name.rpartition(":")
        if role in ("element", "attribute") and _is_newer_name(local):
            test = f"{prefix}:*" if prefix else "*[namespace-uri() = '']"
            test += f"[local-name() = '{local}']"
            xpath = xpath[:offset] + test + xpath[offset + len(name) :]
    return xpath


@lru_cache(maxsize=4096)
def _is_newer_name(text: str) -> bool:
    if not is_name(text):
        return False
    try:
        etree.XPath(text)
    except etree.XPathSyntaxError:
        return True
    return False


def with_own_functions(xpath: str, takes_context: Mapping[str, bool]) -> str:
    """Rename the calls of these functions for libxml2, and pass `.` to those that take it."""
    lexemes = lex(xpath)
    for at, (role, name, offset) in reversed(list(enumerate(lexemes))):
        if role == "function" and name in takes_context:
            if takes_context[name]:
                inside = lexemes[at + 1].offset + 1
                context = "." if xpath[inside:].lstrip().startswith(")") else ".,"
                xpath = xpath[:inside] + context + xpath[inside:]
            xpath = xpath[:offset] + OWN + xpath[offset:]
    return xpath


def with_current_as(xpath: str, path: str) -> str:
    """Put a path in the place of each current()."""
    lexemes = lex(xpath)
    for at, (role, name, offset) in reversed(list(enumerate(lexemes))):
        if (role, name) == ("function", "current"):
            xpath = f"{xpath[:offset]}({path}){xpath[lexemes[at + 2].offset + 1 :]}"
    return xpath


def with_calls_wrapped(xpath: str, function: str, before: str, after: str) -> str:
    """Put text around each call of a function."""
    insertions: list[tuple[int, str]] = []
    lexemes, open_brackets = lex(xpath), []
    for previous, lexeme in zip([None, *lexemes], lexemes, strict=False):
        if lexeme.text == "(":
            open_brackets.append(previous)
        elif lexeme.text == ")" and open_brackets:
            name = open_brackets.pop()
            if name and (name.role, name.text) == ("function", function):
                insertions += [(name.offset, before), (lexeme.offset + 1, after)]
    for offset, text in sorted(insertions, reverse=True):
        xpath = xpath[:offset] + text + xpath[offset:]
    return xpath
