"""Well-formed XML text as nodes and runs of characters, each with the place where it is written."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from cascade.document.reading.tag_patterns import COMMENT_OR_PI, QUOTED

CDATA_START, CDATA_END = "<![CDATA[", "]]>"
_TOKEN = re.compile(
    rf"""(?P<plain>[^<&]++)|<(?P<name>[^\s<>/!?]++)(?:[^>"']++|{QUOTED})*+>|(?P<end></[^>]*+>)"""
    rf"|(?P<reference>&[^;]++;)|<!\[CDATA\[(?P<cdata>.*?)]]>|(?P<other>{COMMENT_OR_PI})",
    re.S | re.A,
)
ATTRIBUTE = re.compile(rf"\s++(?P<name>[^\s=]++)\s*+=\s*+(?P<quoted>{QUOTED})", re.A)
_REFERENCE = re.compile(r"&[^;]++;")
_PREDEFINED = {"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'"}
_AFTER_TARGET = re.compile(r"\A(<\?[^\s?]++)\s*+", re.A)


@dataclass(slots=True, eq=False)
class Node:
    """An element, a comment or an instruction. The name of the last two is all that they say."""

    name: str
    #: Where its start tag is written, and its end tag. `<a/>` has an end tag of no length.
    start: int
    opened: int
    closing: int
    end: int
    #: How many characters of text come before its start, and before its end.
    first: int
    last: int

    @property
    def is_element(self) -> bool:
        return self.name[0] != "<"

    @property
    def has_end_tag(self) -> bool:
        return self.closing < self.end


class Run(NamedTuple):
    """Characters that are written as themselves, or one that is written as a reference."""

    offset: int
    length: int
    start: int
    end: int
    is_cdata: bool


class Edge(NamedTuple):
    node: Node
    is_end: bool

    @property
    def offset(self) -> int:
        return self.node.last if self.is_end else self.node.first


class Tokens:
    def __init__(self, xml: str) -> None:
        self.xml = xml
        self.nodes: list[Node] = []
        self.edges: list[Edge] = []
        self.runs: list[Run] = []
        #: Where empty CDATA sections begin, by where they end.
        self.empty_sections: dict[int, int] = {}
        #: The text as a parser gives it.
        self.text = self._scan()

    def _scan(self) -> str:
        texts, offset = [], 0
        open_nodes: list[Node] = []
        for token in _TOKEN.finditer(self.xml):
            kind, (start, end) = token.lastgroup or "", token.span()
            if kind in ("name", "other"):
                name = token["name"] or _AFTER_TARGET.sub(r"\1 ", token[0])
                node = Node(name, start, end, end, end, offset, offset)
                self.nodes.append(node)
                self.edges.append(Edge(node, False))
                if kind == "name" and self.xml[end - 2] != "/":
                    open_nodes.append(node)
                else:
                    self.edges.append(Edge(node, True))
            elif kind == "end":
                node = open_nodes.pop()
                node.closing, node.end, node.last = start, end, offset
                self.edges.append(Edge(node, True))
            elif text := _character(token) if kind == "reference" else token[kind]:
                self.runs.append(Run(offset, len(text), *token.span(kind), kind == "cdata"))
                texts.append(text)
                offset += len(text)
            else:
                self.empty_sections[end] = self.empty_sections.pop(start, start)
        return "".join(texts)

    def attributes(self, node: Node) -> dict[str, re.Match[str]]:
        if not node.is_element:
            return {}
        found = ATTRIBUTE.finditer(self.xml, node.start, node.opened)
        return {attribute["name"]: attribute for attribute in found}


def value_of(attribute: re.Match[str]) -> str:
    written = attribute["quoted"][1:-1].replace("\n", " ").replace("\t", " ")
    return _REFERENCE.sub(_character, written)


def _character(reference: re.Match[str]) -> str:
    written = reference[0]
    if written.startswith("&#x"):
        return chr(int(written[3:-1], 16))
    if written.startswith("&#"):
        return chr(int(written[2:-1]))
    return _PREDEFINED[written]
