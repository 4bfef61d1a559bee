"""Text to trees, safely: no network, no file from elsewhere, and errors with their line."""

import re
import threading
from collections import deque
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from lxml import etree

from cascade.base.errors import CascadeError, Location
from cascade.document.nodes import Element, is_element
from cascade.document.reading import defaults, parsers
from cascade.document.reading import prolog as prologs
from cascade.document.reading.dtd import Dtd
from cascade.document.reading.entities import Entities, Reference
from cascade.document.reading.tag_patterns import COMMENT_OR_PI
from cascade.files.reading import STDIN, display_name, read_chunks

#: libxml2 keeps a node's line in 16 bits.
MAX_PARSER_LINE = 65_535
MAX_DEPTH = 2048
#: For `str.translate`: what makes text safe in content and between double quotes.
ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_NODE_START = re.compile(rf"<!\[CDATA\[.*?]]>|(?P<node>{COMMENT_OR_PI}|<[^/])", re.S)
_TAG_OVER_LINES = re.compile(r"<[^/<>\n][^<>\n]*+\n")
_FALSE_STARTS = {
    "<!DOCTYPE": "the DOCTYPE does not end; check its quotes and brackets",
    "\ufeff": "a byte-order mark may stand only at the start of the file",
    "&": "a reference may stand only inside the root element",
}
#: libxml2's words, and ours.
_REMEDIES = {
    "Excessive depth": f"elements are nested deeper than the limit of {MAX_DEPTH:,}",
    "Unescaped '<'": "write < as &lt; inside an attribute",
    "StartTag: invalid element name": "a tag needs a name; in text, write < as &lt;",
    "xmlParseEntityRef|EntityRef: expecting": "write & as &amp;",
    "AttValue: \" or ' expected": 'put the value in straight quotes, as in unit="s"',
    "attributes construct error": "an attribute needs a space after it, and a value with"
    """ double quotes in it goes in single ones, as in match='[@pos="NN"]'""",
    r".*tag mismatch: (\S+) line (\d+) .*": r"\g<0>; close the <\1> of line \2 with </\1> or />",
    "Extra content at the end": "there is more after the root element; put one element around"
    " it all, such as <multiquery> or <corpus>",
}


class _Parsers(threading.local):
    def __init__(self) -> None:
        self.with_ids = parsers.tree_parser(collect_ids=True)
        self.without_ids = parsers.tree_parser()


_parsers = _Parsers()


class XmlText:
    """An XML file being read: its prolog, and its body in chunks with the DTD applied."""

    def __init__(
        self,
        chunks: Iterator[str],
        file: str,
        folder: Path | None = None,
        lenient: bool = True,
        references: deque[Reference] | None = None,
    ) -> None:
        self.file = file
        self.prolog, body = prologs.split(chunks)
        first, line = next(body), self.prolog.count("\n") + 1
        _check_start(first, Location(file, line))
        self.body: Iterator[str] = chain([first], body)
        self.entities = None
        if "<!DOCTYPE" in self.prolog:
            dtd = Dtd(self.prolog, file, folder)
            self.entities = Entities(dtd, file, lenient, references)
            self.body = self.entities.expand(self.body, line, len(self.prolog))
            if dtd.defaults:
                self.body = defaults.supply(dtd.defaults, self.body, file)

    @classmethod
    def open(cls, path: Path, lenient: bool = True) -> "XmlText":
        folder = None if path == STDIN else path.parent
        return cls(read_chunks(path), display_name(path), folder, lenient)

    def whole(self) -> str:
        return prologs.without_declarations(self.prolog) + "".join(self.body)

    def restore(self, text: str, ampersand: str = "&") -> str:
        """Put back the entity references that could not be resolved."""
        return self.entities.restore(text, ampersand) if self.entities else text

    def restore_in(self, root: Element) -> Element:
        """The same in a tree, where they can only be text."""
        for node in root.iter() if self.entities else ():
            node.text, node.tail = (text and self.restore(text) for text in (node.text, node.tail))
            if is_element(node):
                node.attrib.update({name: self.restore(value) for name, value in node.items()})
        return root


def _check_start(body: str, where: Location) -> None:
    """Refuse what could put a DOCTYPE, which the prolog has not accounted for, before the root."""
    for start, cause in _FALSE_STARTS.items():
        if body.startswith(start):
            raise CascadeError(f"not well-formed XML: {cause}", where)


def read(path: Path) -> Element:
    return parse(XmlText.open(path, lenient=False).whole(), Location(display_name(path), 1))


def parse(text: str, start: Location) -> Element:
    """Parse XML that has no declarations, and begins at `start` in its file."""
    if (doctype := prologs.doctype_start(text)) is not None:
        where = Location(start.file, (start.line or 1) + text.count("\n", 0, doctype))
        raise CascadeError("not well-formed XML: a DOCTYPE cannot stand here", where)
    try:
        parser = _parsers.with_ids
        parser.feed(text)  # on a sentence, nearly twice as fast as fromstring
        return parser.close()
    except (etree.XMLSyntaxError, ValueError):
        pass  # Real corpora repeat an xml:id now and then; that only costs them id().
    try:
        return etree.fromstring(text, _parsers.without_ids)
    except etree.XMLSyntaxError as error:
        if not text.strip():
            raise CascadeError("not well-formed XML: the file is empty", start) from None
        raise malformed(error, start) from None
    except ValueError as error:
        raise CascadeError(f"not well-formed XML: {error}", start) from None


def malformed(error: etree.XMLSyntaxError, start: Location) -> CascadeError:
    offset = (start.line or 1) - 1
    cause = re.sub(r",? line \d+, column \d+.*", "", error.msg, flags=re.S).strip()
    cause = re.sub(r"\bline (\d+)", lambda m: f"line {int(m[1]) + offset}", cause)

    for symptom, remedy in _REMEDIES.items():
        if found := re.search(symptom, cause):
            cause = found.expand(remedy)
            break
    where = Location(start.file, offset + (error.lineno or 1))
    return CascadeError(f"not well-formed XML: {cause}", where)


def has_misleading_lines(text: str) -> bool:
    """libxml2 gives the line on which a tag ends, and only up to its limit."""
    return "\n" in text and (
        text.count("\n") + 1 >= MAX_PARSER_LINE or bool(_TAG_OVER_LINES.search(text))
    )


def start_lines(root: Element, text: str) -> dict[Element, int]:
    """The line on which each element, comment and instruction begins, in a tree just parsed."""
    lines, line, seen = {}, 1, 0
    starts = (found.start() for found in _NODE_START.finditer(text) if found["node"])
    nodes = [*reversed(list(root.itersiblings(preceding=True))), *root.iter(), *root.itersiblings()]
    for node, start in zip(nodes, starts, strict=True):
        line += text.count("\n", seen, start)
        lines[node], seen = line, start
    return lines


def depth(root: Element) -> int:
    """How many elements are nested in each other, at most."""
    levels, level = 0, [root]
    while level:
        levels += 1
        level = [child for parent in level for child in parent.iterchildren(etree.Element)]
    return levels


def serialize(node: Element) -> str:
    return etree.tostring(node, encoding="unicode", with_tail=False)
