"""The notation of TACAT and FreeLing: `np ==> det, +noun | +pron.`"""

import re
from pathlib import Path

from cascade.base.errors import Location, unknown
from cascade.base.scanner import FileScanner
from cascade.base.unicode import nfc
from cascade.files.reading import named_in, read_text
from cascade.parsing.grammar import Grammar, Rule, Terminal

_ITEM = (
    r"(?P<name>\w[\w$-]*\*?|\*)"
    r"(?:[ \t]*(?:\((?P<form>[^()\n]+)\)|<(?P<lemma>[^<>\n]+)>))?"
    r"""|"(?P<text>[^"\n]+)"|'(?P<single>[^'\n]+)'"""
)
LEXEME = re.compile(rf"(?P<comment>%.*)|==>|@\w+|{_ITEM}|\S")
DIRECTIVES = {
    "START": "START",
    "PRIOR": "PRIOR",
    "FLAT": "FLAT",
    "HIDDEN": "HIDDEN",
    "GROUP": "GROUP",
    "ONLYTOP": "GROUP",
    "NOTOP": "NOTOP",
}


def parse(text: str, where: Location, folder: Path) -> Grammar:
    return _Parser(text, where, folder).grammar()


class _Parser(FileScanner):
    def __init__(self, text: str, where: Location, folder: Path) -> None:
        super().__init__(LEXEME, text, where)
        self._folder = folder
        self._rules: list[Rule] = []
        self._terminals: dict[str, Terminal] = {}
        self._directives: dict[str, list[str]] = {}

    def grammar(self) -> Grammar:
        while self.found:
            if self.lexeme[0] == "@":
                self._directive(self.lexeme[1:])
            else:
                self._statement()
        start = [*self._directives.get("START", ()), *(rule.left for rule in self._rules[:1]), ""]
        return Grammar(self._rules, start[0], self._terminals, self._directives, self.file)

    def _nonterminal(self, what: str) -> str:
        if not self.found or self.lexeme != self.found["name"] or "*" in self.lexeme:
            self.expected(what)
        return self.advance()

    def _directive(self, name: str) -> None:
        if name not in DIRECTIVES:
            self.fail(unknown("directive", name, DIRECTIVES))
        self.advance()
        symbols = self._directives.setdefault(DIRECTIVES[name], [])
        while not self.accept("."):
            if name == "START" and symbols:
                self.fail("there is only one start symbol")
            symbols.append(self._nonterminal("a symbol or '.'"))

    def _statement(self) -> None:
        left = self._nonterminal("a nonterminal or a directive")
        self.require("==>", "'==>'")
        self._alternative(left)
        while self.accept("|"):
            self._alternative(left)
        self.require(".", "',' or '|' between symbols, or '.' after the rule")

    def _alternative(self, left: str) -> None:
        right: list[str] = []
        line, head = self.line, 0
        while self.accept(",") if right else self.lexeme not in ("|", ".", ""):
            if self.accept("+"):
                head = len(right)
            right.append(self._item())
        self._rules.append(Rule(len(self._rules) + 1, left, tuple(right), line, head))

    def _item(self) -> str:
        found = self.found
        if not found or not found.lastgroup:
            self.expected("a symbol")
        name, form, lemma = found["name"], found["form"], found["lemma"]
        if not name:
            symbol = f"'{found[found.lastgroup]}'"
            self._terminals[symbol] = Terminal(text=symbol[1:-1])
        else:
            symbol = name + (f"({form})" if form else f"<{lemma}>" if lemma else "")
            if (form or lemma or name[-1] == "*") and symbol not in self._terminals:
                forms, lemmas = self._entries(form), self._entries(lemma)
                self._terminals[symbol] = Terminal(
                    name.rstrip("*"), "*" in name, None, forms, lemmas
                )
        self.advance()
        return symbol

    def _entries(self, qualifier: str | None) -> frozenset[str] | None:
        if qualifier is None:
            return None
        if not re.fullmatch(r'".+"', qualifier):
            return frozenset([qualifier])
        path = named_in(self._folder, qualifier[1:-1].replace("\\", "/"))
        if not path.is_file():
            self.fail(f"there is no list file '{path}'")
        return frozenset(map(str.strip, nfc(read_text(path)).split("\n")))
