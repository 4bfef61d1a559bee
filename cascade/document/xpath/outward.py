"""Noticing a path that looks for something outside its unit, where XPath finds nothing."""

from collections.abc import Iterator

from cascade.base.errors import Location, log, shortened
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node
from cascade.document.xpath_syntax import Lexeme

#: In a journal's tally, it takes the place of a query's number.
OUTWARD_PATHS = -1
_UPWARD = ("parent", "ancestor", "ancestor-or-self")
_AWAY = ("parent", "ancestor", "preceding", "preceding-sibling", "following", "following-sibling")
_OUTSIDE, _INSIDE = "outside", "inside"


class OutwardPath:
    """An XPath of a query that may lead out of a unit. It counts whether it does."""

    def __init__(self, text: str, lexemes: list[Lexeme], location: Location) -> None:
        self._name = f"{location}: the XPath '{shortened(text, 80)}'"
        #: The elements that it asks for above a node, or from the top.
        self._names = {*names_upward(lexemes), *_names_from_top(lexemes)}
        self._leaves_its_start = _leaves_its_start(lexemes)

    def __bool__(self) -> bool:
        return bool(self._names) or self._leaves_its_start

    def note(self, document: Document, context: Node) -> None:
        """Count one evaluation."""
        if not document.has_outside:
            return
        around = {each.name for each in document.enclosing(document.root)} if self._names else ()
        for name in self._names.intersection(around):
            if next(document.root.iter(f"{{*}}{name}"), None) is None:
                self._count(document, f"asks for <{name}>, which is", _OUTSIDE)
                return
        if self._leaves_its_start:
            self._count(document, "leads", _OUTSIDE if context is document.root else _INSIDE)

    def _count(self, document: Document, fault: str, where: str) -> None:
        tally, key = document.journal.tally, (OUTWARD_PATHS, f"{self._name} {fault}", where)
        tally[key] = tally.get(key, 0) + 1


def warn_of_outward_paths(tally: Tally) -> None:
    """Warn of each path that never had anything to find inside its units."""
    for fault, places in tally.items():
        if not places[_INSIDE]:
            log.warning(
                "%s outside the unit, where it finds nothing; enclosing('div', 'n') gives an"
                " attribute of an element around the unit, or choose a larger unit",
                fault,
            )


def _begins_path(lexemes: list[Lexeme], at: int) -> bool:
    before = lexemes[at - 1] if at else None
    return before is None or (before.role == "mark" and before.text not in ")]/@::")


def names_upward(lexemes: list[Lexeme]) -> Iterator[str]:
    """List the local names that an XPath tests on the axes `parent` and `ancestor`."""
    for axis, element in zip(lexemes, lexemes[2:], strict=False):
        if axis.role == "axis" and axis.text in _UPWARD and element.role == "element":
            yield element.text.rpartition(":")[2]


def _names_from_top(lexemes: list[Lexeme]) -> Iterator[str]:
    """List the local names with which its absolute paths begin."""
    for at, lexeme in enumerate(lexemes):
        if lexeme.text == "/" and _begins_path(lexemes, at):
            first = next((each for each in lexemes[at:] if each.text != "/"), lexeme)
            if first.role == "element":
                yield first.text.rpartition(":")[2]


def _leaves_its_start(lexemes: list[Lexeme]) -> bool:
    """Whether a path outside all predicates begins with a step up or aside."""
    depth = 0
    for at, (role, text, _) in enumerate(lexemes):
        depth += (text == "[") - (text == "]")
        is_away = text == ".." or (role == "axis" and text in _AWAY)
        if is_away and not depth and _begins_path(lexemes, at):
            return True
    return False
