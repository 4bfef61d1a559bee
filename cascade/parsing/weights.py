"""The weights of rules, as NLTK writes them: `NP -> D N [0.7] | N [0.3]`."""

import re
from collections.abc import Hashable
from decimal import Decimal

from cascade.base.errors import CascadeError, Location, log
from cascade.parsing.grammar import Rule

_WEIGHT = re.compile(r"\[\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,4})?)\s*\]")


def read_weight(bracket: str) -> Decimal | None:
    found = _WEIGHT.fullmatch(bracket)
    return Decimal(found[1]) if found else None


def bracket_fault(bracket: str, ends_alternative: bool) -> str | None:
    if read_weight(bracket) is None:
        return "a weight is a number that is not negative, such as [0.3], [2] or [1e-5]"
    if not ends_alternative:
        return "an alternative has one weight, which stands at its end"
    return None


def checked(rules: list[Rule], file: str) -> list[Rule]:
    """All rules have weights or none has. A repeated rule has the highest of its weights."""
    weighted = next((rule for rule in rules if rule.weight is not None), None)
    if weighted is None:
        return rules
    highest: dict[Hashable, Decimal] = {}
    for rule in rules:
        where, spelt = Location(file, rule.line), " ".join([rule.left, "->", *rule.right])
        if rule.weight is None:
            raise CascadeError(
                f"{spelt} has no weight, though line {weighted.line} has one; "
                "give one to every alternative, or to none",
                where,
            )
        earlier = highest.get(rule.identity, rule.weight)
        if earlier != rule.weight:
            log.warning("%s: %s is repeated with another weight; the higher counts", where, spelt)
        highest[rule.identity] = max(earlier, rule.weight)
    return [rule._replace(weight=highest[rule.identity]) for rule in rules]
