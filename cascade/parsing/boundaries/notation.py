"""Reading a file of boundary rules."""

import re
from typing import Any, NamedTuple

from cascade.base.errors import CascadeError, Location, unknown
from cascade.base.scanner import FileScanner
from cascade.base.unicode import nfc
from cascade.parsing.boundaries.rules import Action, Glob, Pattern, Preamble, Values, WordTest

_LEXEME = re.compile(
    r'(?P<comment>%%.*)|"(?:\\.|[^"\\\n])*"|(?P<word>(?:(?!%%)[^\s<>,;:()|"])+)|\S'
)
_LABEL_COUNTS = {"open": 1, "close": 0, "closeWhenOpen": 2, "closeWhenClose": 2, "doNothing": 0}


class RuleSet(NamedTuple):
    patterns: list[Pattern]
    labels: list[str]


def parse(text: str, where: Location) -> RuleSet:
    text = nfc(text)
    # Declarations first, since they may stand after the rules that use them.
    declared = _Reader(text, where, {}, [])
    declared.read(rules=False)
    patterns = _Reader(text, where, declared.maps, declared.labels).read(rules=True)
    if not patterns:
        raise CascadeError("there are no rules, such as (:DT) then open(NP);", where)
    return RuleSet(patterns, declared.labels)


class _Reader(FileScanner):
    def __init__(
        self, text: str, where: Location, maps: dict[str, frozenset[Glob]], labels: list[str]
    ) -> None:
        super().__init__(_LEXEME, text, where)
        self.maps, self.labels = maps, labels

    def read(self, rules: bool) -> list[Pattern]:
        patterns: list[Pattern] = []
        while self.lexeme:
            if (self.lexeme in ("tagmap", "label")) == rules:
                while self.lexeme and not self.accept(";"):
                    self.advance()
            elif rules:
                patterns += self._rule()
            elif self.accept("tagmap"):
                self._tagmap()
            else:
                self.advance()
                self.labels += self.several(",", lambda: self._word("a label"))
                self.require(";", "',' or ';'")
        return patterns

    def _word(self, what: str) -> str:
        if not (self.found and self.found["word"]):
            self.expected(what)
        return self.advance()

    def _known(self, kind: str, name: str, names: Any) -> str:
        if name not in names:
            self.fail(unknown(kind, name, names))
        self.advance()
        return name

    def _tagmap(self) -> None:
        self.require("<", "'<'")
        if self.lexeme in self.maps:
            self.fail(f"the tagmap '{self.lexeme}' is already declared")
        name = self._word("a name")
        self.require(":", "':'")
        self.maps[name] = frozenset[Glob]().union(*self.several(",", self._values))
        self.require(">", "',' or '>' (punctuation is written in quotes: \",\")")
        self.require(";", "';'")

    def _values(self) -> frozenset[Glob]:
        if len(self.lexeme) > 1 and self.lexeme[0] == '"':
            return frozenset([(re.sub(r"\\(.)", r"\1", self.advance()[1:-1]),)])
        if re.match(r"\$\w", self.lexeme):
            return self.maps[self._known("tagmap", self.lexeme[1:], self.maps)]
        return frozenset([tuple(self._word("a tag, a form or a $name").split("*"))])

    def _rule(self) -> list[Pattern]:
        line, preamble = self.line, None
        # P may be a label too: it is the previous word's test only if another test follows.
        if self.lexeme != "(" and not (self.lexeme == "P" and self._two_tests_follow()):
            is_negated = self.accept("!") or self.lexeme.startswith("!")
            preamble = Preamble(
                self._known("label", self.lexeme.lstrip("!"), self.labels), is_negated
            )
        windows = self.several("|", self._window)
        self.require("then", "'|' or 'then'")
        actions = tuple(self.several(",", self._action))
        self.require(";", "',' or ';'")
        return [Pattern(line, preamble, window, actions) for window in windows]

    def _two_tests_follow(self) -> bool:
        return bool(re.match(r'P\s*\((?:"(?:\\.|[^"\\])*"|[^")])*\)\s*\(', self.ahead()))

    def _window(self) -> tuple[WordTest | None, WordTest, WordTest | None]:
        previous = self._test() if self.accept("P") else None
        current = self._test()
        return previous, current, self._test() if self.accept("N") else None

    def _test(self) -> WordTest:
        self.require("(", "a test such as (form:tag)")
        forms: Values = None if self.lexeme == ":" else self._values()
        self.require(":", "':' between the form and the tag")
        tags: Values = None if self.lexeme == ")" else self._values()
        self.require(")", "')'")
        return WordTest(forms, tags)

    def _action(self) -> Action:
        verb: Any = self._known("action", self.lexeme, _LABEL_COUNTS)
        self.require("(", "'('")
        labels = []
        for index in range(_LABEL_COUNTS[verb]):
            if index:
                self.require(",", "',' and a second label")
            labels.append(self._known("label", self.lexeme, self.labels))
        self.require(")", "')'")
        return Action(verb, *labels)
