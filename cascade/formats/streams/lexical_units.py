"""One word of Apertium's stream, which it calls a lexical unit: ^form/lemma<tag><tag>/lemma<tag>$.

Readings are those that CG-3 sees in it: of a+b the last is the main one, and the invariable
part of a multiword (take<vblex># out) belongs to the lemma. In a bilingual stream the first
field has tags too, which are those of the word itself.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from cascade.document.words.tagged_readings import JOINED, Tagged
from cascade.formats.streams.cohorts import as_stored, without_origins

_FIELD = re.compile(r"(?:^|/)((?:\\.|<[^<>]*>|[^\\/])*+)")
_PART = re.compile(r"((?:\\.|[^\\<])*+)((?:<(?:\\.|[^\\<>])+>)*+)(#(?:\\.|[^\\+<])*+)?(\+|$)")
_TAG = re.compile(r"<((?:\\.|[^\\<>])+)>")
_ESCAPED, _RESERVED = re.compile(r"\\(.)"), re.compile(r"[\\^$/<>@\[\]{}]")
_RESERVED_IN_TAG = re.compile(r"[\\^$<>]")
#: Most units are of this kind, which can be spelled in only one way.
_SIMPLE = re.compile(r"[^\\/<>@\[\]{}]++(?:/[^\\/<>@\[\]{}#]++(?:<[^\\<>\s]++>)*+)++")
#: The values of SPELLING. Without it a word is as lt-proc writes it, with # after the tags.
_NO_FORM, _IN_LEMMA = "no-form", "#-in-lemma"


class Unit(NamedTuple):
    form: str
    #: Those of the word itself, with spaces between them.
    tags: str
    readings: tuple[Tagged, ...]
    spelling: str


def escaped(text: str, reserved: re.Pattern[str] = _RESERVED) -> str:
    """Put a backslash before each of the stream's marks."""
    return text if text.isalnum() else reserved.sub(r"\\\g<0>", text)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text


def _parts(field: str) -> list[re.Match[str]]:
    """Find the parts of a+b. A field that is not lemma<tag> has none."""
    parts, at = [], 0
    while found := _PART.match(field, at):
        parts.append(found)
        if not found[4]:
            return parts
        at = found.end()
    return []


def _level(part: re.Match[str]) -> Tagged:
    tags = tuple(map(_unescaped, _TAG.findall(part[2])))
    return Tagged(_unescaped(part[1] + (part[3] or "")), tags)


@lru_cache(maxsize=1 << 14)
def _reading(field: str) -> Tagged | None:
    levels = [_level(part) for part in reversed(_parts(field))]
    return levels[0]._replace(subs=tuple(levels[1:])) if levels else None


def parse(text: str) -> Unit | None:
    """Read what stands between ^ and $. It is None if a reading is not lemma<tag>."""
    first, *fields = _FIELD.findall(text)
    spelling = [] if fields else [_NO_FORM]  # a tagger leaves out the form
    readings = tuple(filter(None, map(_reading, fields or [first])))
    if len(readings) < len(fields or [first]):
        return None
    form, tags = _unescaped(first), ""
    if not fields:
        form = readings[0].lemma
    elif "<" in first and _TAG.search(_ESCAPED.sub("", first)):
        if not (source := [_level(part) for part in _parts(first)]):
            return None
        form = "+".join(level.lemma for level in source)
        tags = " ".join(tag for level in source for tag in level.tags)
    if "#" in text and any(_has_queue_in_lemma(field) for field in fields or [first]):
        spelling.append(_IN_LEMMA)
    if "+" in text and any(each.subs for each in readings):
        spelling.append(JOINED)
    return Unit(form, tags, readings, " ".join(spelling))


def _has_queue_in_lemma(field: str) -> bool:
    return any(part[2] and "#" in part[1][1:] for part in _parts(field))


def is_usual(text: str, unit: Unit) -> bool:
    """Whether a unit is written as this text without that being remembered."""
    if _SIMPLE.fullmatch(text):
        return True
    has_lemmas = all(each.lemma for each in unit.readings)
    return has_lemmas and spelled(unit._replace(readings=as_stored(unit.readings))) == text


class _Escapes(NamedTuple):
    """How a unit spelled its lemmas and tags. A lemma has a part on each side of the tags."""

    lemmas: Mapping[str, tuple[str, str]] = {}
    tags: Mapping[str, str] = {}


def _tags_text(tags: tuple[str, ...], known: Mapping[str, str]) -> str:
    texts = (known.get(tag) or escaped(tag, _RESERVED_IN_TAG) for tag in tags)
    return "".join(f"<{text}>" for text in texts)


def _field(reading: Tagged, spelling: str, known: _Escapes) -> str:
    parts = []
    for part in (*reversed(reading.subs), reading):
        lemma, queue = escaped(part.lemma), ""
        if part.lemma in known.lemmas:
            lemma, queue = known.lemmas[part.lemma]
        elif part.tags and _IN_LEMMA not in spelling and (at := lemma.find("#", 1)) > 0:
            lemma, queue = lemma[:at], lemma[at:].replace("+", "\\+")
        parts.append(lemma + _tags_text(part.tags, known.tags) + queue)
    return "+".join(parts).replace("\n", " ")


def _first_field(unit: Unit) -> str:
    form = escaped(unit.form).replace("\n", " ")
    return form + _tags_text(tuple(unit.tags.split()), {}) if unit.tags else form


def _joined(unit: Unit, first: str, fields: list[str]) -> str:
    fields = fields or [f"*{escaped(unit.form)}"]
    if _NO_FORM in unit.spelling and len(fields) == 1:  # the first of several would be the form
        return fields[0]
    return "/".join([first, *fields])


@lru_cache(maxsize=1 << 14)
def spelled(unit: Unit) -> str:
    """Write what stands between ^ and $."""
    fields = [_field(each, unit.spelling, _Escapes()) for each in unit.readings]
    return _joined(unit, _first_field(unit), fields)


@lru_cache(maxsize=1 << 14)
def respelled(unit: Unit, text: str) -> str:
    """Write a unit that was read as this text, so that only the differences show."""
    old = parse(text)
    assert old
    stored, unit = as_stored(old.readings), unit._replace(readings=without_origins(unit.readings))
    if unit == old._replace(readings=stored):
        return text
    first, *fields = _FIELD.findall(text)
    is_same_word = fields and (unit.form, unit.tags) == (old.form, old.tags)
    fields = fields or [first]
    parts = [part for field in reversed(fields) for part in _parts(field)]
    known = _Escapes(
        {_level(part).lemma: (part[1], part[3] or "") for part in parts},
        {_unescaped(tag): tag for part in parts for tag in _TAG.findall(part[2])},
    )
    kept = dict(zip(reversed(stored), reversed(fields), strict=True))
    fields = [kept.get(each) or _field(each, unit.spelling, known) for each in unit.readings]
    return _joined(unit, first if is_same_word else _first_field(unit), fields)
