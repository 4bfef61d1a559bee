"""NLTK's notation for feature grammars: `S[-INV]/?x -> NP[AGR=?a] VP[AGR=?a]/?x`."""

import re
from decimal import Decimal
from typing import NoReturn

from cascade.base.errors import CascadeError, Location, caret, unknown
from cascade.parsing import nltk_notation, weights
from cascade.parsing.features.structures import (
    FALSE,
    SLASH,
    TRUE,
    TYPE,
    Node,
    Value,
    freeze,
    structure,
)
from cascade.parsing.grammar import Grammar, Rule, Terminal

_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_SYMBOL = re.compile(r"""(?:\\.|(?!->)[^\s|"'#\[\]\\→/])(?:\\.|(?!->)[^\s|"\[\]\\→/])*""")
_ARROW = re.compile(r"->|→")
_WEIGHT = re.compile(r"\[\s*-?[\d.][^\[\]=]*\]")
_MARK = re.compile(r"\((\d+)\)\s*")
_TYPE = re.compile(r"\??\w+(?:-\w+)*")
_OPENING = re.compile(r"(?:\(\d+\)\s*)?(?:\??[\w-]+)?\[")
#: A name may end in a layer, as in Universal Dependencies: Number[psor]=Sing.
_FEATURE = re.compile(
    r"""([-+]?)((?:(?!->)[^\s()<>"'=\[\],|])+(?:\[\w+\](?=\s*=))?)\s*(=|->)?\s*"""
)
_VARIABLE = re.compile(r"\?\w+")
_ATOM = re.compile(r"[-+]?\w+(?:[-.]\w+)*|[-+]")
_STRING = re.compile(r"""[uU]?(["'])((?:\\.|(?!\1).)*)\1""")
_SPACE = re.compile(r"\s*")
_SEPARATOR = re.compile(r"\s*(?:,\s*|(?=\]))")
_LIKE_FEATURES = re.compile(r"\[[^\[\]]*(?:\[\w+\]\s*)?=|\[\s*[-+?][^\W\d]|\w\[\s*\]|\w/\?\w")
_CONSTANTS = {"True": TRUE, "False": FALSE}
_UNSUPPORTED = {
    "<": "lambda terms and other logic in <…> are not supported; remove this feature",
    "{": "sets are not supported as values; write a rule for each value",
    "(": "tuples are not supported as values; nest features, as in [FIRST=a, REST=?r]",
}
_DEEPEST = 100


def has_features(text: str) -> bool:
    """Whether a grammar in NLTK's notation has some, outside its quotes and comments."""
    for line in text.split("\n"):
        if _LIKE_FEATURES.search(line):
            lexemes = nltk_notation.LEXEME.findall(re.sub(r"\\.", "_", line))
            if _LIKE_FEATURES.search("".join(x if x[0] not in "#\"'" else " " for x in lexemes)):
                return True
    return False


def parse(text: str, where: Location) -> Grammar:
    rules: list[Rule] = []
    terminals: dict[str, Terminal] = {}
    start, left_side = None, ""
    for number, line in nltk_notation.lines(text, where.line or 1):
        if line.startswith("|") and left_side:
            line = left_side + line[1:]
        reader = _Line(line, Location(where.file, number), terminals)
        if line.startswith("%"):
            start = reader.start(), reader.where
        else:
            left_side = reader.read_rules(rules)
    rules = weights.checked(rules, where.file)
    lefts = {rule.left for rule in rules}
    terminals = {symbol: test for symbol, test in terminals.items() if symbol not in lefts}
    if start:
        (symbol, category), at = start
        if symbol not in lefts:
            raise CascadeError(unknown("start symbol", symbol, lefts), at)
        return Grammar(rules, symbol, terminals, file=where.file, goal=freeze([category]))
    if not rules:
        return Grammar(rules, "", file=where.file)
    return Grammar(rules, rules[0].left, terminals, file=where.file, goal=rules[0].patterns[0])


