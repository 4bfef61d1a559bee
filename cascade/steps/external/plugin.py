"""Steps that hand a copy of an element to other code, and put the result in its place."""

from collections.abc import Iterable
from typing import Any

from cascade.base.errors import CascadeError
from cascade.document.document import Document
from cascade.document.nodes import Element, Node, copy_without_tail, fingerprint, is_element, owner
from cascade.steps.base import Alternatives, Step, each, marking_last


class Replacing(Step):
    needs_order = True  # other code may keep a state, and may print warnings

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        """Each is an alternative."""
        raise NotImplementedError

    def run(self, document: Document) -> Alternatives:
        # Inner elements first, or their results would go into an element already replaced.
        nodes = self.select.nodes(document, document.root)
        nodes.sort(key=lambda node: -sum(1 for _ in owner(node).iterancestors()))
        return each(document, nodes, self.alternatives)

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        element = self.element(node)
        results = map(copy_without_tail, self.results(document, copy_without_tail(element)))
        before = fingerprint(element)
        for result, is_last in marking_last(results):
            if fingerprint(result) != before:
                document.substitute(element, result)
            yield is_last


class Plugin(Replacing):
    """A step from another package, as `cascade.Step`. Its annotations are its settings."""

    def analyse(self, element: Element) -> Iterable[Element]:
        """Yield what may stand for this copy of a selected element. It is yours to edit.

        One result is a sure step, several are a choice point, and none is a failure.
        """
        raise NotImplementedError

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        result: Any
        try:
            results: Any = self.analyse(copy)
            if results is None or is_element(results):  # its children would pass for results
                raise TypeError("analyse() must yield its element, not return it")
            for result in results:
                if not is_element(result):
                    raise TypeError(f"analyse() yielded {result!r}, which is no lxml element")
                yield result
        except CascadeError:
            raise
        except Exception as error:
            origin = f"{type(self).__module__}.{type(self).__name__}"
            raise CascadeError(f"{origin} failed: {type(error).__name__}: {error}") from error
