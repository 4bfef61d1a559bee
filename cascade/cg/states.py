"""A cohort with all that rules ask about it, worked out once for all its occurrences."""

from typing import NamedTuple

from cascade.base.memo import Memo
from cascade.cg.cohorts import Cohort, Reading
from cascade.cg.grammar import ALL_LEVELS
from cascade.cg.index import Index
from cascade.cg.masks import MOST_REMEMBERED, Masks
from cascade.cg.tags import END, value_of


class ReadingAtLevel(NamedTuple):
    """One reading at one level."""

    #: Which of the cohort's readings it is.
    place: int
    mask: int
    tags: tuple[str, ...]
    form: str


class State:
    __slots__ = ("allowed", "cohort", "every", "is_last", "levels", "masks", "own", "some")

    def __init__(self, cohort: Cohort, is_last: bool, masks: list[int], own: int) -> None:
        self.cohort, self.is_last, self.masks = cohort, is_last, masks
        #: The sets that the word's own tags match, that some reading does, and that every one does.
        self.own = own
        some, every = own, masks[0]
        for mask in masks:
            some |= mask
            every &= mask
        self.some, self.every = some, every
        self.allowed: list[int] = []
        self.levels: dict[int, list[ReadingAtLevel]] = {}


class States:
    def __init__(self, masks: Masks, index: Index) -> None:
        self._masks, self._index = masks, index
        self._known = Memo(self._state, MOST_REMEMBERED)

    def of(self, cohort: Cohort, is_last: bool = False) -> State:
        return self._known[cohort, is_last]

    def with_deleted(self, state: State) -> State:
        """The cohort as a test with D sees it."""
        cohort = state.cohort
        readings = cohort.readings + cohort.deleted
        return self.of(cohort._replace(readings=readings, deleted=()), state.is_last)

    def _state(self, key: tuple[Cohort, bool]) -> State:
        cohort, is_last = key
        readings = cohort.readings or (Reading(()),)
        masks = self._masks_of(cohort, is_last, [reading.tags for reading in readings])
        own = self._masks_of(cohort, False, [cohort.tags])[0] if cohort.tags else 0
        state = State(cohort, is_last, masks, own)
        has_subreadings = any(reading.sub for reading in readings)
        state.allowed = self._index.allowed(state.some, state.every, has_subreadings)
        return state

    def views(self, state: State, level: int) -> list[ReadingAtLevel]:
        """The readings that have this level."""
        if (views := state.levels.get(level)) is None:
            cohort = state.cohort
            found = {
                place: tags
                for place, reading in enumerate(cohort.readings)
                if (tags := _tags_at(reading, level)) is not None
            }
            masks = state.masks
            if level != 0:
                is_last = state.is_last and level == ALL_LEVELS
                masks = self._masks_of(cohort, is_last, list(found.values()))
            views = state.levels[level] = [
                ReadingAtLevel(place, mask, tags, cohort.form)
                for (place, tags), mask in zip(found.items(), masks, strict=False)
            ]
        return views

    def _masks_of(self, cohort: Cohort, is_last: bool, rows: list[tuple[str, ...]]) -> list[int]:
        masks = self._masks
        shared = masks.always | masks.of_tags((cohort.form, END) if is_last else (cohort.form,))
        if cohort.text:
            shared |= masks.of_text(cohort.text)
        if not masks.has_extremes:
            return [masks.settled(shared | masks.of_tags(tags)) for tags in rows]
        numeric = (tag for reading in cohort.readings for tag in reading.tags if tag[:1] == "<")
        rivals = [value for tag in numeric if (value := value_of(tag))]
        return [
            masks.settled(shared | masks.of_tags(tags) | masks.of_extremes(tags, rivals))
            for tags in rows
        ]


def _tags_at(reading: Reading, level: int) -> tuple[str, ...] | None:
    if level == 0:
        return reading.tags
    levels = reading.levels()
    if level == ALL_LEVELS:
        return tuple(tag for each in levels for tag in each.tags)
    if reading.sub and -len(levels) <= level < len(levels):
        return levels[level].tags
    return None
