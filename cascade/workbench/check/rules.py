"""Rules that can never fire. A warning is sure; not every such rule is found."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from cascade.base.errors import Location
from cascade.patterns import model
from cascade.patterns.automata import Nfa
from cascade.patterns.matcher import Matcher
from cascade.patterns.matcher import Rule as RulePatterns
from cascade.patterns.model import NAME, TOKEN, AllOf, AnyOf, Condition, Edge, Has, Not
from cascade.patterns.syntax import quote
from cascade.patterns.values import has_several
from cascade.patterns.wildcards import Joker, Variable, Wildcard
from cascade.patterns.writing import as_pattern
from cascade.query.markup import Tag
from cascade.steps.phrases.grammar import Grammar, Rule

_MOST_STATES = 2000
_FEATURE = re.compile(r"([\w\[\]]+)=$")


def warnings(grammar: Grammar) -> Iterator[tuple[Location, str]]:
    shadows = _Shadows(grammar.matcher)
    for number, (rule, patterns) in enumerate(
        zip(grammar.rules, grammar.matcher.rules, strict=True)
    ):
        yield from ((rule.location, fault) for fault in _faults(grammar, rule, patterns))
        _, most = model.length_range(patterns.body)
        if grammar.backtrack == "no" and most and (earlier := shadows.of(number)):
            places = ", ".join(str(grammar.rules[each].location) for each in earlier[:3])
            yield (
                rule.location,
                f"this rule never fires: all its matches go to the earlier {places}",
            )


def _faults(grammar: Grammar, rule: Rule, patterns: RulePatterns) -> Iterator[str]:
    """Find what is wrong with one rule, whatever the other rules are."""
    fewest, most = model.length_range(patterns.body)
    if not most:
        yield "this pattern takes no item, and an empty match is never applied"
    elif not fewest:
        yield "this pattern can match nothing at all; such a match is not applied"
    if _loses_its_match(rule):
        yield r"the markup has no \w, so what is matched is lost; write, say, <NP>\w</NP>"
    if "w" in rule.markup.variables and _takes_only_tokens(patterns.body):
        yield (
            "$w is always empty: it holds the matched elements, and this pattern takes only"
            " text. Write name:(…) in the pattern and {$name} in the markup"
        )
    for context, side in ((patterns.left, "left"), (patterns.right, "right")):
        if context and 0 in (nfa := Nfa([context])).closure(nfa.starts, at_edge=False):
            yield f"the {side} context can match nothing at all, so it always holds"
    for pattern in filter(None, patterns):
        yield from dict.fromkeys(filter(None, map(_partial_feature, model.leaves(pattern))))
        for condition in Nfa([pattern]).conditions:
            if reason := _impossible(grammar, condition):
                yield f"part of this rule can never match: {reason}"


def _takes_only_tokens(pattern: model.Pattern) -> bool:
    conditions = Nfa([pattern]).conditions
    return all(each is None or isinstance(each, Edge) or _is_token(each) for each in conditions)


def _loses_its_match(rule: Rule) -> bool:
    """Whether its markup makes an element but leaves the match out. Text alone replaces it."""
    markup = rule.markup
    has_element = any(isinstance(part, Tag) for part in markup.parts)
    return has_element and not (markup.uses_match or markup.variables)


def _impossible(grammar: Grammar, condition: Condition | Edge | None) -> str | None:
    if isinstance(condition, AllOf):
        literals = defaultdict(set)
        for part in condition.conditions:
            if isinstance(part, Has) and isinstance(part.description, str) and _is_single(part):
                literals[part.field].add(grammar.matcher.alphabet.normalize(part.description))
        for field, values in literals.items():
            if len(values) > 1:
                return f"an element has only one {'name' if field == NAME else field}; use 'or'"
    if isinstance(condition, Has) and condition.field == TOKEN:
        text = condition.description
        if text == model.OfType("SPACE") or (isinstance(text, str) and text.isspace()):
            return 'white space is hidden, unless ignore=""' if grammar.ignore is None else None
        if isinstance(text, str) and len(tokens := grammar.tokenizer.tokenizer.split(text)) != 1:
            written = ", ".join(quote(token) for token in tokens if not token.isspace())
            return f"{quote(text)} is not one token; write {written or 'something in it'}"
    return None


def _is_single(test: Has) -> bool:
    """Whether a reading has only one value for it."""
    is_joined = ";" in str(test.description)
    return test.field[0] in "<@" and not has_several(test.field) and not is_joined


def _partial_feature(test: Has | Edge) -> str | None:
    """Advise against "#Case={C}#": the variable may stop anywhere, so Acc agrees with Abl."""
    if isinstance(test, Edge) or not isinstance(test.description, Wildcard):
        return None
    parts = test.description.parts
    for before, variable, after in zip(parts, parts[1:], parts[2:], strict=False):
        feature = _FEATURE.search(before) if isinstance(before, str) else None
        if feature and isinstance(variable, Variable) and after is Joker.ANY:
            field = test.field if test.field.startswith("@") else "@feats"
            return (
                f"in {as_pattern(test)}, {{{variable.name}}} may take just the start of a value, so"
                f' that different values agree; write [{field}/{feature[1]}="{{{variable.name}}}"]'
            )
    return None


def implies(narrow: Condition | Edge, wide: Condition | Edge) -> bool:
    """Whether every item that meets the one condition meets the other."""
    if narrow == wide:
        return True
    if isinstance(narrow, Edge) or isinstance(wide, Edge) or _is_token(narrow) != _is_token(wide):
        return False
    match narrow, wide:
        case (AnyOf(parts), _):
            return all(implies(part, wide) for part in parts)
        case (_, AllOf(parts)):
            return all(implies(narrow, part) for part in parts)
        case (_, AnyOf(parts)) if any(implies(narrow, part) for part in parts):
            return True
        case (AllOf(parts), _):
            return any(implies(part, wide) for part in parts)
        case (Not(a), Not(b)):
            return implies(b, a)
        case (Has(field, a), Has(other, b)) if field == other:
            return _describes_less(a, b)
    return False


def _is_token(condition: Condition) -> bool:
    return isinstance(condition, Has) and condition.field == TOKEN


def _describes_less(narrow: model.Description, wide: model.Description) -> bool:
    if isinstance(wide, frozenset):
        return (
            narrow in wide
            if isinstance(narrow, str)
            else isinstance(narrow, frozenset) and narrow <= wide
        )
    if not isinstance(wide, Wildcard):
        return False
    if isinstance(narrow, str | frozenset):
        return all(map(wide.matches, [narrow] if isinstance(narrow, str) else narrow))
    is_open_ended = wide.parts[-1:] == wide.parts[bool(wide.prefix) :] == (Joker.ANY,)
    return is_open_ended and getattr(narrow, "prefix", "").startswith(wide.prefix)


class _Shadows:
    """Follows each way through a rule with the set of all rules that are sure to follow it."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher, self._nfa = matcher, matcher.bodies.nfa
        self._start = self._nfa.closure(self._nfa.starts, at_edge=False)
        self._after = cache(self._follow)
        self._edges = cache(self._sort_edges)

    def of(self, rule: int) -> list[int]:
        nfa, shadows = self._nfa, set()
        agenda = [(node, self._start) for node in nfa.closure([nfa.starts[rule]], False) - {rule}]
        seen = set(agenda)
        for node, others in agenda:
            if len(seen) > _MOST_STATES:
                return []
            if node == rule:
                winners = [n for n in others if n < rule and self._wins_ties(n, rule)]
                if not winners:
                    return []
                shadows.add(min(winners))
            elif (condition := nfa.conditions[node]) is not None:
                options = condition.conditions if isinstance(condition, AnyOf) else [condition]
                targets = nfa.closure(nfa.targets[node], at_edge=False)
                steps = {(to, self._after(others, option)) for option in options for to in targets}
                agenda += steps - seen
                seen |= steps
        return sorted(shadows)

    def _wins_ties(self, earlier: int, rule: int) -> bool:
        first, second = self._matcher.rules[earlier], self._matcher.rules[rule]
        if first == second or earlier in self._matcher.bound:
            return first == second
        allowed = (None,) if self._matcher.strict else None
        return all(a in (allowed or (None, b)) for a, b in zip(first[1:], second[1:], strict=True))

    def _sort_edges(self, nodes: frozenset[int]) -> tuple[dict[Any, list[int]], list[Any]]:
        """Where each condition leads; and the conditions that others may imply."""
        targets: dict[Any, list[int]] = defaultdict(list)
        for node in nodes:
            if (condition := self._nfa.conditions[node]) is not None:
                targets[condition] += self._nfa.targets[node]
        return targets, [
            c for c in targets if not (isinstance(c, Has) and isinstance(c.description, str))
        ]

    def _follow(self, nodes: frozenset[int], condition: Condition | Edge) -> frozenset[int]:
        targets, general = self._edges(nodes)
        parts = condition.conditions if isinstance(condition, AllOf) else ()
        met = {condition, *parts, *(wide for wide in general if implies(condition, wide))}
        reached = self._nfa.closure([to for each in met for to in targets.get(each, ())], False)
        return reached | nodes if isinstance(condition, Edge) else reached
