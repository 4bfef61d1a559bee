"""One feature of a word: its values in all readings, and setting it."""

from collections.abc import Iterable

from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, readings_of
from cascade.patterns.features import Feature, alternatives, items_in, value_in

FEATS = "feats"


def _joined(values: Iterable[str]) -> str:
    """Several values of one feature, as UD writes them."""
    parts = {part for value in values for part in alternatives(value) if part}
    return ",".join(sorted(parts, key=lambda part: (part.lower(), part)))


def is_ambiguous(word: Element, attribute: str) -> bool:
    return attribute in word.get(AMBIGUOUS, "").split()


def value_in_readings(word: Element, attribute: str, name: str) -> str:
    """All the values that the readings of an ambiguous word give a feature."""
    return _joined(value_in(reading[attribute], name) for reading in readings_of(word))


def with_feature(features: str, name: str, value: str, is_sorted: bool) -> str:
    """An empty value removes it. Unless `is_sorted`, the other items keep their order."""
    items = items_in(features)
    others = [item for item in items if Feature.parse(item).name != name]
    if is_sorted:
        value = _joined([value])
    if not value:
        return "|".join(others)
    new = f"{name}={value}"
    if is_sorted:
        return "|".join(sorted([*others, new], key=str.lower))
    same = [at for at, item in enumerate(items) if Feature.parse(item).name == name]
    later = [at for at, item in enumerate(others) if item.lower() > new.lower()]
    others.insert(next(iter(same or later), len(others)), new)
    return "|".join(others)
