"""Noticing a path that looks for something outside its unit, where XPath finds nothing."""

from collections.abc import Iterator
from itertools import islice

from cascade.base.errors import Location, log, shortened
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.nodes import Node, owner
from cascade.document.xpath_syntax import Lexeme

#: In a journal's tally, it takes the place of a query's number.
OUTWARD_PATHS = -1
_UPWARD = ("parent", "ancestor", "ancestor-or-self")
_AWAY = ("parent", "ancestor", "preceding", "preceding-sibling", "following", "following-sibling")
#: Counted for an evaluation that stays in its unit. For any other, the call to suggest is counted.
_INSIDE = "inside"


class OutwardPath:
    """An XPath of a query that may lead out of a unit. It counts whether it does."""

    def __init__(self, text: str, lexemes: list[Lexeme], location: Location) -> None:
        self._name = f"{location}: the XPath '{shortened(text, 80)}'"
        #: The elements that it asks for above a node, or from the top.
        self._names = {*names_upward(lexemes), *_names_from_top(lexemes)}
        self._calls = {name: _call_for(name, lexemes) for name in self._names}
        self._levels = max(_levels_climbed(lexemes), default=0)

    def __bool__(self) -> bool:
        return bool(self._names) or self._levels > 0

    def note(self, document: Document, context: Node) -> None:
        """Count one evaluation."""
        if not document.has_outside:
            return
        around = {each.name for each in document.enclosing(document.root)} if self._names else ()
        for name in sorted(self._names.intersection(around)):
            if next(document.root.iter(f"{{*}}{name}"), None) is None:
                self._count(document, f"asks for <{name}>, which is", self._calls[name])
                return
        if self._levels:
            is_inside = context is not document.root and _is_as_deep(context, self._levels)
            self._count(document, "leads", _INSIDE if is_inside else "enclosing('div', 'n')")

    def _count(self, document: Document, fault: str, where: str) -> None:
        document.journal.count(OUTWARD_PATHS, f"{self._name} {fault}", where)


def warn_of_outward_paths(tally: Tally) -> None:
    """Warn of each path that never had anything to find inside its units."""
    for fault, places in tally.items():
        if not places[_INSIDE]:
            log.warning(
                "%s outside the unit, where it finds nothing; %s gives an"
                " attribute of an element around the unit, or choose a larger unit",
                fault,
                next(iter(places)),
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


def _outside_predicates(lexemes: list[Lexeme]) -> list[Lexeme]:
    kept, depth = [], 0
    for lexeme in lexemes:
        depth += lexeme.text == "["
        kept += [] if depth else [lexeme]
        depth -= lexeme.text == "]"
    return kept


def _call_for(name: str, lexemes: list[Lexeme]) -> str:
    """Write a call of enclosing() for an element, with the attribute that the XPath takes of it."""
    for path in (_outside_predicates(lexemes), lexemes):
        for element, mark, at, attribute in zip(path, path[1:], path[2:], path[3:], strict=False):
            is_taken = mark.text in ("/", "[") and at.text == "@" and attribute.text != "*"
            if is_taken and element.text.rpartition(":")[2] == name:
                return f"enclosing('{name}', '{attribute.text}')"
    return f"enclosing('{name}', 'n')"


def _levels_climbed(lexemes: list[Lexeme]) -> Iterator[int]:
    """For each path outside predicates, count the ancestors that its first steps need."""
    path = _outside_predicates(lexemes)
    for start in range(len(path)):
        if _begins_path(path, start):
            levels, at = 0, start
            while at + 2 < len(path) and path[at].text in (".", "..") and path[at + 1].text == "/":
                levels, at = levels + (path[at].text == ".."), at + 2
            role, text, _ = path[at]
            yield levels + (text == ".." or (role == "axis" and text in _AWAY))


def _is_as_deep(node: Node, levels: int) -> bool:
    """Whether a node other than the root has at least so many elements around it."""
    if levels == 1:
        return True
    element = owner(node)
    return (element is not node) + len(list(islice(element.iterancestors(), levels))) >= levels
