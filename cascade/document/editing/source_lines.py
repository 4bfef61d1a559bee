"""The line of the file on which each element stood, or on which its text did."""

from collections.abc import Callable

from lxml import etree

from cascade.document.nodes import Element


class SourceLines:
    """Lines count from 1 at the start of the unit. A new element stands where its content did."""

    def __init__(
        self, parsed: dict[Element, int] | None = None, of_root: Callable[[], int] = lambda: 1
    ) -> None:
        """`parsed` replaces the parser's own lines. `of_root` is asked if the root has none."""
        self.parsed, self._of_root = parsed, of_root
        self._counted: dict[Element, int] = {}

    def line_of(self, element: Element) -> int:
        first = element
        while not (line := self._known(first)) and len(first) and not (first.text or "").strip():
            first = first[0]
        if line:
            return line
        ancestors = [element, *element.iterancestors()]
        self._count(next(filter(self._known, ancestors), ancestors[-1]))
        return self._counted[first]

    def _known(self, element: Element) -> int | None:
        line = element.sourceline if self.parsed is None else self.parsed.get(element)
        return line or self._counted.get(element)

    def _count(self, top: Element) -> None:
        """Give all the new elements in one their lines, by the line breaks in the text."""
        line = self._known(top) or self._of_root()
        for event, node in etree.iterwalk(top, ("start", "end", "comment", "pi")):
            if event != "end":
                if known := self._known(node):
                    line = known
                else:
                    self._counted[node] = line
                line += (node.text or "").count("\n")
            if event != "start":
                line += (node.tail or "").count("\n")
