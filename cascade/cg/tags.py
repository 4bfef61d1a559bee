"""The tags of a grammar. A plain one is a string; the others are patterns over strings."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from cascade.base.errors import CascadeError
from cascade.cg.expressions import Expression, Search, compiled

if TYPE_CHECKING:
    from cascade.cg.grammar import Set

ANY, BEGIN, END = "*", ">>>", "<<<"


class Pattern(NamedTuple):
    #: "text" is META's, for the text after a word. A "template" is filled with captured groups.
    #: "never" is for what VISL CG-3 reads but matches with no tag.
    kind: Literal["regex", "caseless", "number", "extreme", "text", "template", "never"]
    #: As it is written, without its flags.
    text: str
    ignores_case: bool = False
    #: The sets that a template names in braces.
    sets: tuple["Set", ...] = ()

    @property
    def expression(self) -> Expression:
        """One between slashes may match a part of a tag; any other must match all of it."""
        text = self.text[1:-1] if self.text[0] == "/" else f"^{self.text}$"
        return Expression(text, self.ignores_case)


Tag: TypeAlias = str | Pattern

_ESCAPE = re.compile(r"\\(.)")
_FLAGGED = re.compile(r'(".*"|<.*>|/.*/)([rivl]{1,3})')
_NUMBER = re.compile(r"<([^<>=:!]+)([<>=:!]{1,2})(-?\d*\.?\d+|-?\d+\.|MIN|MAX)>")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    sign: comparison
    for comparison, signs in (
        (operator.eq, "= : == :="),
        (operator.lt, "<"),
        (operator.gt, ">"),
        (operator.le, "<= =< :<"),
        (operator.ge, ">= => :>"),
        (operator.ne, "<> >< != !"),
    )
    for sign in signs.split()
}
_EXTREMES = {"MIN": -float(1 << 48), "MAX": float(1 << 48)}
SET_IN_TEMPLATE = re.compile(r"\{([^{}]+)\}")
#: Tags that stand for a relation to another word.
MAGIC = frozenset(
    {"_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_", "_LEFT_", "_RIGHT_", "_ENCL_", "_PAREN_"}
    | {f"_C{number}_" for number in range(1, 10)}
)
#: Expressions for any lemma and any form, which the cohort >>> has too.
ANY_LEMMA_OR_FORM = ('".*"', '"<.*>"')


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
    if is_meta:
        return Pattern("never", text)
    if text[0] == "<" and (number := _NUMBER.fullmatch(text)):
        if number[2] not in _COMPARISONS:
            raise CascadeError(f"{text}: {number[2]} is not a comparison")
        return Pattern("extreme" if number[3] in _EXTREMES else "number", text)
    return text


def _flagged(body: str, flags: str, is_meta: bool) -> Pattern:
    if "l" in flags:
        raise CascadeError(f"{body}{flags}: expressions over a whole line are not supported")
    if "v" in flags:
        return Pattern("template", body + flags.replace("v", ""))
    if "r" not in flags and body[0] != "/":
        return Pattern("caseless", body)
    if "r" not in flags:
        body = f"/^{re.escape(body[1:-1])}$/"
    pattern = Pattern("text" if is_meta else "regex", body, "i" in flags)
    searcher(pattern)
    return pattern


@lru_cache(maxsize=1 << 14)
def searcher(pattern: Pattern) -> Search:
    """The search function of a regular expression."""
    return compiled(pattern.expression)


def groups_of(wanted: Tag, tag: str) -> tuple[str, ...]:
    """What a regular expression captures in a tag."""
    if isinstance(wanted, Pattern) and wanted.kind == "regex" and (found := searcher(wanted)(tag)):
        return tuple(tag[slice(*found.span(n + 1))] for n in range(len(found.groups())))
    return ()


@lru_cache(maxsize=1 << 12)
def value_of(tag: str) -> tuple[str, float] | None:
    """The name and the number of a tag such as <W:4>."""
    found = _NUMBER.fullmatch(tag)
    return (found[1], _number(found[3])) if found else None


def _number(text: str) -> float:
    return _EXTREMES.get(text) or float(text)


@lru_cache(maxsize=1 << 12)
def compares(pattern: Pattern, tag: str, least: float = 0, greatest: float = 0) -> bool:
    """Whether some number suits both, as 4 does <W>3> and <W<9>. MIN and MAX are as given."""
    wanted, own = _NUMBER.fullmatch(pattern.text), _NUMBER.fullmatch(tag)
    if not (wanted and own and own[1] == wanted[1] and own[2] in _COMPARISONS):
        return False
    extremes = {"MIN": least, "MAX": greatest}
    limit = extremes[wanted[3]] if pattern.kind == "extreme" else float(wanted[3])
    value = _number(own[3])
    low, high = sorted((value, limit))
    return any(
        _COMPARISONS[wanted[2]](number, limit) and _COMPARISONS[own[2]](number, value)
        for number in (low - 1, low, (low + high) / 2, high, high + 1)
    )


def fits(wanted: Tag, tag: str) -> bool:
    if isinstance(wanted, str):
        return wanted == tag
    if wanted.kind == "regex":
        return bool(searcher(wanted)(tag)) or (tag == BEGIN and wanted.text in ANY_LEMMA_OR_FORM)
    if wanted.kind == "caseless":
        return wanted.text.casefold() == tag.casefold()
    return wanted.kind == "number" and compares(wanted, tag)


def filled(template: Pattern, groups: Sequence[str], sets: Sequence[str]) -> Tag:
    """Put in the groups for $1 and so on, and the text of each set for its name in braces.

    %u and %l change the case of the next letter, %U and %L of all the rest.
    """
    texts = iter(sets)

    def value(found: re.Match[str]) -> str:
        if found[1]:
            text = next(texts, found[0])
        else:
            text = groups[int(found[2]) - 1] if int(found[2]) <= len(groups) else found[0]
        return text.replace("\\", "\\\\").replace("%", "\0")  # a word's own % changes no case

    text = re.sub(rf"{SET_IN_TEMPLATE.pattern}|\$([1-9])", value, template.text)
    while marks := list(re.finditer("%[uUlL]", text)):
        mark = marks[-1]
        rest = text[mark.end() :]
        reach = len(rest) if mark[0].isupper() else 1
        changed = rest[:reach].upper() if mark[0] in ("%u", "%U") else rest[:reach].lower()
        text = text[: mark.start()] + changed + rest[reach:]
    return parse_tag(text.replace("\0", "%")) if text else text
