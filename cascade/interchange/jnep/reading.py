"""Reading a network."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from cascade.base.errors import CascadeError, Location, agreeing, counted, unknown
from cascade.document.nodes import Element
from cascade.document.reading import parsing
from cascade.files.reading import display_name
from cascade.interchange.jnep import names
from cascade.nep.filters import OPEN, SEPARATOR, Contexts, Filter, Members, Regular
from cascade.nep.network import Network, Processor, Stopping
from cascade.nep.rules import Insertion, Leftmost, Rule, Splicing, String, Substitution, Where

_CHILDREN = {
    "NEP": ("ALPHABET", "GRAPH", "EVOLUTIONARY_PROCESSORS", "STOPPING_CONDITION"),
    "GRAPH": ("EDGE",),
    "EVOLUTIONARY_PROCESSORS": ("NODE",),
    "NODE": ("EVOLUTIONARY_RULES", "FILTERS"),
    "EVOLUTIONARY_RULES": ("RULE",),
    "FILTERS": ("INPUT", "OUTPUT"),
    "STOPPING_CONDITION": ("CONDITION",),
}
_ATTRIBUTES = {
    "NEP": "nodes",
    "ALPHABET": "symbols",
    "EDGE": "vertex1 vertex2",
    "NODE": "initCond id name auxiliaryWords",
    "RULE": "ruleType actionType symbol newSymbol string nonTerminals wordX wordY wordU wordV",
    "INPUT": "type permittingContext forbiddingContext regularExpression wordSet",
    "OUTPUT": "type permittingContext forbiddingContext regularExpression wordSet",
    "CONDITION": "type maximum words nodeID",
}
_WHERE: dict[str, Where] = {"LEFT": "LEFT", "RIGHT": "RIGHT", "ANY": "ANY"}


def _string(text: str) -> String:
    return tuple(filter(None, text.strip().split(SEPARATOR)))


def _strings(text: str) -> frozenset[String]:
    return frozenset(map(_string, text.split()))


def read(path: Path) -> Network:
    return _Reader(parsing.read(path), display_name(path)).network()


class _Reader:
    def __init__(self, root: Element, file: str) -> None:
        self._root, self._file = root, file
        self._nodes = list(root.iter("NODE"))
        leftmost = (rule for rule in root.iter("RULE") if rule.get("ruleType") == names.LEFTMOST)
        self._nonterminals = frozenset(rule.get("symbol", "") for rule in leftmost)

    def _error(self, element: Element, message: str) -> CascadeError:
        return CascadeError(message, Location(self._file, element.sourceline))

    def _check_names(self) -> None:
        for element in self._root.iter("*"):
            parent, tag = element.getparent(), str(element.tag)
            valid = ("NEP",) if parent is None else _CHILDREN.get(str(parent.tag), ())
            if tag not in valid:
                raise self._error(element, unknown("element", tag, valid))
            attributes = _ATTRIBUTES.get(tag, "").split()
            for name in element.attrib:
                if name not in attributes and not name.startswith("{"):
                    raise self._error(element, unknown("attribute", name, attributes))

    def _text(self, element: Element, name: str, *options: str) -> str:
        value = element.get(name)
        if value is None:
            raise self._error(element, f"<{element.tag!s}> needs the attribute '{name}'")
        if options and value not in options:
            raise self._error(element, unknown(name, value, options))
        return value

    def _number(self, element: Element, name: str) -> int:
        text = self._text(element, name).strip()
        if not text.isdecimal() or len(text) > 30:
            raise self._error(element, f"{name}: '{text}' is not a whole number")
        return int(text)

    def _node(self, element: Element, name: str) -> int:
        if (number := self._number(element, name)) >= len(self._nodes):
            nodes = counted(len(self._nodes), "node")
            message = f"there is no node {number}: the network has {nodes}, numbered from 0"
            raise self._error(element, message)
        return number

    def network(self) -> Network:
        self._check_names()
        root = self._root
        if "nodes" in root.attrib and self._number(root, "nodes") != len(self._nodes):
            found = f"there {agreeing(len(self._nodes), 'is', 'are')} {len(self._nodes)}"
            raise self._error(root, f"nodes is {root.get('nodes')}, but {found}")
        edges = [(self._node(e, "vertex1"), self._node(e, "vertex2")) for e in root.iter("EDGE")]
        return Network([self._processor(node) for node in self._nodes], edges, self._stopping())

    def _processor(self, node: Element) -> Processor:
        if node.get("auxiliaryWords", "").strip():
            raise self._error(node, "auxiliaryWords is not supported; put them in initCond")
        return Processor(
            node.get("name", ""),
            list(_merged([self._rule(rule) for rule in node.iter("RULE")])),
            _strings(node.get("initCond", "")),
            self._filter(node, "INPUT"),
            self._filter(node, "OUTPUT"),
        )

    def _rule(self, rule: Element) -> Rule:
        kinds = (
            "insertion",
            "deletion",
            "substitution",
            names.LEFTMOST,
            names.SPLICING,
            names.CHOUDHARY,
        )
        kind = self._text(rule, "ruleType", *kinds)
        if kind in (names.SPLICING, names.CHOUDHARY):
            x, y, u, v = (_string(self._text(rule, f"word{name}")) for name in "XYUV")
            return Splicing(x, y, u, v, kind == names.CHOUDHARY)
        symbol = self._text(rule, "symbol")
        if kind == names.LEFTMOST:
            nonterminals = frozenset(_string(rule.get("nonTerminals", ""))) or self._nonterminals
            return Leftmost(symbol, (_string(self._text(rule, "string")),), nonterminals)
        where = _WHERE[self._text(rule, "actionType", *_WHERE)]
        if kind == "insertion":
            return Insertion(symbol, where)
        replacement = () if kind == "deletion" else _string(self._text(rule, "newSymbol"))
        return Substitution(symbol, replacement, where)

    def _filter(self, node: Element, side: str) -> Filter:
        import regex

        if not (found := list(node.iter(side))):
            return OPEN
        element = found[-1]
        if len(found) > 1:
            raise self._error(element, f"a node has only one <{side}>")
        kind = self._text(element, "type", "1", "2", "3", "4", names.REGULAR, names.SET)
        if kind == names.SET:
            return Members(_strings(self._text(element, "wordSet")))
        if kind != names.REGULAR:
            contexts = (element.get(f"{name}Context", "") for name in ("permitting", "forbidding"))
            return Contexts(int(kind), *(frozenset(_string(text)) for text in contexts))
        regular = Regular(self._text(element, "regularExpression"))
        try:
            _ = regular.compiled
        except regex.error as error:
            raise self._error(element, f"bad regular expression: {error}") from None
        return regular

    def _stopping(self) -> Stopping:
        limits, nodes, watched = [], [], frozenset[String]()
        for condition in self._root.iter("CONDITION"):
            kind = self._text(
                condition, "type", names.REPEATS, names.STEPS, names.DISAPPEAR, names.NON_EMPTY
            )
            if kind == names.STEPS:
                limits.append(self._number(condition, "maximum"))
            elif kind == names.NON_EMPTY:
                nodes.append(self._node(condition, "nodeID"))
            elif kind == names.DISAPPEAR:
                watched |= _strings(self._text(condition, "words"))
        return Stopping(min(limits, default=None), tuple(nodes), watched)


def _merged(rules: list[Rule]) -> Iterator[Rule]:
    """Merge successive leftmost rules for one symbol, so that it is looked for only once."""
    for key, run in groupby(
        rules, lambda r: isinstance(r, Leftmost) and (r.symbol, r.nonterminals)
    ):
        if key:
            strings = (s for rule in run if isinstance(rule, Leftmost) for s in rule.replacements)
            yield Leftmost(key[0], tuple(strings), key[1])
        else:
            yield from run
