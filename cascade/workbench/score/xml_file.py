"""One file of the gold or of a result, as sentences and as a tree."""

from collections.abc import Collection, Iterator
from functools import cached_property

from lxml import etree

from cascade.base.errors import Location
from cascade.corpus.opening import Corpus
from cascade.document.nodes import Element, is_element
from cascade.document.reading import parsing
from cascade.document.reading.checking import checked_body
from cascade.document.reading.prolog import without_declarations
from cascade.document.words.sentence import Sentence
from cascade.formats.sentences import read_sentences

_TAKEN_OFF = "{cascade}taken-off"


class XmlFile:
    """One file of a corpus, read as XML."""

    def __init__(self, corpus: Corpus) -> None:
        self.name, self.is_xml = corpus.file, corpus.format == "xml"
        xml = corpus.xml
        self._body = list(checked_body(xml))
        self._prolog, self._restore, self.dialect = xml.prolog, xml.restore, xml.dialect

    def sentences(self) -> Iterator[Sentence]:
        return read_sentences([self._prolog, *map(self._restore, self._body)], self.name)

    @cached_property
    def _text(self) -> str:
        return without_declarations(self._prolog) + "".join(self._body)

    @cached_property
    def root(self) -> Element:
        return self._parse()

    def _parse(self) -> Element:
        return parsing.parse(self._text, Location(self.name, 1))

    def without(self, elements: Collection[Element | None]) -> Corpus:
        """Give the file without the tags of these elements."""
        root = self._parse()
        for copy, original in zip(root.iter(), self.root.iter(), strict=True):
            if original in elements and copy is not root:
                copy.tag = _TAKEN_OFF
        etree.strip_tags(root, _TAKEN_OFF)
        prolog = "\n" * (self._lines[self.root] - 1)  # so that problems name the gold's lines
        return Corpus.of_xml(prolog + parsing.serialize(root), self.name)

    @cached_property
    def _lines(self) -> dict[Element, int]:
        return parsing.start_lines(self.root, self._text)

    def line_after(self, parent: Element, child: Element | None) -> int:
        """The line on which a child ends, or without one the parent's start tag."""
        node, breaks = parent, 0
        if child is not None:
            node = child
            while len(node):
                node = node[-1]
                breaks += (node.tail or "").count("\n")
            breaks += (node.text or "").count("\n")
        tag_end = node.sourceline if is_element(node) else None
        if not tag_end or tag_end >= parsing.MAX_PARSER_LINE:
            tag_end = self._lines[node]
        return tag_end + breaks
