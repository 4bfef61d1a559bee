"""One pattern or XPath over a corpus. Either is parsed as it stands: no query is built."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, log, unknown
from cascade.base.unicode import nfc
from cascade.document import xpath_syntax as xpath_syntax
from cascade.document.document import Document
from cascade.document.names import Name, is_name
from cascade.document.nodes import Element, describe, is_element, local_name, owner
from cascade.document.text.flat import FlatText
from cascade.document.text.lines import lines_of
from cascade.document.text.quoting import QuotedText
from cascade.document.text.roles import usual_roles
from cascade.document.words.dialect import Dialect
from cascade.document.words.model import HEADER
from cascade.document.words.plain import for_reading, is_plain
from cascade.document.words.recognising import CorpusXml
from cascade.document.xpath.expression import XPath
from cascade.formats.events import SENTENCES
from cascade.patterns import syntax, tokenizers
from cascade.patterns.matcher import Matcher, Rule
from cascade.patterns.model import TOKEN, Has, leaves
from cascade.query.items import ItemReader
from cascade.query.running_text import refuse_element_tests
from cascade.steps.reports.concordance import Hit, hits_in_text
from cascade.workbench.passages import Passages
from cascade.workbench.search.functions import JoinedLabels


class _Stretch(NamedTuple):
    """The running text from one item to another. Tokens have no element."""

    start: int
    end: int
    location: Location
    first: Element | None


class Search:
    #: The names of elements that it asks for, which a sentence by itself cannot show it.
    names: set[str]
    _labels: JoinedLabels
    _advice = ""

    @property
    def hint(self) -> str:
        """What to try if nothing is found."""
        return self._hint_at_functions() or self._advice

    def _hint_at_functions(self) -> str:
        raise NotImplementedError

    def stretches(self, document: Document, text: QuotedText) -> list[_Stretch]:
        raise NotImplementedError

    def prepared(self, document: Document, passages: Passages) -> Document:
        return document

    def hits(self, xml: CorpusXml, width: int, whole: bool) -> Iterator[Hit]:
        """In document order, with contexts that reach to the edges of the sentence."""
        passages = Passages(xml)
        for document in passages.documents(() if whole else xml.dialect.sentence):
            document = self.prepared(document, passages)
            self._labels.look_at(document.root)
            text = QuotedText(document.root, document.dialect)
            for start, end, location, first in self.stretches(document, text):
                left, match, right = map(xml.restore, text.around(start, end, width))
                yield Hit(
                    location, left, match or ("" if first is None else describe(first)), right
                )
        passages.warn_of_crossing()
        if passages.rest is not None and (unseen := self._unseen(passages.rest, xml.dialect)):
            advice = f"each <{passages.unit}> was searched by itself; to see {unseen}, add --whole"
            log.warning("%s: %s", xml.file, advice)

    def _unseen(self, rest: Element, dialect: Dialect) -> str:
        if named := sorted(self.names & {local_name(element) for element in rest.iter("*")}):
            return f"the <{named[0]}> elements outside them"
        if dialect.form:  # all its text is in words
            return ""
        for header in list(rest.iter(f"{{*}}{HEADER}")):
            header.clear(keep_tail=True)
        return "the text between them" if any(map(str.strip, rest.itertext("*"))) else ""


class XPathSearch(Search):
    def __init__(self, expression: str) -> None:
        self._xpath = XPath(expression, {}, Path())
        lexemes = xpath_syntax.lex(expression)
        self.names = {text for role, text, _ in lexemes if role == "element"} - SENTENCES
        self._labels = JoinedLabels(self.names)
        #: The names in the XPath that the corpus has not shown so far, and those that it has.
        self._missing = [
            (role, text)
            for role, text, _ in lexemes
            if role in ("element", "attribute") and is_name(text) and ":" not in text
        ]
        self._present: dict[str, set[str]] = {"element": set(), "attribute": set()}

    def _hint_at_functions(self) -> str:
        return self._labels.hint_for_xpath(self._xpath.text)

    def _unseen(self, rest: Element, dialect: Dialect) -> str:
        if self._missing:  # a name that stands outside the sentences is not misspelled
            self._look_for_names(rest)
        return super()._unseen(rest, dialect)

    def _look_for_names(self, root: Element) -> None:
        """Note the names in a tree, and hint at one that is missing: XPath takes any name."""
        for element in root.iter("*"):
            self._present["element"].add(local_name(element))
            self._present["attribute"].update(
                str(name) for name in element.attrib if not str(name).startswith("{")
            )
        self._missing = [
            (role, name) for role, name in self._missing if name not in self._present[role]
        ]
        self._advice = ""
        if self._missing:
            role, name = self._missing[0]
            self._advice = unknown(role, name, sorted(self._present[role]))
            if role == "element":
                self._advice += f"\nIf it is a value, put it in quotes: '{name}'"

    def stretches(self, document: Document, text: QuotedText) -> list[_Stretch]:
        found = []
        for node in self._xpath.nodes(document, document.root):
            if not is_element(element := owner(node)):
                raise CascadeError(f"the XPath gives {describe(node)}; add /.. for its element")
            found.append(_Stretch(*text.span_of(element), document.locate(node), element))
        if found:
            self._missing = []  # no hint will be needed
        if self._missing:
            self._look_for_names(document.root)
        return found


class PatternSearch(Search):
    def __init__(self, pattern: str, ignores_case: bool = False) -> None:
        tokenizer, keys = tokenizers.WORDS, {"tag": XPath("@pos", {}, Path())}
        scope = syntax.Scope(tokenizer.types, list(keys))
        scope.qualify = lambda name: Name.parse(name, {}).tag("")
        rule = Rule(syntax.parse(pattern, scope))
        normalize = tokenizer.normalize if ignores_case else nfc
        self._matcher = Matcher([rule], tokenizer.type_of, normalize)
        self._reader = ItemReader(tokenizer, keys, self._matcher)
        tests = [leaf for leaf in leaves(rule.body) if isinstance(leaf, Has)]
        self.names = self._reader.names
        self._tokens = [test.description for test in tests if test.field == TOKEN]
        self._pattern, self._labels = pattern, JoinedLabels(self.names)

    def _hint_at_functions(self) -> str:
        return self._labels.hint_for_pattern(self._pattern)

    def prepared(self, document: Document, passages: Passages) -> Document:
        """A sentence as plain words and phrases, unless the pattern names its own markup."""
        root, dialect = document.root, document.dialect
        if not dialect.is_sentence(root) or is_plain(root, dialect):
            return document
        plain, sources = for_reading(root, dialect, passages.left_out)
        own, shown = ({local_name(element) for element in tree.iter("*")} for tree in (root, plain))
        if self.names & (own - shown):
            return document
        lines = {}
        for element, source in sources.items():
            element.attrib.update(dict(source.items()) | dict(element.items()))
            lines[element] = document.locate(source).line or 1
        return Document(plain, Location(document.start.file, 1), document.namespace, lines)

    def stretches(self, document: Document, text: QuotedText) -> list[_Stretch]:
        found: dict[object, _Stretch] = {}
        for element in document.root.iter("*"):
            if self._tokens and not self._advice and document.dialect.is_word(element):
                self._advice = self._hint_at_words(local_name(element))
            if len(element) or self._tokens:
                for each in self._inside(document, element, text):
                    # A word and the phrase around just that word are one hit.
                    found[each[:2] if each.start < each.end else each] = each
        return sorted(found.values(), key=lambda each: (each.start, -each.end))

    def _hint_at_words(self, word: str) -> str:
        token = next((syntax.quote(t) for t in self._tokens if isinstance(t, str)), '"…"')
        return (
            f"a quoted token matches only text, but the words here are <{word}> elements; "
            f"write [text={token}]"
        )

    def _inside(self, document: Document, element: Element, text: QuotedText) -> Iterator[_Stretch]:
        content, matches = self._reader.matches(document, element)
        if not matches:
            return
        pieces = content.layout[0]
        spans = list(text.spans_of(content.element, pieces))
        lines = lines_of(document, element, pieces)
        for match in matches:
            first, end = content.extent(match.start, match.end)
            item = piece if isinstance(piece := pieces[first], Element) else None
            start, stop = spans[first][0], spans[end - 1][1]
            yield _Stretch(start, stop, Location(document.start.file, lines[first]), item)


class TextSearch(PatternSearch):
    """A pattern over running text, which may go on from one element into the next."""

    def hits(self, xml: CorpusXml, width: int, whole: bool) -> Iterator[Hit]:
        refuse_element_tests(self._matcher)
        for document in Passages(xml).documents(()):
            flat = FlatText(document.root, usual_roles(document.namespace), document.dialect)
            for hit in hits_in_text(document, flat, self._reader, self._matcher, width):
                yield Hit(hit.location, *map(xml.restore, hit[1:]))
