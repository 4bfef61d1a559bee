"""One file of the gold or of a result, as sentences and as a tree."""

from collections.abc import Collection, Iterator
from copy import deepcopy
from functools import cached_property

from lxml import etree

from cascade.base.errors import Location
from cascade.corpus.cutting import Unit
from cascade.corpus.opening import Corpus
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.document.reading.prolog import without_declarations
from cascade.document.words.sentence import Sentence
from cascade.formats.sentences import read_sentences

_TAKEN_OFF = "{cascade}taken-off"


class XmlFile:
    """One file of a corpus, read as XML."""

    def __init__(self, corpus: Corpus) -> None:
        self.name, self.is_xml = corpus.file, corpus.format == "xml"
        xml = corpus.xml
        self._body = list(xml.body)
        self._prolog, self._restore, self.dialect = xml.prolog, xml.restore, xml.dialect
        if self.is_xml:
            _ = self.document  # parsed first, since that best explains XML that is not well-formed

    def sentences(self) -> Iterator[Sentence]:
        return read_sentences([self._prolog, *map(self._restore, self._body)], self.name)

    @cached_property
    def document(self) -> Document:
        text = without_declarations(self._prolog) + "".join(self._body)
        return OpenUnit(Unit(text, Location(self.name, 1), dialect=self.dialect)).document

    def without(self, elements: Collection[Element | None]) -> Corpus:
        """Give the file without the tags of these elements."""
        root = deepcopy(self.document.root)
        for copy, original in zip(root.iter(), self.document.root.iter(), strict=True):
            if original in elements and copy is not root:
                copy.tag = _TAKEN_OFF
        etree.strip_tags(root, _TAKEN_OFF)
        line = self.document.locate(self.document.root).line or 1
        prolog = "\n" * (line - 1)  # so that problems name the gold's lines
        return Corpus.of_xml(prolog + parsing.serialize(root), self.name)
