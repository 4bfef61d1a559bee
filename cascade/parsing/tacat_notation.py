"""The notation of TACAT and FreeLing: `np ==> det, +noun | +pron.`"""

import re
import unicodedata
from pathlib import Path
from typing import NoReturn

from cascade.errors import CascadeError, Location, caret, unknown
from cascade.files.reading import read_text
from cascade.parsing.grammar import Grammar, Rule, Terminal

_ITEM = (
    r"(?P<name>\w[\w$-]*\*?|\*)"
    r"(?:[ \t]*(?:\((?P<form>[^()\n]+)\)|<(?P<lemma>[^<>\n]+)>))?"
    r"""|"(?P<text>[^"\n]+)"|'(?P<single>[^'\n]+)'"""
)
_LEXEME = re.compile(rf"%.*|==>|@\w+|{_ITEM}|\S")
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


class _Parser:
    def __init__(self, text: str, where: Location, folder: Path) -> None:
        self._text, self._where, self._folder = text, where, folder
        self._lexemes = (found for found in _LEXEME.finditer(text) if found[0][0] != "%")
        self._line, self._offset = where.line or 1, 0
        self._rules: list[Rule] = []
        self._terminals: dict[str, Terminal] = {}
        self._directives: dict[str, list[str]] = {}
        self._advance()

    def _advance(self) -> None:
        self._found = next(self._lexemes, None)
        if self._found:
            self._line += self._text.count("\n", self._offset, self._found.start())
            self._offset = self._found.start()

    def _fail(self, message: str) -> NoReturn:
        start = self._text.rfind("\n", 0, self._offset) + 1
        line = self._text[start:].partition("\n")[0]
        where = Location(self._where.file, self._line)
        raise CascadeError(caret(message, line, self._offset - start), where)

    def _expected(self, what: str) -> NoReturn:
        found = f"'{self._found[0]}'" if self._found else "the end of the grammar"
        self._fail(f"expected {what}, found {found}")

    def _accept(self, lexeme: str) -> bool:
        if self._found is None or self._found[0] != lexeme:
            return False
        self._advance()
        return True

    def grammar(self) -> Grammar:
        while self._found:
            if self._found[0][0] == "@":
                self._directive(self._found[0][1:])
            else:
                self._statement()
        start = [*self._directives.get("START", ()), *(rule.left for rule in self._rules[:1]), ""]
        return Grammar(self._rules, start[0], self._terminals, self._directives, self._where.file)

    def _nonterminal(self, what: str) -> str:
        if not self._found or self._found[0] != self._found["name"] or "*" in self._found[0]:
            self._expected(what)
        name = self._found[0]
        self._advance()
        return name

    def _directive(self, name: str) -> None:
        if name not in DIRECTIVES:
            self._fail(unknown("directive", name, DIRECTIVES))
        self._advance()
        symbols = self._directives.setdefault(DIRECTIVES[name], [])
        while not self._accept("."):
            if name == "START" and symbols:
                self._fail("there is only one start symbol")
            symbols.append(self._nonterminal("a symbol or '.'"))

    def _statement(self) -> None:
        left = self._nonterminal("a nonterminal or a directive")
        if not self._accept("==>"):
            self._expected("'==>'")
        self._alternative(left)
        while self._accept("|"):
            self._alternative(left)
        if not self._accept("."):
            self._expected("',' or '|' between symbols, or '.' after the rule")

    def _alternative(self, left: str) -> None:
        right: list[str] = []
        line, head = self._line, 0
        while self._accept(",") if right else self._found and self._found[0] not in "|.":
            if self._accept("+"):
                head = len(right)
            right.append(self._item())
        self._rules.append(Rule(len(self._rules) + 1, left, tuple(right), line, head))

    def _item(self) -> str:
        found = self._found
        if not found or not found.lastgroup:
            self._expected("a symbol")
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
        self._advance()
        return symbol

    def _entries(self, qualifier: str | None) -> frozenset[str] | None:
        if qualifier is None:
            return None
        if not re.fullmatch(r'".+"', qualifier):
            return frozenset([qualifier])
        path = self._folder / qualifier[1:-1].replace("\\", "/")
        if not path.is_file():
            self._fail(f"there is no list file '{path}'")
        return frozenset(map(str.strip, unicodedata.normalize("NFC", read_text(path)).split("\n")))
