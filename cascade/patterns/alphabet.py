"""Sorting items into classes: those of a class meet the same conditions.

Each distinct item is classified once, through indexes, so the number of rules does not matter.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TypeAlias

from cascade.base.memo import Memo
from cascade.base.unicode import nfc
from cascade.patterns import values
from cascade.patterns.indexes import FieldIndex
from cascade.patterns.model import (
    NAME,
    TOKEN,
    AllOf,
    Ambiguous,
    AnyOf,
    Condition,
    Every,
    Has,
    Item,
    Not,
    Pattern,
    each_reading,
    leaves,
    strings_of,
)
from cascade.patterns.wildcards import Wildcard

#: For each reading of an item, the numbers of the tests that it passes.
_Passed: TypeAlias = frozenset[frozenset[int]]


class Alphabet(Memo[Item, int]):
    """Maps an item to the number of its class."""

    def __init__(
        self,
        patterns: Iterable[Pattern | None],
        type_of: Callable[[str], str | None],
        normalize: Callable[[str], str] = nfc,
    ) -> None:
        super().__init__(self._class_of)
        self.type_of, self.normalize = type_of, normalize
        self.tests: dict[Has, int] = {}
        for pattern in patterns:
            for leaf in leaves(pattern):
                if isinstance(leaf, Has) and leaf not in self.tests:
                    self.tests[leaf] = len(self.tests)

        self._read_joined = {
            number for test, number in self.tests.items() if values.reads_joined(test.description)
        }
        #: What an element's item must hold, in this order.
        self.fields = sorted({test.field for test in self.tests} - {TOKEN})
        self._with_several = set(filter(values.has_several, self.fields))
        #: For each class, the numbers of the conditions that it meets.
        self.classes: list[frozenset[int]] = []
        self._conditions: dict[Condition, int] = {}
        self._triggered: dict[int | None, list[tuple[Condition, int]]] = defaultdict(list)
        self._class_by_tests: dict[tuple[bool, _Passed], int] = {}
        self._class_by_conditions: dict[frozenset[int], int] = {}

    def normalizer(self, field: str) -> Callable[[str], str]:
        return nfc if field == NAME else self.normalize

    @cached_property
    def _indexes(self) -> dict[str, FieldIndex]:
        indexes = {field: FieldIndex(self.normalizer(field)) for field in (*self.fields, TOKEN)}
        for test, number in self.tests.items():
            indexes[test.field].add(test.description, number)
        return indexes

    def number(self, condition: Condition) -> int:
        """Enter a condition from the patterns. All are entered before any item is classified."""
        number = self._conditions.get(condition)
        if number is None:
            number = self._conditions[condition] = len(self._conditions)
            for test in self._triggers(condition):
                self._triggered[test].append((condition, number))
        return number

    def _triggers(self, condition: Condition) -> list[int | None]:
        """Tests of which one must pass for the condition to hold. None passes for any element."""
        match condition:
            case Has():
                return [self.tests[condition]]
            case Every(inner):
                return self._triggers(inner)
            case AnyOf(parts):
                return [test for part in parts for test in self._triggers(part)]
            case AllOf(parts) if parts:
                return min(map(self._triggers, parts), key=self._crowding)
        return [None]

    def _crowding(self, tests: list[int | None]) -> tuple[bool, int]:
        return None in tests, sum(len(self._triggered.get(test, ())) for test in tests)

    def strings(self, item: Item, test: Has) -> tuple[str, ...]:
        """What a test is tried on. The item has one reading."""
        single, joined = self._offered(item, test.field)
        return single + joined if self.tests[test] in self._read_joined else single

    def _offered(self, item: Item, field: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The single values of a field, and those that are written with others."""
        if isinstance(item, str) or field == TOKEN:
            return ((item,) if isinstance(item, str) and field == TOKEN else ()), ()
        at = self.fields.index(field)
        if isinstance(item, Ambiguous):
            value = item.readings[0][at]
            written = () if values.split_feature(field)[1] else strings_of(item.written[at])
        elif field in self._with_several:
            value, written = item[at], ()
        else:
            return strings_of(item[at]), ()
        single = values.single(field, value)
        joined = (*values.joined(field, value), *written)
        return single, tuple(text for text in joined if text not in single)

    def passes(self, test: Has, item: Item) -> bool:
        number = self.tests[test]
        return any(number in self._passed(each, [test.field]) for each in each_reading(item))

    def _passed(self, item: Item, fields: Iterable[str]) -> frozenset[int]:
        passed: set[int] = set()
        for field in fields:
            index, (single, joined) = self._indexes[field], self._offered(item, field)
            for value in single:
                passed.update(index.passed(value, self.type_of))
            for value in joined:
                passed |= self._read_joined.intersection(index.passed(value, self.type_of))
        return frozenset(passed)

    def class_of_element(self, passed: frozenset[int]) -> int:
        """From the numbers of the tests that it passes. It has one reading."""
        return self._class_by_passed(False, frozenset([passed]))

    def _class_of(self, item: Item) -> int:
        passed = frozenset([self._passed(each, self._indexes) for each in each_reading(item)])
        return self._class_by_passed(isinstance(item, str), passed)

    def _class_by_passed(self, is_token: bool, passed: _Passed) -> int:
        if (is_token, passed) not in self._class_by_tests:
            self._class_by_tests[is_token, passed] = self._classify(is_token, passed)
        return self._class_by_tests[is_token, passed]

    def _classify(self, is_token: bool, readings: _Passed) -> int:
        met = frozenset(
            number
            for passed in readings
            for test in (passed if is_token else (*passed, None))
            for condition, number in self._triggered.get(test, ())
            if self._holds(condition, passed, readings, True)
        )
        if met not in self._class_by_conditions:
            self._class_by_conditions[met] = len(self.classes)
            self.classes.append(met)
        return self._class_by_conditions[met]

    def _holds(
        self, condition: Condition, passed: frozenset[int], readings: _Passed, hopeful: bool
    ) -> bool:
        """Exact without variables. With them, true if some values of them might make it so."""
        match condition:
            case Has(_, description):
                is_open = isinstance(description, Wildcard) and description.variables
                return self.tests[condition] in passed and (hopeful or not is_open)
            case Not(inner):
                return not self._holds(inner, passed, readings, not hopeful)
            case Every(inner):
                return all(self._holds(inner, each, readings, hopeful) for each in readings)
            case AllOf(parts):
                return all(self._holds(part, passed, readings, hopeful) for part in parts)
            case AnyOf(parts):
                return any(self._holds(part, passed, readings, hopeful) for part in parts)
