"""The readings of an ambiguous word, in attributes such as pos="DET;PRON" ambiguous="pos"."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from cascade.document.nodes import Element

#: The attribute that names those which hold one value for each reading.
AMBIGUOUS = "ambiguous"
Reading: TypeAlias = dict[str, str]

_ESCAPES = str.maketrans({"%": "%25", ";": "%3B"})
_ESCAPED = re.compile("%(25|3B)")


def readings_of(word: Element | Mapping[str, str]) -> list[Reading]:
    """The attributes in which its readings differ. An unambiguous word has one empty reading."""
    columns = {name: word.get(name, "").split(";") for name in word.get(AMBIGUOUS, "").split()}
    if not columns:
        return [{}]
    count = max(map(len, columns.values()))
    return [
        {name: _unescaped(values[min(at, len(values) - 1)]) for name, values in columns.items()}
        for at in range(count)
    ]


def may_hold_readings(value: str) -> bool:
    """If not, the attribute has this value in every reading of its word."""
    return ";" in value or "%" in value


def described(word: Element | Mapping[str, str]) -> list[str]:
    """A line for each reading, with the values in which they differ. None if it has only one."""
    readings = readings_of(word)
    if len(readings) == 1:
        return []
    return [" ".join(filter(None, reading.values())) or "_" for reading in readings]


def shared(attributes: Mapping[str, str]) -> dict[str, str]:
    """The attributes that are the same in all readings."""
    differing = {AMBIGUOUS, *attributes.get(AMBIGUOUS, "").split()}
    return {name: value for name, value in attributes.items() if name not in differing}


def escaped(value: str) -> str:
    return value.translate(_ESCAPES)


def _unescaped(value: str) -> str:
    if "%" not in value:
        return value
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), value)


def as_attributes(
    word: Element | Mapping[str, str], readings: Sequence[Reading]
) -> dict[str, str | None]:
    """The values that give a word these readings. None is an attribute that it then lacks."""
    names = dict.fromkeys(name for reading in readings for name in reading)
    ambiguous = [name for name in word.get(AMBIGUOUS, "").split() if name not in names]
    attributes: dict[str, str | None] = {}
    for name in names:
        values = [reading.get(name, "") for reading in readings]
        if len(set(values)) == 1:
            attributes[name] = values[0] or None
        else:
            attributes[name] = ";".join(map(escaped, values))
            ambiguous.append(name)
    return attributes | {AMBIGUOUS: " ".join(ambiguous) or None}