class _Line:
    def __init__(self, text: str, where: Location, terminals: dict[str, Terminal]) -> None:
        self._text, self.where, self._terminals = text, where, terminals
        self._at = 0
        self._variables: dict[str, Node] = {}
        #: The structures of the category at hand that have a number, as in (1)[NUM=sg].
        self._marked: dict[str, Node] = {}

    def start(self) -> tuple[str, Node]:
        self._require(re.compile(r"%\s*start\s+"), "'%start SYMBOL', the only directive")
        category = self._category()
        if self._next() not in ("", "#"):
            self._fail("expected the end of the line")
        return category

    def read_rules(self, rules: list[Rule]) -> str:
        """Add a rule for each alternative. Returns the text of the left side, with its arrow."""
        left = self._category()
        self._next()
        self._require(_ARROW, f"'->' after '{left[0]}'")
        left_side, left_variables = self._text[: self._at], self._variables
        while True:
            self._variables = dict(left_variables)
            right, weight = self._alternative()
            symbols, categories = zip(left, *right, strict=True)
            patterns = tuple(freeze([each, *self._variables.values()]) for each in categories)
            number, line = len(rules) + 1, self.where.line or 0
            rules.append(Rule(number, symbols[0], symbols[1:], line, 0, weight, patterns))
            if not self._accept("|"):
                return left_side

    def _alternative(self) -> tuple[list[tuple[str, Node]], Decimal | None]:
        right, weight = [], None
        while (first := self._next()) not in ("", "|", "#"):
            if first in "\"'":
                quoted = self._require(_QUOTED, "this quotation mark to be closed")[0]
                if len(quoted) == 2:
                    self._fail("an empty rule is written with nothing at all")
                nltk_notation.check_quotes(self._text[self._at - len(quoted) :], self.where)
                right.append((nltk_notation.read_symbol(quoted, self._terminals), structure()))
            elif bracket := self._match(_WEIGHT):
                if fault := weights.bracket_fault(bracket[0], self._next() in ("", "|", "#")):
                    self._at = bracket.start()
                    self._fail(fault)
                weight = weights.read_weight(bracket[0])
            elif first == "[":
                self._fail("features follow their category with no space between")
            elif _ARROW.match(self._text, self._at):
                self._fail("one rule a line; alternatives are separated by |")
            else:
                right.append(self._category())
        return right, weight

    def _category(self) -> tuple[str, Node]:
        self._marked = {}
        node = self._new_structure()
        if _VARIABLE.match(self._text, self._at):
            self._fail("a variable can stand for a category only after a slash")
        symbol = nltk_notation.read_symbol(self._require(_SYMBOL, "a category")[0], self._terminals)
        return symbol, self._filled(node, symbol, 0)

    def _new_structure(self) -> Node:
        node = structure()
        mark = self._match(_MARK)
        if mark and self._marked.setdefault(mark[1], node) is not node:
            self._fail(f"({mark[1]}) already marks another structure")
        return node

    def _inner_structure(self, depth: int) -> Node:
        if depth > _DEEPEST:
            self._fail(f"features are nested more than {_DEEPEST} deep")
        node, name = self._new_structure(), self._match(_TYPE)
        if name is None:
            if not self._text.startswith("[", self._at):
                self._fail("expected a category after the slash")
            return self._filled(node, None, depth)
        return self._filled(node, self._variable(name[0]) if name[0][0] == "?" else name[0], depth)

    def _filled(self, node: Node, name: Value | None, depth: int) -> Node:
        features: dict[str, Value] = {} if name is None else {TYPE: name}
        if not _WEIGHT.match(self._text, self._at) and self._accept("["):
            self._next()
            while not self._accept("]"):
                self._read_feature(features, depth)
                self._require(_SEPARATOR, "',' or ']', as in [Case=Nom, Number=Sing]")
        if self._accept("/"):
            features[SLASH] = self._inner_structure(depth + 1)
        node.features = {SLASH: FALSE} | features
        return node

    def _read_feature(self, features: dict[str, Value], depth: int) -> None:
        found = self._require(_FEATURE, "a feature, such as NUM=sg or +AUX, or ']'")
        sign, name, operator = found.groups()
        if name in features:
            self._at = found.start()
            self._fail(f"the feature {name} is given twice")
        if bool(sign) == bool(operator):
            self._at = found.start()
            self._fail(
                "a feature is written NAME=VALUE, +NAME or -NAME, with one value;"
                " for several values, write a rule for each"
            )
        if sign:
            features[name] = sign
        elif operator == "=":
            features[name] = self._value(depth)
        else:
            mark = self._require(_MARK, "a number in parentheses")[1]
            if mark not in self._marked:
                self._fail(f"no earlier structure in this category is marked ({mark})")
            features[name] = self._marked[mark]

    def _value(self, depth: int) -> Value:
        if _OPENING.match(self._text, self._at):
            return self._inner_structure(depth + 1)
        if variable := self._match(_VARIABLE):
            return self._variable(variable[0])
        if string := self._match(_STRING):
            return re.sub(r"\\(.)", r"\1", string[2])
        if fault := _UNSUPPORTED.get(self._next()):
            self._fail(fault)
        atom = self._require(_ATOM, "a value")[0]
        return _CONSTANTS.get(atom, atom)

    def _variable(self, name: str) -> Node:
        return self._variables.setdefault(name, Node())

    def _next(self) -> str:
        """The next character that is no space."""
        self._match(_SPACE)
        return self._text[self._at : self._at + 1]

    def _accept(self, character: str) -> bool:
        if is_there := self._text.startswith(character, self._at):
            self._at += 1
        return is_there

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self._at):
            self._at = found.end()
        return found

    def _require(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        return self._match(pattern) or self._fail(f"expected {what}")

    def _fail(self, message: str) -> NoReturn:
        raise CascadeError(caret(message, self._text, self._at), self.where)
