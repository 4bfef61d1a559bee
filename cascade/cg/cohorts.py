"""Words and their readings, as the rules see them."""

from collections.abc import Iterable
from typing import NamedTuple

#: Readings are numbered this far apart, which leaves room for those that rules put between.
SPACING = 1000


class Reading(NamedTuple):
    #: The lemma in its quotes, then the other tags.
    tags: tuple[str, ...]
    sub: "Reading | None" = None
    #: Its place in the output.
    number: int = 0
    #: Whether MAP, ADD and REPLACE pass it by.
    is_closed: bool = False
    #: Which of the readings given it was made from, if any.
    origin: int | None = None
    is_protected: bool = False

    def levels(self) -> list["Reading"]:
        return [self, *self.sub.levels()] if self.sub else [self]

    def at_level(self, level: int) -> "Reading":
        """The sub-reading at this level, or the reading itself if it has none there."""
        levels = self.levels()
        return levels[level] if -len(levels) <= level < len(levels) else self

    def with_level(self, level: int, new: "Reading") -> "Reading":
        """A negative level counts from the deepest."""
        if level < 0:
            level += len(self.levels())
        if level == 0 or self.sub is None:
            return new
        return self._replace(sub=self.sub.with_level(level - 1, new))


class Cohort(NamedTuple):
    #: As a tag: "<form>", with the quotes.
    form: str
    readings: tuple[Reading, ...]
    #: The text between this word and the next.
    text: str = ""
    #: Tags of the word itself, apart from its readings.
    tags: tuple[str, ...] = ()
    #: Whether a line of the text after it matches TEXT-DELIMITERS.
    ends_window: bool = False
    #: The readings that rules have removed, if the grammar has a use for them.
    deleted: tuple[Reading, ...] = ()


def is_form(tag: str) -> bool:
    return tag.startswith('"<') and tag.endswith('>"')


def is_lemma(tag: str) -> bool:
    return len(tag) > 1 and tag[0] == tag[-1] == '"' and not is_form(tag)


def with_mappings(reading: Reading, added: Iterable[str], prefix: str) -> list[Reading]:
    """A reading holds one mapping tag, so it is copied for each of the others."""
    plain = tuple(tag for tag in reading.tags if not tag.startswith(prefix))
    mappings = [*added, *(tag for tag in reading.tags if tag.startswith(prefix))]
    if not mappings:
        return [reading]
    *others, last = mappings
    copies = [
        Reading((*plain, tag), reading.sub, reading.number - len(others) + at, *reading[3:])
        for at, tag in enumerate(others)
        if tag != last
    ]
    return [reading._replace(tags=(*plain, last)), *copies]


def opened(cohort: Cohort, prefix: str) -> Cohort:
    """The cohort as rules meet it. One with no reading gets an empty one, to match its form."""
    if not cohort.readings:
        return cohort._replace(readings=(Reading(()),))
    if not any(prefix in "".join(reading.tags) for reading in cohort.readings):
        return cohort
    readings, copies = [], []
    for reading in cohort.readings:
        if mappings := [tag for tag in reading.tags if tag.startswith(prefix)]:
            plain = tuple(tag for tag in reading.tags if tag not in mappings)
            closed = reading._replace(tags=plain, is_closed=True)
            reading, *more = with_mappings(closed, mappings, prefix)
            copies += more
        readings.append(reading)
    in_order = sorted(readings + copies, key=lambda reading: reading.number)
    return cohort._replace(readings=tuple(in_order))


def merged(cohort: Cohort, prefix: str) -> Cohort:
    """The cohort as it is given back: readings that differ only in mapping tags are one."""
    first = cohort.readings[0].tags
    if len(cohort.readings) == 1 and first and prefix not in "".join(first[:-1]):
        return cohort
    alike: dict[tuple[frozenset[str], ...], list[Reading]] = {}
    for reading in cohort.readings:
        if reading.tags:
            plain = frozenset([tag for tag in reading.tags if not tag.startswith(prefix)])
            below = [frozenset(sub.tags) for sub in reading.levels()[1:]]
            alike.setdefault((plain, *below), []).append(reading)
    readings = []
    for group in alike.values():
        tags = [tag for tag in group[0].tags if not tag.startswith(prefix)]
        tags += dict.fromkeys(tag for r in group for tag in r.tags if tag.startswith(prefix))
        readings.append(Reading(tuple(tags), *group[0][1:]))
    readings.sort(key=lambda reading: reading.number)
    return Cohort(cohort.form, tuple(readings), *cohort[2:])
