"""A corpus as one small tree after another, for looking at."""

import re
from collections.abc import Collection, Iterator
from itertools import chain, filterfalse
from typing import NamedTuple

from lxml import etree

from cascade.base.errors import Location, log
from cascade.corpus.cutting import Unit, cut
from cascade.corpus.units import OpenUnit
from cascade.document.document import Document
from cascade.document.names import Name
from cascade.document.nodes import Element, local_name, outermost
from cascade.document.reading import prolog as prologs
from cascade.document.reading.tag_patterns import COMMENT_OR_PI, tag_name
from cascade.document.words.markup import EXAMPLE
from cascade.document.words.model import HEADER, PARAGRAPHS, LeftOut
from cascade.document.words.plain import between_milestones, for_reading, is_plain
from cascade.document.words.recognising import CorpusXml
from cascade.document.words.standoff import CROSSING

ANALYSES = "analyses"
_OVERLAP = 100
#: What need not be kept from between two sentences. Other formats are laid out with &#10;.
_BLANK = re.compile(rf"(?:\s|&#10;|{COMMENT_OR_PI})*+", re.S)


class Passage(NamedTuple):
    """A sentence, or what stands for one."""

    number: int
    location: Location
    element: Element
    #: The sentence or its analyses, as plain words and phrases.
    trees: list[Element]

    @property
    def is_analyses(self) -> bool:
        return local_name(self.element) == ANALYSES

    @property
    def originals(self) -> list[Element]:
        return _originals(self.element)


def _originals(element: Element) -> list[Element]:
    return element.findall("*") if local_name(element) == ANALYSES else [element]


class Passages:
    """Reads a corpus once."""

    def __init__(self, xml: CorpusXml) -> None:
        self.xml = xml
        #: The name of the elements that it was cut into, once there has been one.
        self.unit: str | None = None
        #: After reading: all that was not given out. An empty element marks where some of that was.
        self.rest: Element | None = None
        self.left_out = LeftOut()
        self._has_warned = False

    def documents(self, units: Collection[str]) -> Iterator[Document]:
        """The elements of whichever name comes first. With none, the whole corpus."""
        name, outside, number, is_marked = self._first_of(units), [], 0, False
        parts = cut(self.xml, Name(name)) if name else chain([""], self.xml.body)
        next(parts)  # the prolog
        for part in parts:
            if isinstance(part, Unit):
                self.unit, number = name, number + 1
                outside += [] if is_marked else [f'<{name} number="{number}"/>']
                is_marked = True
                yield OpenUnit(part).document
            elif not is_marked or not _BLANK.fullmatch(part):
                outside.append(part)
                is_marked = False
        text = prologs.without_declarations(self.xml.prolog) + "".join(outside)
        whole = OpenUnit(Unit(text, Location(self.xml.file, 1), dialect=self.xml.dialect)).document
        if self.unit:
            self.rest = whole.root
        else:
            yield whole

    def _first_of(self, names: Collection[str]) -> str | None:
        if not names:
            return None
        start_tag = re.compile(f"<({tag_name(names)})")
        read: list[str] = []
        found, window = None, ""
        for chunk in self.xml.body:
            read.append(chunk)
            if found := start_tag.search(window := window[-_OVERLAP:] + chunk):
                break
        self.xml.body = chain(read, self.xml.body)
        return found[1].rpartition(":")[2] if found else None

    def __iter__(self) -> Iterator[Passage]:
        """The sentences; without any, the paragraphs; without those, the root."""
        number, units = 0, {*self.xml.dialect.sentence, ANALYSES}
        for document in self.documents(units):
            root = self._tidied(document.root)
            if document.dialect.sentence_end:
                root = between_milestones(root, document.dialect)
            elements = _outermost(root, units) or _outermost(root, PARAGRAPHS) or [root]
            for element in filterfalse(document.dialect.is_reference, elements):
                number += 1
                trees = list(map(self._plain, _originals(element)))
                yield Passage(number, document.locate(element), element, trees)
            if not self.unit:
                for element in elements:
                    element.clear(keep_tail=True)
                self.rest = root
        if self.rest is not None:
            self._tidied(self.rest)

    def _plain(self, tree: Element) -> Element:
        dialect = self.xml.dialect
        if not dialect.is_sentence(tree) or is_plain(tree, dialect):
            return tree
        plain = for_reading(tree, dialect, self.left_out)[0]
        self.warn_of_crossing()
        return plain

    def warn_of_crossing(self) -> None:
        """Warn of the first crossing branches at once, since reading may stop at any sentence."""
        if self.left_out[CROSSING] and not self._has_warned:
            self._has_warned = True
            log.warning("%s: its trees have %s", self.xml.file, CROSSING)

    def _tidied(self, root: Element) -> Element:
        """Without comments, and with the entities that could not be resolved as written."""
        etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
        return self.xml.restore_in(root)


def _outermost(root: Element, names: Collection[str]) -> list[Element]:
    return list(
        outermost(root, *(f"{{*}}{name}" for name in names), outside=[f"{{*}}{HEADER}", EXAMPLE])
    )
