"""Finding elements by xml:id while the tree changes, and making up ids for nodes."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from hashlib import sha1
from pathlib import PurePath

from lxml import etree

from cascade.base.errors import Location
from cascade.document.nodes import Element, is_element

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
bearers_of_ids = etree.XPath("descendant-or-self::*[@xml:id]")


class IdIndex:
    """Lists each element that has had an id. A search checks which still have it, in the tree."""

    def __init__(self) -> None:
        self._candidates: dict[str, dict[Element, None]] | None = None

    def forget(self) -> None:
        self._candidates = None

    def note(self, pieces: Iterable[object], known: Iterable[object] = ()) -> None:
        """These may have brought ids, unless they are among the known ones."""
        if self._candidates is None:
            return
        skipped = set(known)
        for piece in pieces:
            if isinstance(piece, Element) and is_element(piece) and piece not in skipped:
                for element in bearers_of_ids(piece):
                    self._candidates.setdefault(_id_of(element), {})[element] = None

    def find(self, root: Element, names: Iterable[str]) -> list[Element]:
        """For each name, the first element in the document that has it."""
        if self._candidates is None:
            self._candidates = {}
            self.note([root])
        found = []
        for name in dict.fromkeys(names):
            bearers = [
                element
                for element in self._candidates.get(name, ())
                if _id_of(element) == name and (element is root or root in element.iterancestors())
            ]
            if len(bearers) > 1:
                bearers.sort(key=_place)
            found += bearers[:1]
        return found


def _id_of(element: Element) -> str:
    return element.get(XML_ID, "").strip(" ")


def _place(element: Element) -> list[int]:
    place = []
    while (parent := element.getparent()) is not None:
        place.append(parent.index(element))
        element = parent
    return place[::-1]


class GeneratedIds:
    """An id is a digest of what tells this unit from all others, and a running number."""

    def __init__(self, start: Location, *unit: object) -> None:
        self._start, self._unit = start, unit
        self._numbers: dict[Hashable, int] = {}

    @cached_property
    def _digest(self) -> str:
        return self._digest_in(str(PurePath(self._start.file or "")))

    @cached_property
    def _portable_digest(self) -> str:
        return self._digest_in(PurePath(self._start.file or "").name)

    def _digest_in(self, file: str) -> str:
        return sha1(ascii((file, self._start.line, self._unit)).encode()).hexdigest()[:16]

    def _number(self, node: Hashable) -> int:
        return self._numbers.setdefault(node, len(self._numbers) + 1)

    def of(self, node: Hashable) -> str:
        return f"d{self._digest}n{self._number(node)}"

    def portable(self) -> str:
        """A fresh id that is the same in whatever folder the file lies."""
        return f"d{self._portable_digest}n{self._number(object())}"

    def fresh(self) -> str:
        return self.of(object())

    def hand_on(self, original: Element, copy: Element) -> None:
        """A copy that will take the original's place keeps the ids of its elements."""
        if self._numbers:
            for old, new in zip(original.iter(), copy.iter(), strict=True):
                if old in self._numbers:
                    self._numbers[new] = self._numbers[old]
