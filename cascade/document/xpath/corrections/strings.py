"""Functions on strings. Each takes the call and its context."""

from collections.abc import Callable
from typing import Any

import regex
from elementpath.collations import CollationManager
from lxml import etree

from cascade.document.nodes import Element
from cascade.document.xpath.corrections.regexes import compiled
from cascade.document.xpath.mirror import Mirror
from cascade.document.xpath.values import words

_FN = "http://www.w3.org/2005/xpath-functions"
_IN_REPLACEMENT = regex.compile(r"\\([\\$])|\$([0-9]+)|[\\$]")


def text(call: Any, context: Any, index: int = 0) -> str:
    return str(call.get_argument(context, index, default="", cls=str))


def collation_of(call: Any, context: Any, index: int) -> Any:
    return CollationManager(text(call, context, index) or call.parser.default_collation, call)


def _pattern(call: Any, context: Any, flags_at: int) -> regex.Pattern[str]:
    source = call.get_argument(context, 1, required=True, cls=str)
    try:
        pattern = compiled(str(source), text(call, context, flags_at))
    except ValueError as error:
        raise call.error("FORX0002", str(error)) from None
    if call.symbol != "matches" and pattern.search(""):
        raise call.error("FORX0003", f"the regular expression '{source}' matches the empty string")
    return pattern


def _matches(call: Any, context: Any) -> bool:
    return _pattern(call, context, 2).search(text(call, context)) is not None


def _replace(call: Any, context: Any) -> str:
    pattern, replacement = _pattern(call, context, 3), text(call, context, 2)
    if "q" in text(call, context, 3):
        return pattern.sub(lambda _: replacement, text(call, context))
    if any(len(mark[0]) == 1 for mark in _IN_REPLACEMENT.finditer(replacement)):
        raise call.error("FORX0004", r"in a replacement, write \ as \\ and $ as \$")
    return pattern.sub(lambda found: _expanded(replacement, found), text(call, context))


def _expanded(replacement: str, found: regex.Match[str]) -> str:
    def expand(mark: regex.Match[str]) -> str:
        if mark[1]:
            return mark[1]
        number, digits_after = mark[2], ""
        while int(number) > max(found.re.groups, 9):
            number, digits_after = number[:-1], number[-1] + digits_after
        group = found[int(number)] if int(number) <= found.re.groups else ""
        return (group or "") + digits_after

    return _IN_REPLACEMENT.sub(expand, replacement)


def _tokenize(call: Any, context: Any) -> list[str]:
    whole = text(call, context)
    if len(call) == 1:
        return words(whole)
    pattern = _pattern(call, context, 2)
    return pattern.split(whole)[:: pattern.groups + 1] if whole else []


def _analyze_string(call: Any, context: Any) -> Any:
    whole, done = text(call, context), 0
    result = etree.Element(f"{{{_FN}}}analyze-string-result", nsmap={None: _FN})
    for found in _pattern(call, context, 2).finditer(whole):
        if found.start() > done:
            etree.SubElement(result, f"{{{_FN}}}non-match").text = whole[done : found.start()]
        groups = [number for number in range(1, found.re.groups + 1) if found[number] is not None]
        groups.sort(key=found.start)
        _fill(etree.SubElement(result, f"{{{_FN}}}match"), found, 0, groups)
        done = found.end()
    if done < len(whole):
        etree.SubElement(result, f"{{{_FN}}}non-match").text = whole[done:]
    return Mirror(result).element(result)


def _fill(element: Element, found: regex.Match[str], number: int, waiting: list[int]) -> None:
    """Give an element the text of a group, and the waiting groups that lie inside it."""
    start, end = found.span(number)
    element.text = found[number]
    while waiting and found.end(waiting[0]) <= end:
        inner = waiting.pop(0)
        before = found.string[start : found.start(inner)]
        if len(element):
            element[-1].tail = before
        else:
            element.text = before
        child = etree.SubElement(element, f"{{{_FN}}}group", nr=str(inner))
        _fill(child, found, inner, waiting)
        start = found.end(inner)
        child.tail = found.string[start:end]


def _normalize_space(call: Any, context: Any) -> str:
    if len(call):
        return " ".join(words(text(call, context)))
    return " ".join(words(call.string_value(call.get_argument(context, default_to_context=True))))


def _contains_token(call: Any, context: Any) -> bool:
    wanted = " ".join(words(text(call, context, 1)))
    tokens = [word for value in call[0].atomization(context) for word in words(str(value))]
    with collation_of(call, context, 2) as collation:
        return any(collation.strcoll(token, wanted) == 0 for token in tokens)


def _translate(call: Any, context: Any) -> str:
    old, new = text(call, context, 1), text(call, context, 2)
    table: dict[int, str] = {}
    for at, character in enumerate(old):
        table.setdefault(ord(character), new[at : at + 1])
    return text(call, context).translate(table)


FUNCTIONS: dict[str, Callable[[Any, Any], Any]] = {
    "matches": _matches,
    "replace": _replace,
    "tokenize": _tokenize,
    "analyze-string": _analyze_string,
    "normalize-space": _normalize_space,
    "contains-token": _contains_token,
    "translate": _translate,
}
