"""Sorting items into classes: those of a class meet the same conditions.

Each distinct item is classified once, through indexes, so the number of rules does not matter.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from cascade.files.spelling import nfc
from cascade.patterns.model import (
    NAME,
    TOKEN,
    AllOf,
    AnyOf,
    Condition,
    Description,
    Has,
    Item,
    Not,
    OfType,
    Pattern,
    leaves,
    strings_of,
)
from cascade.patterns.uneven import UnevenText, is_uneven
from cascade.patterns.wildcards import Wildcard

_MAX_REMEMBERED_ITEMS = 100_000


class _FieldIndex:
    """The tests on one field, findable from a value."""

    def __init__(self, normalize: Callable[[str], str]) -> None:
        self.normalize = normalize
        self.literals: dict[str, list[int]] = defaultdict(list)
        self.types: dict[str | None, list[int]] = defaultdict(list)
        self.by_prefix: dict[str, list[tuple[Wildcard, int]]] = defaultdict(list)
        self.longest_prefix = 0

    def add(self, description: Description, test: int) -> None:
        if isinstance(description, OfType):
            self.types[description.name].append(test)
        elif isinstance(description, Wildcard):
            wildcard = description.normalized(self.normalize)
            self.by_prefix[wildcard.prefix].append((wildcard, test))
            self.longest_prefix = max(self.longest_prefix, len(wildcard.prefix))
        else:
            for literal in (description,) if isinstance(description, str) else description:
                self.literals[self.normalize(literal)].append(test)

    def passed(self, value: str, type_of: Callable[[str], str | None]) -> Iterator[int]:
        if self.types:
            yield from self.types.get(type_of(value), ())
        if self.by_prefix and is_uneven(value, self.normalize):
            written = UnevenText(value, self.normalize)
            for prefix in written.prefixes(self.longest_prefix):
                for wildcard, test in self.by_prefix.get(prefix, ()):
                    if written.fits(wildcard):
                        yield test
        value = self.normalize(value)
        yield from self.literals.get(value, ())
        for length in range(min(self.longest_prefix, len(value)) + 1) if self.by_prefix else ():
            for wildcard, test in self.by_prefix.get(value[:length], ()):
                if wildcard.matches(value):
                    yield test


class Alphabet(dict[Item, int]):
    """Maps an item to the number of its class."""

    def __init__(
        self,
        patterns: Iterable[Pattern | None],
        type_of: Callable[[str], str | None],
        normalize: Callable[[str], str] = nfc,
    ) -> None:
        self.type_of, self.normalize = type_of, normalize
        self._tests: dict[Has, int] = {}
        self._indexes: dict[str, _FieldIndex] = {}
        for pattern in patterns:
            for leaf in leaves(pattern):
                if isinstance(leaf, Has) and leaf not in self._tests:
                    self._tests[leaf] = len(self._tests)
                    self._index(leaf.field).add(leaf.description, self._tests[leaf])
        #: What an element's item must hold, in this order.
        self.fields = sorted(self._indexes.keys() - {TOKEN})
        #: For each class, the numbers of the conditions that it meets.
        self.classes: list[frozenset[int]] = []
        self._conditions: dict[Condition, int] = {}
        self._triggered: dict[int | None, list[tuple[Condition, int]]] = defaultdict(list)
        self._class_by_tests: dict[tuple[bool, frozenset[int]], int] = {}
        self._class_by_conditions: dict[frozenset[int], int] = {}

    def _index(self, field: str) -> _FieldIndex:
        if field not in self._indexes:
            self._indexes[field] = _FieldIndex(nfc if field == NAME else self.normalize)
        return self._indexes[field]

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
                return [self._tests[condition]]
            case AnyOf(parts):
                return [test for part in parts for test in self._triggers(part)]
            case AllOf(parts) if parts:
                return min(map(self._triggers, parts), key=self._crowding)
        return [None]

    def _crowding(self, tests: list[int | None]) -> tuple[bool, int]:
        return None in tests, sum(len(self._triggered.get(test, ())) for test in tests)

    def strings(self, item: Item, field: str) -> tuple[str, ...]:
        if isinstance(item, str) or field == TOKEN:
            return (item,) if isinstance(item, str) and field == TOKEN else ()
        return strings_of(item[self.fields.index(field)])

    def passes(self, test: Has, item: Item) -> bool:
        return self._tests[test] in self._passed(item, [test.field])

    def _passed(self, item: Item, fields: Iterable[str]) -> frozenset[int]:
        return frozenset(
            test
            for field in fields
            for value in self.strings(item, field)
            for test in self._indexes[field].passed(value, self.type_of)
        )

    def __missing__(self, item: Item) -> int:
        is_token = isinstance(item, str)
        passed = self._passed(item, self._indexes)
        number = self._class_by_tests.get((is_token, passed))
        if number is None:
            number = self._class_by_tests[is_token, passed] = self._classify(is_token, passed)
        if len(self) >= _MAX_REMEMBERED_ITEMS:
            self.clear()
        self[item] = number
        return number

    def _classify(self, is_token: bool, passed: frozenset[int]) -> int:
        met = frozenset(
            number
            for test in (passed if is_token else (*passed, None))
            for condition, number in self._triggered.get(test, ())
            if self._holds(condition, passed, True)
        )
        if met not in self._class_by_conditions:
            self._class_by_conditions[met] = len(self.classes)
            self.classes.append(met)
        return self._class_by_conditions[met]

    def _holds(self, condition: Condition, passed: frozenset[int], hopeful: bool) -> bool:
        """Exact without variables. With them, true if some values of them might make it so."""
        match condition:
            case Has(_, description):
                is_open = isinstance(description, Wildcard) and description.variables
                return self._tests[condition] in passed and (hopeful or not is_open)
            case Not(inner):
                return not self._holds(inner, passed, not hopeful)
            case AllOf(parts):
                return all(self._holds(part, passed, hopeful) for part in parts)
            case AnyOf(parts):
                return any(self._holds(part, passed, hopeful) for part in parts)
