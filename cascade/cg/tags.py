"""The tags of a grammar. A plain one is a string; the others are patterns over strings."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from cascade.base.errors import CascadeError

ANY, BEGIN, END = "*", ">>>", "<<<"


class Pattern(NamedTuple):
    #: "text" is META's, for the text after a word. A "template" is filled with captured groups.
    kind: Literal["regex", "caseless", "number", "extreme", "text", "template"]
    text: str
    ignores_case: bool = False


Tag: TypeAlias = str | Pattern

_ESCAPE = re.compile(r"\\(.)")
_FLAGGED = re.compile(r'(".*"|<.*>|/.*/)([rivl]{1,3})')
_NUMBER = re.compile(r"<([^<>=:!]+)(<=|>=|<>|!=|[<>=:])(-?\d*\.?\d+|MIN|MAX)>")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "=": operator.eq,
    ":": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "!=": operator.ne,
}
#: Classes of characters and operations on them, which ICU has and `re` lacks.
_BEYOND_RE = re.compile(r"\\[pPXh]|\[[^\]]*(\[|&&|--)|.\(\?[a-z]+\)|\(\?<")

#: References to groups, and brackets that open no group.
_NOT_JOINABLE = re.compile(r"\\\d|\\[()].*\||\[[^\]]*[()].*\|")


def parse_tag(written: str) -> Tag:
    text = _ESCAPE.sub(r"\1", written) if "\\" in written else written
    if text[-1] == '"' and text[0] == '"':
        return text
    if text.startswith("VSTR:"):
        return Pattern("template", text.removeprefix("VSTR:"))
    if text.startswith(("VAR:", "LVAR:", "SET:")):
        raise CascadeError(f"{text.partition(':')[0]}: tags are not supported")
    is_meta = text.startswith("META:")
    if flagged := _FLAGGED.fullmatch(text.removeprefix("META:")):
        return _flagged(flagged[1], flagged[2], is_meta)
    if text[0] == "<" and (number := _NUMBER.fullmatch(text)):
        return Pattern("extreme" if number[3] in ("MIN", "MAX") else "number", text)
    return text


def _flagged(body: str, flags: str, is_meta: bool) -> Pattern:
    if "l" in flags:
        raise CascadeError(f"{body}{flags}: expressions over a whole line are not supported")
    if "v" in flags:
        return Pattern("template", body + flags.replace("v", ""))
    if body[0] == "/":
        expression = body[1:-1] if "r" in flags else f"^{re.escape(body[1:-1])}$"
    elif "r" in flags:
        expression = f"^{body}$"
    else:
        return Pattern("caseless", body)
    pattern = Pattern("text" if is_meta else "regex", expression, "i" in flags)
    searcher(pattern)
    return pattern


@lru_cache(maxsize=1 << 14)
def searcher(pattern: Pattern) -> Callable[[str], re.Match[str] | None]:
    """The search function of a regular expression."""
    try:
        if not _BEYOND_RE.search(pattern.text):
            return re.compile(pattern.text, re.IGNORECASE if pattern.ignores_case else 0).search
    except re.error:
        pass
    import regex

    try:
        flags = regex.V1 | (regex.IGNORECASE if pattern.ignores_case else 0)
        return regex.compile(pattern.text, flags).search  # type: ignore[return-value]
    except regex.error as error:
        raise CascadeError(f"{pattern.text} is not a regular expression: {error}") from None


def sieve(patterns: Sequence[Pattern]) -> Callable[[str], object]:
    """One quick test, which every tag passes that fits one of these regular expressions."""
    if any(_BEYOND_RE.search(each.text) or _NOT_JOINABLE.search(each.text) for each in patterns):
        return bool
    choices = []
    for each in patterns:
        is_anchored = each.text.startswith("^") and "|" not in re.sub(r"\([^()]*\)", "", each.text)
        flag = "i" if each.ignores_case else ""
        choices.append(f"{'' if is_anchored else '.*?'}(?{flag}:{each.text})")
    try:
        return re.compile("|".join(choices)).match
    except re.error:
        return bool


def value_of(tag: str) -> tuple[str, float] | None:
    """The name and the number of a tag such as <W:4>."""
    found = _NUMBER.fullmatch(tag)
    if found and found[2] in ":=" and found[3] not in ("MIN", "MAX"):
        return found[1], float(found[3])
    return None


def compares(pattern: Pattern, tag: str, among: Sequence[float] = ()) -> bool:
    """MIN and MAX are the least and the greatest of `among`."""
    wanted, value = _NUMBER.fullmatch(pattern.text), value_of(tag)
    if not (wanted and value and value[0] == wanted[1]):
        return False
    if pattern.kind == "extreme":
        limit = min(among) if wanted[3] == "MIN" else max(among)
    else:
        limit = float(wanted[3])
    return _COMPARISONS[wanted[2]](value[1], limit)


def fits(wanted: Tag, tag: str) -> bool:
    if isinstance(wanted, str):
        return wanted == tag
    if wanted.kind == "regex":
        return searcher(wanted)(tag) is not None
    if wanted.kind == "caseless":
        return wanted.text.casefold() == tag.casefold()
    return wanted.kind == "number" and compares(wanted, tag)


def filled(template: Pattern, groups: Sequence[str]) -> Tag:
    """$1 is the first group. %u and %l change the case of a letter, %U and %L of the rest."""

    def group(found: re.Match[str]) -> str:
        number = int(found[1])
        return groups[number - 1].replace("\\", "\\\\") if number <= len(groups) else found[0]

    text = re.sub(r"\$([1-9])", group, template.text)
    while marks := list(re.finditer("%[uUlL]", text)):
        mark = marks[-1]
        rest = text[mark.end() :]
        reach = len(rest) if mark[0].isupper() else 1
        changed = rest[:reach].upper() if mark[0] in ("%u", "%U") else rest[:reach].lower()
        text = text[: mark.start()] + changed + rest[reach:]
    return parse_tag(text) if text else text
