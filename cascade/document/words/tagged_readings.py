"""A word's readings as an analyser gives them: a lemma, tags in order, and sub-readings.

    "not" adv neg             <w lemma="not" pos="adv" tags="neg" sub='"do" vbdo past'>
        "do" vbdo past

On a word from a lexicon, the value of any other attribute is a tag too, and so is each feature.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from cascade.document.names import XML_NAMESPACE
from cascade.document.nodes import Element
from cascade.document.words.readings import AMBIGUOUS, Reading, as_attributes, escaped, readings_of
from cascade.patterns.features import alternatives, features_in

#: The tags after the part of speech, with spaces between them; and the sub-readings.
TAGS, SUB = "tags", "sub"
#: The lines of text that follow a word in CG-3's stream, and the tags beside its form there.
TEXT_AFTER, WORD_TAGS = "text-after", "word-tags"
#: What follows a word in Apertium's stream, and how the word was spelled there.
BLANK, SPELLING = "blank", "apertium"
#: The [[word-bound blanks]] before a word in Apertium's stream.
BOUND_BLANK = "bound-blank"
#: A word as its stream had it, if that is not how it would be written.
AS_READ = "as-read"
#: On a sentence: the text of the stream before its first word.
TEXT_BEFORE = "text-before"
#: Commands in CG-3's stream, each a line. No rule looks across FLUSH.
FLUSH, IGNORE, RESUME, EXIT = (f"<STREAMCMD:{c}>" for c in ("FLUSH", "IGNORE", "RESUME", "EXIT"))
#: In SPELLING: the sub-readings were written a+b, and b was taken for the main reading.
JOINED = "joined"
#: These say where a word stands or how it was written, and nothing of its analysis.
_NOT_TAGS = frozenset(
    {TEXT_AFTER, WORD_TAGS, BLANK, BOUND_BLANK, AS_READ, SPELLING, "prob"}
    | {"vrt-entities", "vrt-spelling"}
    | {"dephead", "deps", "misc", "rows-before", "rows-after", "token-joined", "pos-default"}
    | {"id", "n", "join", "head", "begin", "start", "end"}
    | {"corresp", "sameAs", "copyOf", "next", "prev", "part", "synch", "facs", "lemmaRef"}
    | {"rend", "rendition", "style", "resp", "cert", "source"}
    | {"cite", "citation-part", "presentation-before", "presentation-after", "antecedent-id"}
    | {xml + name for xml in ("xml:", f"{{{XML_NAMESPACE}}}") for name in ("id", "space", "base")}
)
_LEMMA, _POS, _FEATS = "lemma", "pos", "feats"
_OF_STREAMS = frozenset({_LEMMA, _POS, TAGS})
_REMEMBERED = 1 << 15
_LINE = re.compile(r'"(.*?)"(?:\s+(.*))?')
_NEXT_SUB = re.compile(r' \+ (?=")')
_TAG = re.compile(r"[^ \t]+")
_FEATURE = re.compile(r"\w[\w\[\]]*=[^|,\s]+")

_Attributes: TypeAlias = tuple[tuple[str, str], ...]


class Tagged(NamedTuple):
    #: Empty if the word has none.
    lemma: str
    tags: tuple[str, ...]
    #: The nearest first. They have no sub-readings of their own.
    subs: "tuple[Tagged, ...]" = ()
    #: The place among the word's readings of the one that this was made from, if any.
    origin: int | None = None

    @classmethod
    def parse(cls, line: str) -> "Tagged | None":
        """From `"lemma" tag tag`."""
        found = _LINE.fullmatch(line)
        return cls(found[1], tuple(_TAG.findall(found[2] or ""))) if found else None

    def line(self) -> str:
        return " ".join((f'"{self.lemma}"', *self.tags))


def tagged_readings(word: Element | Mapping[str, str]) -> tuple[Tagged, ...]:
    """The readings of a word, or of its attributes. One with no lemma and no tag has none."""
    return _tagged_readings(_analysis(word))


def changes_for(
    word: Element | Mapping[str, str], readings: Iterable[Tagged]
) -> Mapping[str, str | None]:
    """The attributes to set so that a word has these readings. None is one to remove."""
    return _changes(_analysis(word), tuple(readings))


def take_readings(attributes: dict[str, str]) -> tuple[Tagged, ...]:
    """For a writer: the readings, whose attributes are removed."""
    analysis = _analysis(attributes)
    for name, _ in analysis:
        del attributes[name]
    return _tagged_readings(analysis)


def new_attributes(readings: Sequence[Tagged]) -> dict[str, str]:
    """For a reader: the attributes of a word with just these readings."""
    rows = [_in_order(reading) for reading in readings]
    attributes = {name: value for name, value in as_attributes({}, rows).items() if value}
    if len(rows) > 1 and AMBIGUOUS not in attributes:  # the same reading, several times
        lemma = escaped(readings[0].lemma)
        attributes |= {_LEMMA: ";".join([lemma] * len(rows)), AMBIGUOUS: _LEMMA}
    return {_LEMMA: ""} | attributes if rows else {}


def features_among(tags: str) -> str:
    """The tags of a stream that are spelled as features, such as `Case=Nom`, as a `feats`."""
    return _as_feats([tag for tag in _TAG.findall(tags) if _FEATURE.fullmatch(tag)])


def _analysis(word: Element | Mapping[str, str]) -> _Attributes:
    """The attributes that give tags. Any in which the readings differ is one of them."""
    differing = word.get(AMBIGUOUS, "").split()
    return tuple(
        [item for item in word.items() if item[0] not in _NOT_TAGS or item[0] in differing]
    )


def _rows(analysis: _Attributes) -> list[Reading]:
    """Each reading with all its attributes, those that the readings share too."""
    attributes = dict(analysis)
    differences = readings_of(attributes)
    attributes.pop(AMBIGUOUS, None)
    return [attributes | own for own in differences] if attributes else []


@lru_cache(maxsize=_REMEMBERED)
def _tagged_readings(analysis: _Attributes) -> tuple[Tagged, ...]:
    return tuple(
        Tagged(row.get(_LEMMA, ""), _tags(row), _subs(row), origin)
        for origin, row in enumerate(_rows(analysis))
    )


def _tags(row: Reading) -> tuple[str, ...]:
    if row.keys() <= _OF_STREAMS:
        others = _TAG.findall(row.get(TAGS, ""))
        return (row[_POS], *others) if row.get(_POS) else tuple(others)
    return tuple(tag for _, tag in _homes(row))


def _subs(row: Reading) -> tuple[Tagged, ...]:
    if SUB not in row:
        return ()
    lines = _NEXT_SUB.split(row[SUB]) if row.get(SUB, "").startswith('"') else ()
    return tuple(filter(None, map(Tagged.parse, lines)))


def _homes(row: Reading) -> list[tuple[str, str]]:
    """Each tag, after the name of the attribute that holds it."""
    homes = [(_POS, row[_POS])] if row.get(_POS) else []
    for name, value in row.items():
        holds_subs = name == SUB and value.startswith('"')
        if value and name not in (_LEMMA, _POS, _FEATS, TAGS) and not holds_subs:
            homes.append((name, value))
    for name, values in features_in(row.get(_FEATS, "")):
        if values is None:
            homes.append((_FEATS, name))
        else:
            homes += [(_FEATS, f"{name}={value}") for value in alternatives(values)]
    return homes + [(TAGS, tag) for tag in _TAG.findall(row.get(TAGS, ""))]


@lru_cache(maxsize=_REMEMBERED)
def _changes(analysis: _Attributes, readings: tuple[Tagged, ...]) -> dict[str, str | None]:
    old, before = _rows(analysis), _tagged_readings(analysis)
    rows = []
    for reading in readings:
        if reading.origin is not None and before[reading.origin : reading.origin + 1] == (reading,):
            rows.append(old[reading.origin])
        else:
            rows.append(_edited(old[reading.origin or 0] if old else {}, reading))
    attributes = dict(analysis)
    emptied = {name: "" for name in attributes if name != AMBIGUOUS}
    after = as_attributes(attributes, [emptied | row for row in rows] or [emptied])
    return {name: value for name, value in after.items() if (attributes.get(name) or None) != value}


def _may_be_pos(tag: str) -> bool:
    """Syntactic functions and secondary tags such as weights are not."""
    return not tag.startswith(("@", "<"))


def _in_order(reading: Tagged) -> Reading:
    tags, pos = reading.tags, ""
    if tags and _may_be_pos(tags[0]):
        pos, tags = tags[0], tags[1:]
    subs = " + ".join(sub.line() for sub in reading.subs)
    return {_LEMMA: reading.lemma, _POS: pos, TAGS: " ".join(tags), SUB: subs}


def _edited(row: Reading, reading: Tagged) -> Reading:
    """Tags stay in their attributes. A new one takes the place of one that went, if it can."""
    if row.get(TAGS) and row.keys() <= _OF_STREAMS:
        return _in_order(reading)
    homes, ordered = _homes(row), _in_order(reading)
    names = {name for name, _ in homes}
    if names <= {_POS, TAGS} and (TAGS in names or not any(map(_FEATURE.fullmatch, reading.tags))):
        return ordered
    edited = dict.fromkeys(row, "") | {_LEMMA: reading.lemma, SUB: ordered[SUB]}
    new, features, vacant = list(reading.tags), [], []
    for name, tag in homes:
        if name == TAGS:
            continue
        if tag in new:
            new.remove(tag)
            if name == _FEATS:
                features.append(tag)
            else:
                edited[name] = tag
        elif name != _FEATS:
            vacant.append(name)
    others = []
    for tag in new:
        if (TAGS, tag) in homes:
            others.append(tag)
        elif _FEATURE.fullmatch(tag):
            features.append(tag)
        elif vacant and _may_be_pos(tag):
            edited[vacant.pop(0)] = tag
        else:
            others.append(tag)
    is_same = features == [tag for name, tag in homes if name == _FEATS]
    feats = row.get(_FEATS, "") if is_same else _as_feats(features)
    return edited | {_FEATS: feats, TAGS: " ".join(others)}


def _as_feats(features: list[str]) -> str:
    """In the order that CoNLL-U asks for."""
    values: dict[str, list[str]] = {}
    for feature in sorted(set(features), key=lambda each: each.lower().split("=")):
        name, equals, value = feature.partition("=")
        values.setdefault(name + equals, []).append(value)
    return "|".join(name + ",".join(each) for name, each in values.items())
