"""The children of one element, kept between steps with what was read from them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from cascade.document.nodes import Element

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
        #: Who has read the children, the value of each, and the wrappers that have come since.
        self.reader: object = None
        self.values: dict[Element, Any] = {}
        self.unread: list[Element] = []

    def regroup(self, elements: list[Element], wrappers: list[Element]) -> None:
        """Note that stretches of the children have been wrapped, which changes no child."""
        self.elements = elements
        self.unread += wrappers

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
        if listing.reader is not reader:
            listing.reader, listing.values = reader, {}
            listing.unread = [*(listing.elements or ())]
        unread += listing.unread
    if unread:
        values = iter(read(unread))
        for listing in listings:
            if listing.unread:
                listing.values.update(zip(listing.unread, values))  # noqa: B905 (`values` goes on)
                listing.unread = []
