"""A grammar's symbols and a sentence, as a network's symbols and regular expressions."""

import re
from collections.abc import Iterable
from functools import lru_cache

from cascade.nep.filters import SEPARATOR
from cascade.nep.rules import String, is_index
from cascade.parsing.grammar import Grammar
from cascade.parsing.trees import ParsedString

MARK = "%"
INDEXES = rf"(?:\d+{SEPARATOR})*+"


class NetworkAlphabet:
    """A network's symbols have no blank or _, differ from each other, and are not indexes."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        #: What each symbol of the network stands for in a parsed string.
        self.meanings: dict[str, int | str] = {str(r.number): r.number for r in grammar.written}
        self._taken = {MARK}
        #: A nonterminal is rewritten. As a finished constituent in the input, it is a terminal.
        self.nonterminals = {symbol: self._fresh(symbol) for symbol in grammar.rules}
        self.terminals = {}
        for symbol in sorted(grammar.symbols):
            test = grammar.terminals.get(symbol)
            name = f"[{symbol}]" if symbol in grammar.rules else (test and test.text) or symbol
            self.terminals[symbol] = self._fresh(name)
            self.meanings[self.terminals[symbol]] = symbol
        self.rewritten = frozenset(self.nonterminals.values())
        self.replacements = {
            left: tuple((str(rule.number), *self.spell(rule.right)) for rule in rules)
            for left, rules in grammar.rules.items()
        }

    def _fresh(self, name: str) -> str:
        name = re.sub(rf"[\s{SEPARATOR}]", "·", name)
        while name in self._taken or is_index(name):
            name = f"'{name}'"
        self._taken.add(name)
        return name

    def spell(self, symbols: Iterable[str]) -> String:
        return tuple(self.nonterminals.get(s) or self.terminals[s] for s in symbols)

    def parsed_string(self, string: String) -> ParsedString:
        return tuple(self.meanings[symbol] for symbol in string if symbol != MARK)


alphabet_of = lru_cache(maxsize=8)(NetworkAlphabet)


def one_of(symbols: Iterable[str]) -> str:
    """A regular expression for any one of the symbols."""
    return f"(?:{'|'.join(map(re.escape, sorted(symbols))) or '(?!)'}){SEPARATOR}"
