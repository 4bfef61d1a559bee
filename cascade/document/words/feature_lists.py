"""Lists such as `Case=Nom|Number=Sing`, which CoNLL-U has in FEATS and MISC."""

from collections.abc import Iterable
from functools import lru_cache

from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, readings_of

FEATS = "feats"


def _items(features: str) -> list[str]:
    return [] if features in ("", "_") else features.split("|")


def _name(item: str) -> str:
    return item.partition("=")[0]


def _joined(values: Iterable[str]) -> str:
    """Several values of one feature, as UD writes them."""
    parts = {part for value in values for part in value.split(",") if part}
    return ",".join(sorted(parts, key=lambda part: (part.lower(), part)))


@lru_cache(maxsize=1 << 14)
def value_in(features: str, name: str) -> str:
    """Empty if it is not there. An item without `=` is its own value."""
    for item in _items(features):
        if _name(item) == name:
            return item.split("=", 1)[-1]
    return ""


def is_ambiguous(word: Element, attribute: str) -> bool:
    return attribute in word.get(AMBIGUOUS, "").split()


def value_in_readings(word: Element, attribute: str, name: str) -> str:
    """All the values that the readings of an ambiguous word give a feature."""
    return _joined(value_in(reading[attribute], name) for reading in readings_of(word))


def with_feature(features: str, name: str, value: str, is_sorted: bool) -> str:
    """An empty value removes it. Unless `is_sorted`, the other items keep their order."""
    items = _items(features)
    others = [item for item in items if _name(item) != name]
    if is_sorted:
        value = _joined([value])
    if not value:
        return "|".join(others)
    new = f"{name}={value}"
    if is_sorted:
        return "|".join(sorted([*others, new], key=str.lower))
    same = [at for at, item in enumerate(items) if _name(item) == name]
    later = [at for at, item in enumerate(others) if item.lower() > new.lower()]
    others.insert(next(iter(same or later), len(others)), new)
    return "|".join(others)
