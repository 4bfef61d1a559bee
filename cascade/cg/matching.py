"""Matching a reading against a set that depends on what the rule has met: $$, && and groups."""

from collections.abc import Callable
from typing import TypeAlias

from cascade.cg.grammar import Item, Set
from cascade.cg.masks import Masks
from cascade.cg.states import ReadingAtLevel
from cascade.cg.tags import ANY_LEMMA_OR_FORM, Pattern, Tag, filled, fits, groups_of
from cascade.cg.windows import Window

Place: TypeAlias = tuple[Window, int]
_ANY_OF_A_KIND = (*ANY_LEMMA_OR_FORM, "<.*>")


class Attempt:
    """What a rule has met while it tries one reading. Values are replaced, never changed."""

    __slots__ = ("attached", "extent", "groups", "items", "mark", "members", "reading", "target")

    def __init__(self, window: Window, at: int, reading: int) -> None:
        self.target = self.mark = (window, at)
        self.reading = reading
        #: What each $$ set is bound to, and the members that each && set is, by their bits.
        self.items: dict[Set, Item] = {}
        self.members: dict[Set, dict[int, Set]] = {}
        self.groups: tuple[str, ...] = ()
        #: The word that a test with A has chosen, and which of its readings.
        self.attached: tuple[Place, tuple[int, ...]] | None = None
        #: The places that the tests of a template have been to.
        self.extent: tuple[Place, ...] = ()

    def tags(self, given: Set | None) -> list[Tag]:
        """List the tags of a set, with what it is bound to and with its templates filled."""
        if given is None:
            return []
        if given.kind == "$$":
            return [tag for inner in given.walk() for tag in self.items.get(inner, ())]
        parts = self.members.get(given, {}).values() if given.kind == "&&" else given.parts
        own = [self.filled(tag) for item in given.items for tag in dict.fromkeys(item)]
        return own + [tag for part in parts for tag in self.tags(part)]

    def filled(self, tag: Tag) -> Tag:
        if isinstance(tag, str) or tag.kind != "template":
            return tag
        return filled(tag, self.groups, ["_".join(texts(self.tags(each))) for each in tag.sets])


def texts(tags: list[Tag]) -> list[str]:
    """The tags as a rule writes them."""
    return [tag if isinstance(tag, str) else tag.text for tag in tags if tag]


Matcher: TypeAlias = Callable[[ReadingAtLevel, Attempt], bool]


def number_bindable(wanted: Set, masks: Masks, is_inside: bool = False) -> None:
    """Give a bit to each part of a set that its matcher will ask about."""
    masks.number(wanted)
    if is_inside or not wanted.is_static:
        for item in wanted.items:
            masks.item_bit(item)
        for part in wanted.parts + wanted.excluded:
            number_bindable(part, masks, is_inside or wanted.kind == "$$")


def matcher(wanted: Set, masks: Masks, captures: bool) -> Matcher:
    """If it `captures`, the groups of regular expressions are added to the attempt."""
    bit = masks.bit(wanted)
    if wanted.is_static and not captures:
        return lambda view, _: bool(view.mask & bit)
    if wanted.kind == "$$":
        exact = _same_item(wanted.parts[0], masks, captures)
    elif wanted.kind == "&&":
        exact = _same_member(wanted, masks)
    else:
        parts = [matcher(part, masks, captures) for part in wanted.parts]
        parts += [_item(item, masks) for item in wanted.items]
        exact = _combined(wanted, parts, masks)
    return lambda view, attempt: bool(view.mask & bit) and exact(view, attempt)


def _combined(wanted: Set, parts: list[Matcher], masks: Masks) -> Matcher:
    if wanted.kind != "and":
        return lambda view, attempt: any(part(view, attempt) for part in parts)
    excluded = [matcher(part, masks, False) for part in wanted.excluded]

    def matches(view: ReadingAtLevel, attempt: Attempt) -> bool:
        for part in parts:
            if not part(view, attempt):
                return False
        return not (excluded and any(part(view, attempt) for part in excluded))

    return matches


def _is_list(wanted: Set) -> bool:
    return wanted.kind == "or" and all(map(_is_list, wanted.parts))


def _same_item(wanted: Set, masks: Masks, captures: bool) -> Matcher:
    if not _is_list(wanted):
        parts = [_same_item(part, masks, captures) for part in wanted.parts]
        return _combined(wanted, parts, masks)
    bits = {item: masks.item_bit(item) for item in wanted.all_items()}

    def matches(view: ReadingAtLevel, attempt: Attempt) -> bool:
        if bound := attempt.items.get(wanted):
            if bound in bits:
                return bool(view.mask & bits[bound])
            return all(any(fits(t, tag) for tag in (*view.tags, view.form)) for t in bound)
        for item, bit in bits.items():
            if view.mask & bit:
                attempt.items = {**attempt.items, wanted: _as_met(item, view)}
                return not captures or _item(item, masks)(view, attempt)
        return False

    return matches


def _as_met(item: Item, view: ReadingAtLevel) -> Item:
    """An expression for any lemma, any form or any secondary tag binds to the one that it met."""
    met = list(item)
    for at, tag in enumerate(item):
        if isinstance(tag, Pattern) and tag.kind == "regex" and tag.text in _ANY_OF_A_KIND:
            tags = (*view.tags, view.form)
            met[at] = next((each for each in tags if fits(tag, each)), tag)
    return tuple(met)


def _same_member(wanted: Set, masks: Masks) -> Matcher:
    inner = wanted.parts[0]
    members = {masks.bit(member): member for member in inner.parts}

    def matches(view: ReadingAtLevel, attempt: Attempt) -> bool:
        if wanted not in attempt.members:
            met = {bit: member for bit, member in members.items() if view.mask & bit}
            attempt.members = {**attempt.members, wanted: met}
        return bool(view.mask & sum(attempt.members[wanted]))

    return matches


def _item(item: Item, masks: Masks) -> Matcher:
    bit = masks.item_bit(item)
    patterns = [t for t in item if isinstance(t, Pattern) and t.kind in ("regex", "template")]

    def matches(view: ReadingAtLevel, attempt: Attempt) -> bool:
        if not view.mask & bit:
            return False
        for pattern in patterns:
            wanted = attempt.filled(pattern)
            tag = next((tag for tag in (*view.tags, view.form) if fits(wanted, tag)), None)
            if tag is None:
                return False
            attempt.groups += groups_of(wanted, tag)
        return True

    return matches
