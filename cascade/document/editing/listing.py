"""The children of one element, kept between steps with what was read from them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any

from cascade.document.nodes import Element, New

_ONLY_ELEMENTS = {Element}  # lxml has subclasses for comments and the like


class Listing:
    __slots__ = ("elements", "parent", "reader", "unread", "values")

    def __init__(self, parent: Element) -> None:
        self.parent = parent
        children = parent[:]
        text = "".join(filter(None, {parent.text, *[child.tail for child in children]}))
        is_plain = not text.strip() and _ONLY_ELEMENTS.issuperset(map(type, children))
        #: The children, if they are all elements with nothing but white space between them.
        self.elements = children if is_plain else None
        #: Who has read the children, and the value of each.
        self.reader: object = None
        self.values: list[Any] = []
        #: The places of the wrappers that have come since, whose values are still None.
        self.unread: list[int] = []

    def regroup(self, elements: list[Element], spans: list[tuple[int, int, New]]) -> None:
        """Note that stretches of the children have been wrapped, which changes no child."""
        self.elements = elements
        if self.reader is None or self.unread:
            self.forget_values()
            return
        old, unread, values, done = self.values, self.unread, [], 0
        for start, end, _ in spans:
            if start < done:  # one wrapper in another is too rare to be worth following
                self.forget_values()
                return
            values += old[done:start]
            unread.append(len(values))
            values.append(None)
            done = end
        values += old[done:]
        self.values = values

    def forget_values(self) -> None:
        self.reader = None


def update_values(
    listings: Sequence[Listing], reader: object, read: Callable[[list[Element]], Iterable[object]]
) -> None:
    """Give every child in the listings its value, reading at once all that `reader` has not read.

    A value must depend only on its element and on what is inside that.
    """
    unread: list[Element] = []
    for listing in listings:
        if elements := listing.elements:
            if listing.reader is not reader:
                unread += elements
            elif listing.unread:
                unread += map(elements.__getitem__, listing.unread)
    values = iter(read(unread) if unread else ())
    for listing in listings:
        if listing.reader is not reader:
            listing.values = [*islice(values, len(listing.elements or ()))]
            listing.reader, listing.unread = reader, []
        elif listing.unread:
            known = listing.values
            for place in listing.unread:
                known[place] = next(values)
            listing.unread = []
