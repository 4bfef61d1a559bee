"""Reading lists such as `Case=Acc,Nom|Number=Sing`, which CoNLL-U has in FEATS and MISC."""

from functools import lru_cache
from typing import NamedTuple


class Feature(NamedTuple):
    name: str
    #: All that follows `=`, such as `Acc,Nom`. None for an item without `=`.
    value: str | None

    @classmethod
    def parse(cls, item: str) -> "Feature":
        name, has_value, value = item.partition("=")
        return cls(name.strip(), value.strip() if has_value else None)


def items_in(features: str) -> list[str]:
    """The items as they are written."""
    return [] if features in ("", "_") else features.split("|")


@lru_cache(maxsize=1 << 14)
def features_in(features: str) -> tuple[Feature, ...]:
    return tuple(Feature.parse(item) for item in items_in(features) if item.strip())


@lru_cache(maxsize=1 << 14)
def value_in(features: str, name: str) -> str:
    """Empty if it is not there. An item without `=` is its own value."""
    for feature in features_in(features):
        if feature.name == name:
            return name if feature.value is None else feature.value
    return ""


def alternatives(value: str) -> list[str]:
    """`Acc,Nom` as `Acc` and `Nom`."""
    return [each.strip() for each in value.split(",")]
