"""Any XML as writers see it: a stream of words, tags and text, with no tree kept."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import cast

from lxml import etree

from cascade.base.errors import CascadeError, Location, counted
from cascade.document.names import XML_NAMESPACE
from cascade.document.nodes import Element, is_element, last_child, local_name
from cascade.document.reading import parsers, parsing
from cascade.document.reading import prolog as prologs
from cascade.document.reading.tag_patterns import tag_name
from cascade.document.words.choices import CHOICES
from cascade.document.words.dialect import PLAIN, Dialect
from cascade.document.words.markup import NEVER_READ
from cascade.document.words.model import HEADER, Close, Comment, Event, Open, Word
from cascade.document.words.recognising import recognise
from cascade.document.words.walking import Walker, with_sentence_ends
from cascade.formats.base import (
    LeftOut,
    ParsedChunk,
    ParsedChunks,
    WriteOptions,
    WrittenChunk,
    Xml,
    xml_of,
)

SENTENCES, WORDS = frozenset(PLAIN.sentence), frozenset(PLAIN.word)
_UNREAD = (HEADER, *NEVER_READ)
_UNDEFINED_ENTITY = re.compile(r"(<!\[CDATA\[.*?]]>)|&(?!#|(?:amp|lt|gt|quot|apos);)", re.S)


def events(xml: Xml, options: WriteOptions) -> Iterator[Event]:
    if not isinstance(xml, ParsedChunks):
        xml = map(xml_of, xml)
    return cast(Iterator[Event], events_and_written(xml, options))


def events_and_written(xml: Xml, options: WriteOptions) -> Iterator[Event | WrittenChunk]:
    """Sentences that are written already are passed on unread, where nothing else needs them."""
    if isinstance(xml, ParsedChunks):
        return chain.from_iterable(map(_Reader(xml.dialect, options).walk, xml.each))
    return _parsed_events(iter(xml), options)


def _parsed_events(
    chunks: Iterator[str | WrittenChunk], options: WriteOptions
) -> Iterator[Event | WrittenChunk]:
    is_started = False

    def first_chunks() -> Iterator[str]:
        while not is_started and (chunk := next(chunks, None)) is not None:
            yield xml_of(chunk)

    prolog, start = prologs.split(first_chunks())
    has_doctype = "<!DOCTYPE" in prolog
    dialect, start = recognise(map(_without_references, start) if has_doctype else start)
    is_started = True
    rest = map(_without_references, chunks) if has_doctype else chunks
    reader = _Reader(dialect, options)
    groups = reader.read(prologs.without_declarations(prolog), chain(start, rest))
    stream: Iterator[Event | WrittenChunk] = chain.from_iterable(groups)
    if dialect.sentence_end:
        stream = with_sentence_ends(cast(Iterator[Event], stream), dialect, options.left_out)
    yield from stream
    came_as_xml = options.origin is None or options.origin.is_users_xml
    if reader.may_hide_words and not reader.has_words and came_as_xml:
        raise CascadeError(
            f"no words were found in its {counted(reader.sentences, 'sentence')}; "
            "say where this XML keeps them with --dialect FILE",
            Location(options.file),
        )


def _without_references(chunk: str | WrittenChunk) -> str:
    """References that passed through are written as they stand."""
    return _UNDEFINED_ENTITY.sub(lambda found: found[1] or "&amp;", xml_of(chunk))


def leave_attributes(left_out: LeftOut, names: Iterable[str]) -> None:
    left_out.update(map("@".__add__, names))


def take_joins(words: Sequence[Word]) -> set[int]:
    """The places of the words that touch the next, as `join` on either of the two says."""
    places = set()
    for at, word in enumerate(words):
        if not (join := word.attributes.get("join")):
            continue
        if join in ("right", "both"):
            places.add(at)
        if at and join in ("left", "both"):
            places.add(at - 1)
        if join == "right" or (at and join in ("left", "both")):
            del word.attributes["join"]
    return places


class _Reader:
    """Builds one sentence at a time as a tree. What is around the sentences only passes by."""

    def __init__(self, dialect: Dialect, options: WriteOptions) -> None:
        self._dialect, self._file, self._left_out = dialect, options.file, options.left_out
        self._walker = Walker(dialect, options.left_out)
        self._whole_names = {*dialect.sentence, *dialect.word, *CHOICES, *_UNREAD}
        #: The element being built, which is then read as a whole, and its line.
        self._whole: Element | None = None
        self._line = self._whole_line = 1
        self._line_of: Callable[[Element], int] = lambda _: self._line
        self.sentences, self.has_words = 0, False
        #: Whether any sentence holds something that another dialect might read as words.
        self.may_hide_words = False

    def walk(self, tree: ParsedChunk | Close) -> Iterable[Event]:
        if isinstance(tree, Close):
            return [tree]
        root, self._line_of = tree
        if self._dialect.is_sentence(root):
            return self._inside(root, tree.line_of(root))
        holder = etree.Element("corpus")
        holder.append(root)
        found = list(etree.iterwalk(holder, ("start", "end", "comment", "pi")))
        return chain.from_iterable(self._pass(found))

    def read(
        self, prolog: str, body: Iterator[str | WrittenChunk]
    ) -> Iterator[Iterable[Event | WrittenChunk]]:
        """Parse the text, and give its events in groups, which is quicker than one by one."""
        parser = parsers.pull_parser()
        # libxml2 stops counting lines, so each sentence is fed as a piece with a known line.
        starts = re.compile(f"(?=<{tag_name(self._dialect.sentence)})")
        try:
            for chunk in chain([prolog], body):
                if isinstance(chunk, WrittenChunk) and self._can_skip(chunk):
                    self._line += chunk.xml.count("\n")
                    yield [chunk]
                    continue
                for piece in filter(None, starts.split(xml_of(chunk))):
                    parser.feed(piece)
                    yield from self._pass(parser.read_events())
                    self._line += piece.count("\n")
            parser.close()
        except etree.XMLSyntaxError as error:
            raise parsing.malformed(error, Location(self._file, 1)) from None
        yield from self._pass(parser.read_events())

    def _can_skip(self, written: WrittenChunk) -> bool:
        """A file's first words are read here, since a format may begin with a declaration."""
        return self.has_words and self._whole is None and written.dialect == self._dialect.name

    def _pass(self, found: Iterable[tuple[str, Element]]) -> Iterator[Iterable[Event]]:
        for kind, node in found:
            if self._whole is None:
                yield self._outside(kind, node)
            elif node is self._whole:
                self._whole = None
                yield self._inside(node, self._whole_line)

    def _outside(self, kind: str, node: Element) -> Iterator[Event]:
        parent = node if kind == "end" else node.getparent()
        previous = last_child(node) if kind == "end" else node.getprevious()
        if parent is not None:
            if text := parent.text if previous is None else previous.tail:
                yield text
            if previous is not None:
                parent.remove(previous)
        if kind == "end":
            yield Close(local_name(node))
        elif isinstance(node, etree._Comment):
            yield Comment(node.text or "")
        elif not is_element(node):
            self._left_out["instructions"] += 1
        elif self._is_read_whole(node):
            self._whole, self._whole_line = node, self._line_of(node)
        else:
            yield Open(local_name(node), _prefixed(dict(node.items()), node), element=node)

    def _is_read_whole(self, element: Element) -> bool:
        if element.getparent() is None:  # <c> may as well be short for corpus
            return self._dialect.is_sentence(element)
        return local_name(element) in self._whole_names

    def _inside(self, element: Element, line: int) -> list[Event]:
        if self._dialect.is_sentence(element):
            self.sentences += 1
            if len(element) or element.attrib:
                self.may_hide_words = True
            found = self._walker.sentence(element, line)
            if self._dialect.form:  # its words are spaced, whatever the layout of the XML
                found.append(" ")
        elif local_name(element) in _UNREAD:
            self._left_out[f"<{local_name(element)}> with its content"] += 1
            return []
        else:
            walked = self._walker.events(element)  # outside sentences, bare text is no word
            found = [e.text if isinstance(e, Word) and e.is_bare else e for e in walked]
        kept: list[Event] = []
        for event in found:
            if type(event) is Word:
                if not event.text.strip(" \t\r\n"):
                    self._left_out["words without text"] += 1
                    kept += [event.text] if event.text else []
                    continue
                self.has_words = True
                _prefixed(event.attributes, element)
            elif type(event) is Open and event.attributes:
                _prefixed(event.attributes, element)
            kept.append(event)
        return kept


def _prefixed(attributes: dict[str, str], near: Element) -> dict[str, str]:
    """Rename the attributes that have a namespace, as a file would spell them."""
    if "{" in "".join(attributes):
        prefixes = {uri: prefix for prefix, uri in near.nsmap.items()} | {XML_NAMESPACE: "xml"}
        for name in list(attributes):
            uri, _, local = name.removeprefix("{").rpartition("}")
            prefix = uri and (prefixes.get(uri) or "ns")
            attributes[f"{prefix}:{local}" if prefix else name] = attributes.pop(name)
    return attributes
