"""Which rules are worth trying at a word, judging by it and its neighbours. Rules are bits."""

from collections import Counter
from typing import Literal, NamedTuple, TypeAlias

from cascade.base.memo import Memo
from cascade.cg.grammar import ALL_LEVELS, Rule, Set, Test
from cascade.cg.masks import MOST_REMEMBERED, Masks, numbers_in

#: How far the index looks to each side.
REACH = 2
#: How many of a cohort's readings are in a set: "part" is some but not all.
Share: TypeAlias = Literal["some", "all", "part", "none"]


class _Demand(NamedTuple):
    offset: int
    share: Share
    wanted: Set


class _Table:
    """From sets to the rules that name them."""

    def __init__(self) -> None:
        self.rules = self.sets = 0
        self._by_set: dict[int, int] = {}
        self._known = Memo(self._rules_of, MOST_REMEMBERED)

    def add(self, set_number: int, rule_bit: int) -> None:
        self._by_set[set_number] = self._by_set.get(set_number, 0) | rule_bit
        self.rules |= rule_bit
        self.sets |= 1 << set_number

    def rules_of(self, sets: int) -> int:
        return self._known[sets & self.sets]

    def _rules_of(self, sets: int) -> int:
        rules = 0
        for number in numbers_in(sets):
            rules |= self._by_set[number]
        return rules


class Index:
    def __init__(self, rules: list[Rule], masks: Masks) -> None:
        self._everything = (1 << len(rules)) - 1
        #: Each holds at most one demand of a rule.
        self._tables: dict[tuple[int, Share, int], _Table] = {}
        self._known = Memo(self._allowed, MOST_REMEMBERED)
        self._on_subreadings = self._restless = 0
        self._askers = _Table()
        for number, rule in enumerate(rules):
            if not _asks_only_masks(rule):
                self._restless |= 1 << number
            for wanted in sets_of(rule):
                self._askers.add(masks.number(wanted), 1 << number)
            if rule.level not in (0, ALL_LEVELS):
                self._on_subreadings |= 1 << number
            used = Counter[tuple[int, Share]]()
            for offset, share, wanted in _demands(rule):
                table = self._tables.setdefault((offset, share, used[offset, share]), _Table())
                table.add(masks.number(wanted), 1 << number)
                used[offset, share] += 1

    def woken_by(self, sets: int) -> int:
        """The rules that may act otherwise once a cohort's share in these sets has changed."""
        return self._restless | self._askers.rules_of(sets)

    def allowed(self, some: int, every: int, has_subreadings: bool) -> list[int]:
        """The rules that a cohort allows when it stands at each offset from their target."""
        return self._known[some, every, has_subreadings]

    def _allowed(self, key: tuple[int, int, bool]) -> list[int]:
        some, every, has_subreadings = key
        allowed = [self._everything] * (2 * REACH + 1)
        shares = {"some": some, "all": every, "part": some & ~every, "none": some}
        for (offset, share, _), table in self._tables.items():
            matching = table.rules_of(shares[share])
            allowed[offset] &= ~(matching if share == "none" else table.rules ^ matching)
        if not has_subreadings:
            allowed[0] &= ~self._on_subreadings
        return allowed


def _demands(rule: Rule) -> list[_Demand]:
    demands = [_Demand(0, "some", rule.form)] if rule.form else []
    if rule.level == 0:
        chooses = rule.kind in ("SELECT", "REMOVE", "IFF") and "UNSAFE" not in rule.flags
        is_whole = chooses and rule.target.is_static and not depends_on_reading(rule)
        is_whole = is_whole and "UNMAPLAST" not in rule.flags
        demands.append(_Demand(0, "part" if is_whole else "some", rule.target))
    if rule.kind != "IFF":
        for test in rule.tests:
            demands += _demands_of_chain(test)
    return demands


def _demands_of_chain(first: Test) -> list[_Demand]:
    demands, offset = [], 0
    test: Test | None = first
    while test and not (test.choices or test.is_negated or test.position.scan):
        flags, offset = test.position.flags, offset + test.position.offset
        if flags not in ("", "C"):
            break
        if abs(offset) <= REACH and test.position.level == 0:
            if not test.is_not:
                demands.append(_Demand(offset, "all" if flags else "some", test.target))
            elif not flags and test.target.is_static:
                demands.append(_Demand(offset, "none", test.target))
        test = test.link
    return demands


def sets_of(rule: Rule) -> list[Set]:
    tested = [each for first in rule.tests for test in first.walk() for each in test.sets()]
    return [each for each in (rule.form, rule.target, rule.new, rule.old) if each] + tested


def _asks_only_masks(rule: Rule) -> bool:
    """Whether it is enough to know which sets some or all readings of each cohort match."""
    if rule.kind not in ("SELECT", "REMOVE") or rule.level or "UNMAPLAST" in rule.flags:
        return False
    return not depends_on_reading(rule) and not any(
        test.position.level
        or "D" in test.position.flags
        or "A" in test.position.flags
        or (test.is_not and (test.careful_barrier or test.position.flags))
        for first in rule.tests
        for test in first.walk()
    )


def depends_on_reading(rule: Rule) -> bool:
    """Whether its tests can hold for one reading of the target and fail for another."""
    return not all(each.is_static for each in sets_of(rule)) or any(
        "T" in test.position.flags.upper() for first in rule.tests for test in first.walk()
    )
