"""The children of one element, kept between steps with what was read from them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias, TypeVar

from cascade.document.nodes import Element

C = TypeVar("C")
V = TypeVar("V")
#: It gives a value for each element, which depends only on that element and its content.
Reader: TypeAlias = Callable[[C, Sequence[Element]], Iterable[V]]


class Listing:
    __slots__ = ("_read", "_wrappers", "elements", "parent")

    def __init__(self, parent: Element) -> None:
        self.parent = parent
        children = list(parent.iterchildren("*"))
        texts = {parent.text, *[child.tail for child in children]}
        is_plain = len(children) == len(parent) and all(not t or t.isspace() for t in texts)
        #: The children, if they are all elements with nothing but white space between them.
        self.elements = children if is_plain else None
        #: All that have been put around children, in that order.
        self._wrappers: list[Element] = []
        #: For each reader: its values, and how many wrappers there were when it last read.
        self._read: dict[Reader[Any, Any], tuple[dict[Element, Any], int]] = {}

    def values(self, read: Reader[C, V], context: C) -> Iterable[V]:
        """What `read` gives for the children. It is asked about each only once."""
        elements = self.elements or []
        if read not in self._read:
            values = list(read(context, elements))
            self._read[read] = dict(zip(elements, values)), len(self._wrappers)  # noqa: B905
            return values
        known, count = self._read[read]
        if unread := self._wrappers[count:]:
            known.update(zip(unread, read(context, unread)))  # noqa: B905 (a keyword is slow here)
            self._read[read] = known, len(self._wrappers)
        return map(known.__getitem__, elements)

    def regroup(self, elements: list[Element], wrappers: list[Element]) -> None:
        """Stretches of the children have been wrapped, which changes nothing inside any child."""
        self.elements = elements
        self._wrappers += wrappers

    def forget_values(self) -> None:
        self._read = {}
