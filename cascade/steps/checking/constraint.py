"""<constraint>: checks the selected nodes, or inserts what they lack."""

from typing import Literal

from cascade.base.errors import CascadeError, Problem, shortened
from cascade.document.document import Document
from cascade.document.nodes import Element, Node, describe, string_value
from cascade.document.xpath.expression import XPath
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.query.templates import Template
from cascade.query.vocabulary import Vocabulary
from cascade.steps.base import LAST, Alternatives, Step, marking_last
from cascade.steps.checking.targets import Allowed, Children, Target


class Constraint(Step, Vocabulary, tag="constraint"):
    """Validates the selected nodes, or inserts an allowed value."""

    when: XPath | None
    on: Literal["run", "edit", "accept"] = default("run")
    mode: Literal["validate", "insert"] = default("validate")
    target: Target | None
    values: XPath | None
    tokens: str | None
    test: XPath | None
    content: str | None
    on_violation: Literal["report", "backtrack"] = default("report")
    message: Template | None
    backtrack: Literal["no", "yes", "optional"] = default("no")

    def prepare(self, source: Source) -> None:
        self._check_settings()
        scope = self.make_scope(source)
        if self.content is not None:
            self._matcher = self.matcher_of(self.content, scope, source)
            self._reader = self.make_reader(self._matcher, source)
        if self.tokens is not None:
            self._matcher = self.matcher_of(self.tokens, scope, source)

    def _check_settings(self) -> None:
        if (self.target is None) != (self.values is None):
            raise CascadeError("target and values go together")
        if self.tokens is not None and self.values is None:
            raise CascadeError("tokens chooses among the tokens of values, so it needs values")
        if sum(way is not None for way in (self.target, self.test, self.content)) != 1:
            raise CascadeError("a constraint has one of these: test, content, or target and values")
        if self.mode == "validate":
            if self.backtrack != "no":
                raise CascadeError(
                    'backtrack is for mode="insert"; a validation has on-violation="backtrack"'
                )
        elif self.target is None:
            raise CascadeError('mode="insert" needs target and values')
        elif isinstance(self.target, Children):
            raise CascadeError('target="children" can only validate; to insert, write "child"')
        elif self.on_violation != "report":
            raise CascadeError('on-violation is for validation; an insertion has backtrack="yes"')

    @property
    def is_in_flow(self) -> bool:
        return self.on == "run"

    def applies_to(self, document: Document, node: Node) -> bool:
        return self.when is None or self.when.holds(document, node)

    def allowed(self, document: Document, node: Node) -> list[Allowed]:
        if self.target is None or self.values is None:
            return []
        if self.tokens is None:
            return self.target.allowed(self.values.values(document, node))
        split = self.tokenizer.tokenizer.split
        tokens = (token for text in self.values.strings(document, node) for token in split(text))
        return self.target.allowed([t for t in tokens if self._matcher.matches_whole([t])])

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        if not self.applies_to(document, node):
            yield LAST
        elif self.target and self.mode == "insert":
            yield from self._insert(document, self.element(node), self.target)
        elif self.is_satisfied(document, node):
            yield LAST
        elif self.on_violation == "report":
            document.report(Problem(*document.locate(node), self.complaint(document, node)))
            yield LAST
        else:
            document.journal.why_failed = self.complaint(document, node)

    def is_satisfied(self, document: Document, node: Node) -> bool:
        document.journal.checked = True
        if self.test:
            return self.test.holds(document, node)
        element = self.element(node)
        if self.target:
            return self.target.holds(document, element, self.allowed(document, node))
        items = self._reader.items(self._reader.content(document, element))
        return self._matcher.matches_whole(items)

    def complaint(self, document: Document, node: Node) -> str:
        if self.message:
            return self.message.fill(document, node)
        if self.test:
            fault = f"fails the test {self.test.text}"
        elif self.target:
            labels = ", ".join(value.label for value in self.allowed(document, node))
            fault = f"needs as its {self.target.written} one of: {shortened(labels) or '(none)'}"
        else:
            fault = f"does not have the content {self.content}"
        text = shortened(string_value(node), 40)
        return f"{describe(node)}{text and f' “{text}”'} {fault} ({self.name or self.location})"

    def _insert(self, document: Document, element: Element, target: Target) -> Alternatives:
        values = self.allowed(document, element)
        is_guess = len(values) > 1 and self.backtrack == "no"
        if values and target.holds(document, element, values):
            document.journal.checked = True
        elif values and not is_guess:
            for value, is_last in marking_last(values):
                target.insert(document, element, value)
                yield is_last and self.backtrack != "optional"
            if self.backtrack != "optional":
                return
        yield LAST
