"""<grammar>: regular rules over a content, each match replaced by its return markup."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from operator import attrgetter
from typing import Literal, TypeAlias

from cascade.base.errors import CascadeError, located
from cascade.document.document import Document
from cascade.document.editing.events import Matched, Scanned
from cascade.document.nodes import Element, New, Node, Piece, text_of
from cascade.document.text.flat import FlatText
from cascade.document.text.marking import Mark, mark
from cascade.document.words.dialect import PLAIN
from cascade.document.xpath.values import Variables
from cascade.patterns import matcher
from cascade.patterns.model import Item, captures_in, variables_in
from cascade.patterns.syntax import Scope
from cascade.query.classifying import Shapes
from cascade.query.declarations import Declared, default
from cascade.query.items import Content, Seen
from cascade.query.markup import Markup
from cascade.query.running_text import ReadsText, refuse_element_tests
from cascade.query.source import AlreadyReported, Source
from cascade.query.vocabulary import Vocabulary, parse_at
from cascade.steps.base import LAST, Alternatives, BatchStep, Step
from cascade.steps.phrases import text_matches
from cascade.steps.phrases.text_matches import TextMatch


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

    @cached_property
    def wraps_elements(self) -> bool:
        r"""Whether its markup is one element around `\w`, with no `\w` in its attributes."""
        tag = self.markup.wrapping
        return tag is not None and all(None not in value.parts for value in tag.attributes.values())

    def refuse_changes_to_text(self) -> None:
        if not self.markup.keeps_text:
            message = r'with reads="text", a rule may not change text: write elements around one \w'
            raise CascadeError(message, self.location)


@dataclass(frozen=True)
class GrammarScanned(Scanned):
    grammar: "Grammar"
    document: Document
    #: The tokens and elements that were read, and what the patterns saw of each.
    seen: Sequence[Seen]
    items: Sequence[Item]
    matches: list[matcher.Match]


#: The targets that have been read, each with its matches; and those that have to wait for edits.
_Read: TypeAlias = tuple[list[tuple[Content, list[matcher.Match]]], list[Node]]


class Grammar(BatchStep[_Read], Vocabulary, ReadsText, tag="grammar"):
    """A regular grammar: one pass, left to right, applying the best match at each item."""

    match: matcher.Mode = default("longest")
    reads: Literal["content", "text"] = default("content")
    backtrack: Literal["no", "yes", "optional"] = default("no")
    rules: list[Rule]

    def prepare(self, source: Source) -> None:
        scope = self.make_scope(source)
        patterns = []
        for rule in self.rules:
            with source.file.loading.tolerating():
                patterns.append(rule.compile(scope))
                if self.reads == "text":
                    rule.refuse_changes_to_text()
        if source.file.loading.errors:
            raise AlreadyReported(self.tag)
        self.matcher = self.make_matcher(patterns, self.match)
        self.shapes: Shapes = self._shapes_to_share(source)
        shapes = self.shapes if self.reads == "content" else None
        self.reader = self.make_reader(self.matcher, source, shapes)
        if self.reads == "text":
            refuse_element_tests(self.matcher)
            self.needs_order = True  # the parts of a mark get ids with running numbers
        else:
            self.refuse_lists()
        self._wrappers = cache(self._list_wrappers)

    def _shapes_to_share(self, source: Source) -> Shapes:
        """Take the shapes of the grammar before, if that is over the same elements.

        After another kind of step they may have to be read again, and with them all their keys.
        So they are only taken across one if this grammar has those keys too.
        """
        queries, is_adjacent = source.file.loading.queries, True
        for before in (queries[number] for number in reversed(range(self.number))):
            if isinstance(before, Grammar):
                is_worth_it = is_adjacent or before._key_paths <= self._key_paths
                is_alike = is_worth_it and before.select.text == self.select.text
                return getattr(before, "shapes", Shapes()) if is_alike else Shapes()
            is_adjacent = is_adjacent and not isinstance(before, Step)
        return Shapes()

    @property
    def _key_paths(self) -> set[str]:
        return {key.select.text for key in self.all_keys()}

    @cached_property
    def gains_from_batches(self) -> bool:
        looks_only_inside = self.reader.looks_only_inside and self.select.reach is not None
        return self.is_sure and self.reads == "content" and looks_only_inside

    @cached_property
    def is_sure(self) -> bool:
        return self.backtrack == "no"

    @cached_property
    def may_cancel_out(self) -> bool:
        return not all(rule.markup.wrapping for rule in self.rules)

    def selected(self, document: Document) -> list[Node]:
        nodes = self.select.nodes(document, document.root)
        return self.not_read_twice(nodes) if self.reads == "text" else nodes

    def read_batch(self, documents: Sequence[Document]) -> list[_Read]:
        """Find the matches in the targets of all the documents.

        Targets come in document order, so editing one changes nothing inside a later one. But a
        dialect may keep a word's values elsewhere, and then only the first can be read ahead.
        """
        answers: list[_Read] = []
        for (dialect, _), alike in groupby(documents, attrgetter("dialect", "namespace")):
            contents, owners = [], []
            for document in alike:
                nodes = self.select.nodes(document, document.root)
                ahead, later = (nodes, []) if dialect is PLAIN else (nodes[:1], nodes[1:])
                read: list[tuple[Content, list[matcher.Match]]] = []
                answers.append((read, later))
                for node in ahead:
                    contents.append(self.reader.content(document, self.element(node)))
                    owners.append(read)
            found = self.reader.matches_in(contents)
            for read, content, matches in zip(owners, contents, found, strict=True):
                read.append((content, matches))
        return answers

    def run_after_reading(self, document: Document, read: _Read) -> Alternatives:
        for content, matches in read[0]:
            if matches or document.journal.observer:
                self._rewrite(document, content, matches)
        for node in read[1]:
            self.apply(document, node)
        return iter((LAST,))

    #: A unit by itself may be a whole corpus, so its targets are read one at a time.
    run = Step.run

    def apply(self, document: Document, node: Node) -> None:
        if self.reads == "text":
            self._apply_to_text(document, self.element(node))
            return
        self._rewrite(document, *self.reader.matches(document, self.element(node)))

    def alternatives(self, document: Document, node: Node) -> Alternatives:
        if self.reads == "text":
            yield from self._alternatives_in_text(document, self.element(node))
            return
        content = self.reader.content(document, self.element(node))
        for matches in self.reader.scan(content).analyses(self.backtrack == "optional"):
            self._rewrite(document, content, matches)
            yield not matches

    def _apply_to_text(self, document: Document, element: Element) -> None:
        flat = self.flat_text(document, element)
        texts = self.reader.read_text(flat)
        scans = [text_matches.Scanned(each, self.matcher.matches(each.items)) for each in texts]
        self._mark(document, flat, scans, text_matches.placed(scans))

    def _alternatives_in_text(self, document: Document, element: Element) -> Alternatives:
        flat = self.flat_text(document, element)
        texts = self.reader.read_text(flat)
        tried = set()  # readings share text, so different analyses can mark the same
        for scans in text_matches.analyses(self.matcher, texts, self.backtrack == "optional"):
            found = text_matches.placed(scans)
            key = tuple((m.rule, *m.values.items(), *parts) for _, m, parts in found)
            if key not in tried:
                tried.add(key)
                self._mark(document, flat, scans, found)
                yield not found

    def _mark(
        self,
        document: Document,
        flat: FlatText,
        scans: list[text_matches.Scanned],
        found: list[TextMatch],
    ) -> None:
        if document.journal.observer:
            for tokens, matches in scans:
                self._tell(document, tokens.items, tokens.items, matches)
        marks = []
        for each in found:
            rule = self.rules[each.match.rule]
            variables = _text_variables(rule, each, flat) if rule.markup.variables else None
            markup = rule.markup.build(document, flat.root, [each.wording], variables)
            marks.append(Mark(each.parts, markup))
        mark(document, flat, marks)

    def _tell(
        self,
        document: Document,
        seen: Sequence[Seen],
        items: Iterable[Item],
        matches: list[matcher.Match],
    ) -> None:
        if observer := document.journal.observer:
            observer(GrammarScanned(self.location, self, document, seen, list(items), matches))
            for match in matches:
                rule = self.rules[match.rule]
                observer(Matched(rule.location, f"items {match.start + 1} to {match.end}"))

    def _list_wrappers(self, namespace: str) -> list[New | None]:
        return [rule.markup.wrapper(namespace) for rule in self.rules]

    def _rewrite(self, document: Document, content: Content, matches: list[matcher.Match]) -> None:
        if document.journal.observer:
            self._tell(document, content.items, self.reader.items(content), matches)
        if not matches:
            return
        spans = content.elements and self._spans(document, content, matches)
        if content.elements and spans:
            document.wrap(content.element, content.elements, spans)
        else:
            document.splice(content.element, list(self._replaced(document, content, matches)))

    def _spans(
        self, document: Document, content: Content, matches: list[matcher.Match]
    ) -> list[tuple[int, int, New]] | None:
        """List each match with the element to put around it. None if a rule does more than that."""
        wrappers = self._wrappers(document.namespace)
        spans = [(start, end, new) for start, end, rule, _, _ in matches if (new := wrappers[rule])]
        if len(spans) == len(matches):
            return spans
        if not all(self.rules[match.rule].wraps_elements for match in matches):
            return None
        spans = []
        for match in matches:
            if not (new := wrappers[match.rule]):
                rule = self.rules[match.rule]
                variables = _variables(rule, match, content) if rule.markup.variables else None
                new = rule.markup.filled_wrapper(document, content.element, variables)
            spans.append((match.start, match.end, new))
        return spans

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


def _text_variables(rule: Rule, found: TextMatch, flat: FlatText) -> Variables:
    texts = dict.fromkeys(rule.variables | rule.captures, "")
    for name, (first, after) in found.match.captures.items():
        texts[name] = found.tokens.wording(first, after)
    return {"w": text_matches.words_in(flat, found.parts), **texts, **found.match.values}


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
