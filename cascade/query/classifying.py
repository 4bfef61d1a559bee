"""The classes of an element's children, from what earlier steps have already read of them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeAlias

from cascade.base.memo import Memo
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.words.readings import may_hold_readings
from cascade.document.xpath.expression import XPath
from cascade.patterns.alphabet import Alphabet
from cascade.patterns.indexes import Kinds
from cascade.patterns.model import NAME, TEXT, FieldValue
from cascade.patterns.values import has_several
from cascade.query.fields import attribute_of, getter

#: The kind, and the class, of a word that has to be looked at one reading at a time.
_IN_DOUBT = -1
#: So many steps read a name or an attribute again in less time than keeping it takes.
_FEW_STEPS = 3


class Column:
    """One field as kinds of value. All the steps of a multiquery that test the field share it."""

    def __init__(self, field: str, keys: Mapping[str, XPath], alphabet: Alphabet) -> None:
        self.kinds = Kinds(alphabet.normalizer(field), alphabet.type_of)
        self._known = Memo(self._kind)
        self._get = getter(field, keys)
        self._is_attribute = attribute_of(field, keys) is not None
        self._is_cheap = self._is_attribute or field == NAME
        self._is_lasting = _shared_name(field, keys) is not None
        self._steps = 0
        #: Whether the next step is to get the kinds that this one has read.
        self.is_kept = False

    def add_step(self) -> None:
        self._steps += 1
        self.is_kept = self._is_lasting and (self._steps > _FEW_STEPS or not self._is_cheap)
        self._known.clear()  # its tests may tell more values apart

    def read(self, document: Document, elements: Sequence[Element]) -> Iterable[int]:
        return map(self._known.__getitem__, self._get(document, elements))

    def _kind(self, value: FieldValue) -> int:
        if self._is_attribute and isinstance(value, str) and may_hold_readings(value):
            return _IN_DOUBT
        return self.kinds.of(value)


SharedColumns: TypeAlias = dict[Hashable, Column]


class Classifier:
    def __init__(
        self, alphabet: Alphabet, keys: Mapping[str, XPath], shared: SharedColumns
    ) -> None:
        self._alphabet = alphabet
        self._columns: list[Column] = []
        #: For each column: from its number of a test to the alphabet's.
        self._tests: list[dict[int, int]] = []
        self._class_of = Memo(self._classify).__getitem__
        # A feature or a tag in a list is tested in several ways, which only the alphabet knows.
        for field in () if any(map(has_several, alphabet.fields)) else alphabet.fields:
            name = _shared_name(field, keys) or object()
            key = name, alphabet.normalizer(field), alphabet.type_of
            column = shared[key] = shared.get(key) or Column(field, keys, alphabet)
            own = ((test, number) for test, number in alphabet.tests.items() if test.field == field)
            self._tests.append({column.kinds.add(test.description): n for test, n in own})
            column.add_step()
            self._columns.append(column)

    def classes(
        self, document: Document, parent: Element, children: list[Element]
    ) -> list[int] | None:
        """None if the children have to be classified one by one."""
        if not self._columns:
            return None
        kinds = []
        for column in self._columns:
            if column.is_kept:
                kinds.append(document.listing(parent).values(column.read, document))
            else:
                kinds.append(column.read(document, children))
        classes = list(map(self._class_of, zip(*kinds)))  # noqa: B905 (a keyword is slow here)
        return None if _IN_DOUBT in classes else classes

    def _classify(self, kinds: tuple[int, ...]) -> int:
        if _IN_DOUBT in kinds:
            return _IN_DOUBT
        passed = (
            tests[test]
            for column, tests, kind in zip(self._columns, self._tests, kinds, strict=True)
            for test in column.kinds.passed[kind]
            if test in tests
        )
        return self._alphabet.class_of_element(frozenset(passed))


def _shared_name(field: str, keys: Mapping[str, XPath]) -> str | None:
    """The same in every step that reads this. None for a key that may look outside its element."""
    if attribute := attribute_of(field, keys):
        return f"@{attribute}"
    if field in (NAME, TEXT):
        return field
    key = keys[field]
    has_prefixes = ":" in key.text.replace("::", "")  # they may mean something else in another file
    return f"={key.text}" if key.reach and not has_prefixes else None
