"""Sorting elements into a matcher's classes, with each element read once for several steps.

Values of a field that pass the same tests are of one *kind*. An element's kinds in all the fields
that those steps test are its *shape*. Each step then only has to look up the class of a shape.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial

from cascade.base.errors import CascadeError
from cascade.base.memo import Memo
from cascade.document.document import Document
from cascade.document.editing.listing import Listing, update_values
from cascade.document.nodes import Element
from cascade.document.words.readings import may_hold_readings
from cascade.document.xpath.expression import XPath
from cascade.patterns.alphabet import Alphabet
from cascade.patterns.indexes import Kinds
from cascade.patterns.model import NAME, TEXT, FieldValue
from cascade.query.fields import Getter, attribute_of, getter

#: The kind, and the class, of a word that has to be looked at one reading at a time.
_IN_DOUBT = -1


class _Column:
    """The kinds of one field's values, under one normalization."""

    def __init__(self, place: int, source: Hashable, kinds: Kinds, is_attribute: bool) -> None:
        self.place, self.source, self.kinds = place, source, kinds
        self.kind_of = Memo(self._attribute_kind if is_attribute else kinds.of)

    def _attribute_kind(self, value: FieldValue) -> int:
        is_in_doubt = isinstance(value, str) and may_hold_readings(value)
        return _IN_DOUBT if is_in_doubt else self.kinds.of(value)


class _Shape:
    """An element's kind in each column. Unlike a tuple, it is hashed by its identity."""

    __slots__ = ("kinds",)

    def __init__(self, kinds: tuple[int, ...]) -> None:
        self.kinds = kinds


class Shapes:
    """Reads the shapes of elements, for all the steps that share it."""

    def __init__(self) -> None:
        self._getters: dict[Hashable, Getter] = {}
        self._columns: dict[Hashable, _Column] = {}
        self._shape_of = Memo(_Shape).__getitem__

    def column(self, field: str, keys: Mapping[str, XPath], alphabet: Alphabet) -> _Column:
        """Find or add the column for one of an alphabet's fields."""
        source, normalize = _source_of(field, keys), alphabet.normalizer(field)
        key = source, normalize, alphabet.type_of
        if key not in self._columns:
            self._getters.setdefault(source, getter(field, keys))
            kinds, is_attribute = Kinds(normalize, alphabet.type_of), attribute_of(field, keys)
            self._columns[key] = _Column(len(self._columns), source, kinds, bool(is_attribute))
        self._columns[key].kind_of.clear()  # the new tests may tell more values apart
        return self._columns[key]

    def read(self, document: Document, elements: Sequence[Element]) -> Iterable[_Shape]:
        values: dict[Hashable, Sequence[FieldValue]] = {}
        kinds = []
        for column in self._columns.values():
            if column.source not in values:
                values[column.source] = self._getters[column.source](document, elements)
            kinds.append(map(column.kind_of.__getitem__, values[column.source]))
        return map(self._shape_of, zip(*kinds))  # noqa: B905 (a keyword is slow here)


class Classifier:
    """Gives the children of elements their classes in one alphabet."""

    def __init__(
        self,
        alphabet: Alphabet,
        fields: list[str],
        keys: Mapping[str, XPath],
        shapes: Shapes | None,
    ) -> None:
        """`fields` are all those of the alphabet, or none if elements are read item by item.

        Without `shapes` to share with other steps, elements are read afresh each time.
        """
        self._alphabet = alphabet
        self._shapes, self._keeps_shapes = shapes or Shapes(), shapes is not None
        #: Each column, with a table from its number of a test to the alphabet's.
        self._columns: list[tuple[_Column, dict[int, int]]] = []
        for field in fields:
            column = self._shapes.column(field, keys, alphabet)
            own = ((test, number) for test, number in alphabet.tests.items() if test.field == field)
            self._columns.append((column, {column.kinds.add(t.description): n for t, n in own}))
        self._class_of = Memo(self._classify).__getitem__
        self._has_met_doubt = False

    def classes(
        self, document: Document, listings: Sequence[Listing | None]
    ) -> list[list[int] | None]:
        """List the classes of the children in each listing, or None if shapes cannot tell them.

        The listings may be from other documents, of the same dialect and namespace, unless a key
        looks outside its element.
        """
        if not (self._columns and self._read_shapes(document, [*filter(None, listings)])):
            return [None] * len(listings)
        class_of = self._class_of
        rows = [[*map(class_of, each.values)] if each else None for each in listings]
        if self._has_met_doubt:
            return [None if row and _IN_DOUBT in row else row for row in rows]
        return rows

    def _read_shapes(self, document: Document, listings: Sequence[Listing]) -> bool:
        """Give the children their shapes, and say whether that could be done."""
        reader = self._shapes if self._keeps_shapes else object()
        try:
            update_values(listings, reader, partial(self._shapes.read, document))
        except CascadeError:  # the key at fault may be another step's
            return False
        return True

    def _classify(self, shape: _Shape) -> int:
        passed: list[int] = []
        for column, tests in self._columns:
            if (kind := shape.kinds[column.place]) == _IN_DOUBT:
                self._has_met_doubt = True
                return _IN_DOUBT
            passed += [tests[test] for test in column.kinds.passed[kind] if test in tests]
        return self._alphabet.class_of_element(frozenset(passed))


def _source_of(field: str, keys: Mapping[str, XPath]) -> Hashable:
    """Name what a field reads, in the same way for every step that reads it."""
    if attribute := attribute_of(field, keys):
        return f"@{attribute}"
    if field in (NAME, TEXT):
        return field
    key = keys[field]
    has_prefixes = ":" in key.text.replace("::", "")  # they may mean something else in another file
    return key if has_prefixes else f"={key.text}"
