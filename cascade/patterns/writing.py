"""Conditions written back as patterns, for messages."""

from cascade.patterns.model import (
    NAME,
    TOKEN,
    AllOf,
    AnyOf,
    Condition,
    Description,
    Edge,
    Every,
    Has,
    Not,
    OfType,
)
from cascade.patterns.syntax import quote
from cascade.patterns.wildcards import Joker, Variable, Wildcard


def as_pattern(condition: Condition | Edge) -> str:
    if isinstance(condition, Edge):
        return "$$"
    if isinstance(condition, Has) and condition.field == TOKEN:
        return _value(condition.description)
    return f"[{_inside(condition)}]"


def _inside(condition: Condition) -> str:
    match condition:
        case Has(field, value):
            operator = " in " if isinstance(value, frozenset) else "="
            return str(value) if field == NAME else field + operator + _value(value)
        case Not(inner):
            return f"not ({_inside(inner)})"
        case Every(inner):
            return f"all ({_inside(inner)})"
        case AllOf(parts):
            return " and ".join(
                f"({_inside(p)})" if isinstance(p, AnyOf) else _inside(p) for p in parts
            )
        case AnyOf(parts):
            return " or ".join(map(_inside, parts))


def _value(value: Description) -> str:
    if isinstance(value, frozenset):
        return f"({', '.join(sorted(value)[:3])}{', …' * (len(value) > 3)})"
    if isinstance(value, OfType):
        return f"${value.name}"
    parts = value.parts if isinstance(value, Wildcard) else (value,)
    return '"' + "".join(map(_part, parts)) + '"'


def _part(part: str | Joker | Variable) -> str:
    if isinstance(part, str):
        return quote(part)[1:-1]
    return part.value if isinstance(part, Joker) else f"{{{part.name}}}"
