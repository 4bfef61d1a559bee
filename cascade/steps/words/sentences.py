"""<sentences>: groups words into sentences, also across markup."""

from collections.abc import Iterator
from functools import lru_cache

from cascade.base.errors import located, log
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.names import Names
from cascade.document.nodes import Element, Node, outermost
from cascade.document.text.roles import USUAL, ElementRoles, tags_of
from cascade.document.words.markup import EXAMPLE
from cascade.patterns.characters import spaced_out
from cascade.query.declarations import Declared, default
from cascade.query.expressions import Expressions
from cascade.query.source import Source
from cascade.query.tokenizers import NamedTokenizer
from cascade.steps.base import Step
from cascade.steps.words.sentence_spans import SentenceText

#: A sentence can hold a reference to a book, and can run on to the next stanza.
_NO_BLOCKS = ("bibl", "author", "editor", "publisher", "pubPlace", "idno", "desc", "lg")
_BLOCKS = " ".join(name for name in USUAL["blocks"].split() if name not in _NO_BLOCKS)


class End(Declared, tag="end"):
    """A sentence ends after what this matches, if a word ends there."""

    regex: str
    #: No <unless> applies.
    always: bool = default("no")


class Unless(Declared, tag="unless"):
    """No sentence ends at a place that has this text to its left and its right."""

    left: str = default("")
    right: str = default("")


class Warn(Declared, tag="warn"):
    """A warning at the end of the run, if any text had a match."""

    regex: str
    message: str


class Sentences(Step, Expressions, tag="sentences"):
    """Wraps the words of each sentence in <s>."""

    #: The rules can use its lists and defines.
    tokenizer: NamedTokenizer | None
    blocks: Names = default(_BLOCKS)
    lines: Names = default(f"{USUAL['lines']} lg")
    apart: Names = default(f"{USUAL['apart']} stage")
    choices: Names = default(USUAL["choices"])
    ends: list[End]
    exceptions: list[Unless]
    warnings: list[Warn]

    def prepare(self, source: Source) -> None:
        self.declare_names(self.tokenizer.names if self.tokenizer else {})
        self._ends = [self._expanded(end, end.regex) for end in self.ends]
        self._warnings = [self._expanded(warning, warning.regex) for warning in self.warnings]
        contexts = [
            f"(?={self._expanded(rule, rule.right)})(?<={self._expanded(rule, rule.left)})"
            for rule in self.exceptions
        ]
        self._exception = f"(?|{'|'.join(contexts)})" if contexts else "(?!)"
        self._roles = lru_cache(maxsize=16)(self._roles_in)

    def _roles_in(self, namespace: str) -> ElementRoles:
        lists = ("apart", "choices", "blocks", "lines")
        tags = {role: tags_of(getattr(self, role), namespace) for role in lists}
        return ElementRoles(namespace, **tags)

    def _expanded(self, rule: Declared, expression: str) -> str:
        with located(rule.location):
            return self.expanded(expression)

    def apply(self, document: Document, node: Node) -> None:
        element = self.element(node)
        if next(outermost(element, "{*}s", outside=[EXAMPLE]), None) is None:
            self._mark(document, element)

    def _mark(self, document: Document, element: Element) -> None:
        if next(element.iterancestors("{*}s"), None) is not None:
            return
        passage = SentenceText(element, self._roles(document.namespace), document.dialect)
        for warning in set(self._warnings):
            if spaced_out(warning).search(passage.read):
                self.tally(document, "warnings", [warning])
        passage.wrap_sentences(document, self._ends_in(passage.read))
        for aside in passage.asides:
            if aside.tag in passage.roles.apart:
                self._mark(document, aside)

    def _ends_in(self, text: str) -> Iterator[int]:
        is_exception = spaced_out(self._exception).match
        for end, expression in zip(self.ends, self._ends, strict=True):
            for found in spaced_out(expression).finditer(text):
                if end.always or not is_exception(text, found.end()):
                    yield found.end()

    def conclude(self, tally: Tally) -> None:
        for warning, expression in zip(self.warnings, self._warnings, strict=True):
            if count := tally["warnings"][expression]:
                message = " ".join(warning.message.split())
                log.warning("%s: %s (passages: %s)", warning.location, message, f"{count:,}")
