"""<grammar>: regular rules over a content, each match replaced by its return markup."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from cascade.document.editing.blackboard import Document
from cascade.document.editing.events import Matched, Scanned
from cascade.document.nodes import Element, New, Node, Piece, text_of
from cascade.document.xpath.values import Variables
from cascade.errors import CascadeError, located
from cascade.patterns import matcher
from cascade.patterns.model import captures_in, variables_in
from cascade.patterns.syntax import Scope
from cascade.query.declarations import Declared, default
from cascade.query.items import Content
from cascade.query.markup import Markup
from cascade.query.source import AlreadyReported, Source
from cascade.query.vocabulary import Vocabulary, parse_at
from cascade.steps.base import Alternatives, Step


class Rule(Declared, tag="rule"):
    """A pattern with its contexts, and the markup that replaces a match."""

    name: str | None
    match: str
    left: str | None
    right: str | None
    delete: bool = default("no")
    markup: Markup

    def prepare(self, source: Source) -> None:
        self._source = source

    def compile(self, scope: Scope) -> matcher.Rule:
        left, right = (
            parse_at(text, scope, self._source).pattern if text and text.strip() else None
            for text in (self.left, self.right)
        )
        rule = matcher.Rule(parse_at(self.match, scope, self._source).pattern, left, right)
        self.variables = variables_in(*rule)
        self.captures = captures_in(*rule)
        with located(self.location):
            self._compile_markup()
        return rule

    def _compile_markup(self) -> None:
        if "w" in self.variables:
            raise CascadeError("$w is the matched elements; give the variable another name")
        if "w" in self.captures:
            raise CascadeError("$w is the matched elements; give the capture another name")
        if shared := self.variables & self.captures:
            raise CascadeError(f"'{min(shared)}' is both a variable and a capture; rename one")
        self.markup.compile({"w", *self.variables, *self.captures})
        if self.delete and self.markup.parts:
            raise CascadeError('a rule has return markup or delete="yes", not both')
        if not self.delete and not self.markup.parts:
            raise CascadeError(r'a rule needs return markup, such as <NP>\w</NP>, or delete="yes"')


@dataclass(frozen=True)
class GrammarScanned(Scanned):
    grammar: "Grammar"
    document: Document
    content: Content
    matches: list[matcher.Match]


class Grammar(Step, Vocabulary, tag="grammar"):
    """A regular grammar: one pass, left to right, applying the best match at each item."""

    match: matcher.Mode = default("longest")
    backtrack: Literal["no", "yes", "optional"] = default("no")
    rules: list[Rule]

    def prepare(self, source: Source) -> None:
        scope = self.make_scope(source)
        patterns = []
        for rule in self.rules:
            with source.file.loading.tolerating():
                patterns.append(rule.compile(scope))
        if source.file.loading.errors:
            raise AlreadyReported(self.tag)
        self.matcher = self.make_matcher(patterns, self.match)
        self.reader = self.make_reader(self.matcher, scope, source)
        self._wrappers = cache(self._list_wrappers)

    @cached_property
    def is_sure(self) -> bool:
        return self.backtrack == "no"

    def apply(self, document: Document, node: Node) -> None:
        content, items = self.reader.read(document, self.element(node))
        self._rewrite(document, content, self.matcher.matches(items))

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        content, items = self.reader.read(document, self.element(node))
        for matches in self.matcher.analyses(items, self.backtrack == "optional"):
            self._rewrite(document, content, matches)
            yield not matches

    def _list_wrappers(self, namespace: str) -> list[New | None]:
        return [rule.markup.wrapper(namespace) for rule in self.rules]

    def _rewrite(self, document: Document, content: Content, matches: list[matcher.Match]) -> None:
        if observer := document.journal.observer:
            observer(GrammarScanned(self.location, self, document, content, matches))
            for match in matches:
                rule = self.rules[match.rule]
                observer(Matched(rule.location, f"items {match.start + 1} to {match.end}"))
        wrappers = self._wrappers(document.namespace)
        spans = [(start, end, new) for start, end, rule, _, _ in matches if (new := wrappers[rule])]
        if content.elements is not None and len(spans) == len(matches):
            document.wrap(content.element, spans)
        elif matches:
            document.splice(content.element, list(self._replaced(document, content, matches)))

    def _replaced(
        self, document: Document, content: Content, matches: list[matcher.Match]
    ) -> Iterator[Piece]:
        pieces, done = content.layout[0], 0
        for match in matches:
            rule = self.rules[match.rule]
            start, end = content.extent(match.start, match.end)
            variables = _variables(rule, match, content) if rule.markup.variables else None
            yield from pieces[done:start]
            yield from rule.markup.build(document, content.element, pieces[start:end], variables)
            done = end
        yield from pieces[done:]


def _variables(rule: Rule, match: matcher.Match, content: Content) -> Variables:
    elements = [
        item for item in content.items[match.start : match.end] if isinstance(item, Element)
    ]
    texts = dict.fromkeys(rule.variables | rule.captures, "")
    for name, (first, after) in match.captures.items():
        if first < after:
            start, end = content.extent(first, after)
            texts[name] = text_of(content.layout[0][start:end])
    return {"w": elements, **texts, **match.values}
