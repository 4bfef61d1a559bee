"""Reading from elements the values that patterns ask about."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import repeat
from typing import Any

from lxml import etree

from cascade.base.memo import Memo
from cascade.document.document import Document
from cascade.document.nodes import Element, tag_of
from cascade.document.words.dialect import STAND_INS, VALUES
from cascade.document.words.model import as_form
from cascade.document.words.readings import AMBIGUOUS
from cascade.document.xpath.expression import XPath
from cascade.patterns.model import (
    NAME,
    TEXT,
    Ambiguous,
    FieldValue,
    Item,
    Row,
    strings_of,
)
from cascade.patterns.values import split_feature

_MOST_LEAVES = 50_000
#: One field of each element.
Getter = Callable[[Document, Sequence[Element]], Sequence[FieldValue]]


class Fields:
    def __init__(self, fields: Sequence[str], keys: Mapping[str, XPath]) -> None:
        fields = [split_feature(field)[0] for field in fields]
        self._getters = [getter(field, keys) for field in fields]
        #: Whether no key looks outside its element.
        self.look_inside = all(keys[field].reach for field in fields if field in keys)
        #: The fields that are attributes, by their place in a row. Only these have readings.
        self._attributes = {
            at: name for at, field in enumerate(fields) if (name := attribute_of(field, keys))
        }

    def of_elements(self, document: Document, elements: Sequence[Element]) -> Iterable[Item]:
        if not self._getters:
            return [()] * len(elements)
        rows = zip(*[get(document, elements) for get in self._getters], strict=True)
        return (
            map(self._with_readings, repeat(document), elements, rows) if self._attributes else rows
        )

    def of_items(self, document: Document, seen: Sequence[str | Element]) -> list[Item]:
        elements = [item for item in seen if not isinstance(item, str)]
        values = iter(self.of_elements(document, elements))
        return [item if isinstance(item, str) else next(values) for item in seen]

    def _with_readings(self, document: Document, element: Element, row: Row) -> Item:
        ambiguous = element.get(AMBIGUOUS)
        if not ambiguous:
            return row
        sources = {}
        for at, name in self._attributes.items():
            for other in ambiguous.split():
                # A word's @pos may stand in another attribute, such as upos.
                is_stand_in = element.get(name) is None and element.get(other) == row[at]
                if other == name or is_stand_in:
                    sources[at] = other
        if not sources:
            return row
        readings = (
            tuple(reading[sources[at]] or None if at in sources else v for at, v in enumerate(row))
            for reading in document.dialect.readings(element)
        )
        return Ambiguous(row, tuple(dict.fromkeys(readings)))


def attribute_of(field: str, keys: Mapping[str, XPath]) -> str | None:
    if field in (NAME, TEXT):
        return None
    return field[1:] if field.startswith("@") else keys[field].attribute


def getter(field: str, keys: Mapping[str, XPath]) -> Getter:
    if field == NAME:
        return _names_of
    if field == TEXT:
        return texts_of
    if attribute := attribute_of(field, keys):
        if attribute in VALUES:
            return partial(values_of, attribute)
        name = attribute.encode()  # or lxml would, for each element
        return lambda _, elements: [element.get(name) for element in elements]
    return _KeyReader(keys[field])


class _KeyReader:
    """Reads a key. Words without children that look alike to it share its value."""

    def __init__(self, key: XPath) -> None:
        self._key = key
        self._of_leaves: dict[tuple[object, ...], FieldValue] = {}

    def __call__(self, document: Document, elements: Sequence[Element]) -> list[FieldValue]:
        path = self._key.shortcut_in(document)
        if path and (tag := path.required_tag):
            return [path.strings(element) if element.tag == tag else () for element in elements]
        read = path.strings if path else lambda element: tuple(self._key.strings(document, element))
        reach, known = self._key.reach, self._of_leaves
        values: list[FieldValue] = []
        if len(known) > _MOST_LEAVES:
            known.clear()
        for element in elements:
            if reach is None or len(element):
                values.append(read(element))
                continue
            text = element.text if reach.reads_own_text else None
            look = document.namespace, element.tag, text, *map(element.get, reach.attributes)
            if look not in known:
                known[look] = read(element)
            values.append(known[look])
        return values


def texts_of(document: Document, elements: Sequence[Element]) -> list[str]:
    """Give `dialect.words_text` of each element, without asking where it is the plain text."""
    dialect = document.dialect
    if dialect.form:
        return list(map(dialect.words_text, elements))

    def text_of(element: Element) -> str:
        if not len(element):
            text = element.text
        elif _local_name(element.tag) not in dialect.word:
            text = etree.tostring(element, method="text", encoding=str, with_tail=False)
        else:
            text = None
        return text if text and text == as_form(text) else dialect.words_text(element)

    return [
        t if (t := e.text) and " " not in t and t.isprintable() and not len(e) else text_of(e)
        for e in elements
    ]


_local_name = Memo[Any, str](lambda tag: tag.rpartition("}")[2]).__getitem__


def values_of(name: str, document: Document, elements: Sequence[Element]) -> list[str | None]:
    read = document.dialect.value
    if document.dialect.declares(name):
        return [read(element, name) for element in elements]
    key, others = name.encode(), STAND_INS[name]
    return [
        each.get(key) or (None if others.isdisjoint(each.keys()) else read(each, name))
        for each in elements
    ]


def _names_of(document: Document, elements: Sequence[Element]) -> list[FieldValue]:
    dialect = document.dialect
    if "w" not in dialect.word:  # then [w] is any word
        names = [strings_of(_names(tag_of(e), document.namespace) or tag_of(e)) for e in elements]
        pairs = zip(names, elements, strict=True)
        return [(*own, "w") if dialect.is_word(element) else tuple(own) for own, element in pairs]
    tags: list[Any] = [element.tag for element in elements]
    return [_names(tag, document.namespace) for tag in tags] if document.namespace else tags


@cache
def _names(tag: str, namespace: str) -> FieldValue:
    """The ways a pattern may name an element. A bare name means the corpus's namespace."""
    if tag.startswith(f"{{{namespace}}}"):
        return tag, tag.rpartition("}")[2]
    return tag if tag.startswith("{") else None
