"""NLTK's notation: `S -> NP VP | 'word' |`, a rule a line."""

import re
from collections.abc import Iterator

from cascade.base.errors import CascadeError, Location, caret, log, unknown
from cascade.parsing import weights
from cascade.parsing.grammar import Grammar, Rule, Terminal

LEXEME = re.compile(
    r"""->|→|\||#.*|"[^"]*"|'[^']*'|(?:\\.|(?!->)[^\s|"'#\[\]\\→])(?:\\.|(?!->)[^\s|"\[\]\\→])*"""
    r"|\[[^\[\]]*\]|\S"
)
_NEEDS_LEXER = re.compile(r"""["'|#\[\]\\→*]|\S->|->\S""")
#: What other notations mean as an escape.
_LIKE_AN_ESCAPE = re.compile(r"""\\(?:[\\nt"']|[xuU][0-9a-fA-F]{2})""")
_ARROWS = ("->", "→")
_MISTAKES = {
    '"': "this quotation mark is never closed",
    "'": "this quotation mark is never closed",
    "[": "this bracket is never closed",
    "]": "this bracket closes nothing",
    "->": "one rule a line; alternatives are separated by |",
    "→": "one rule a line; alternatives are separated by |",
    "==>": "the two notations cannot be mixed",
    "''": r"an empty rule is written with nothing at all; the tag '' is written \'\'",
    '""': "an empty rule is written with nothing at all",
}


def parse(text: str, where: Location) -> Grammar:
    rules: list[Rule] = []
    terminals: dict[str, Terminal] = {}
    start = None
    for number, line in lines(text, where.line or 1):
        if line.startswith("%"):
            start = _start(line, Location(where.file, number)), number
            continue
        is_plain = not _NEEDS_LEXER.search(line)
        lexemes = line.split() if is_plain else [x for x in LEXEME.findall(line) if x[0] != "#"]
        if not is_plain:
            check_quotes(line, Location(where.file, number))
        skipped = 0
        if lexemes[0] == "|" and rules:
            lexemes, skipped = [rules[-1].left, "->", *lexemes[1:]], 1
        if fault := _fault(lexemes):
            offsets = [found.start() for found in LEXEME.finditer(line)] + [len(line)]
            message = caret(fault[1], line, offsets[fault[0] - skipped])
            raise CascadeError(message, Location(where.file, number))
        left = _unescaped(lexemes[0])
        right: list[str] = []
        weight = None
        for lexeme in [*lexemes[2:], "|"]:
            if lexeme == "|":
                rules.append(Rule(len(rules) + 1, left, tuple(right), number, weight=weight))
                right, weight = [], None
            elif lexeme[0] == "[":
                weight = weights.read_weight(lexeme)
            else:
                right.append(lexeme if is_plain else read_symbol(lexeme, terminals))
    rules = weights.checked(rules, where.file)
    lefts = {rule.left for rule in rules}
    if start and start[0] not in lefts:
        raise CascadeError(unknown("start symbol", start[0], lefts), Location(where.file, start[1]))
    terminals = {symbol: test for symbol, test in terminals.items() if symbol not in lefts}
    first = rules[0].left if rules else ""
    return Grammar(rules, start[0] if start else first, terminals, file=where.file)


def lines(text: str, first: int) -> Iterator[tuple[int, str]]:
    """The lines that say something, with those that end in a backslash joined to the next."""
    begun = ""
    for number, line in enumerate([*text.split("\n"), ""], first):
        line = line.strip()
        if line.endswith("\\") and not line.startswith("#"):
            begun += line[:-1] + " "
        elif begun or (line and line[0] != "#"):
            if (begun + line).strip():
                yield number, (begun + line).strip()
            begun = ""


def _start(line: str, where: Location) -> str:
    match line.partition(" #")[0][1:].split():
        case ["start", symbol]:
            return symbol
    raise CascadeError("the only directive is '%start SYMBOL'; a comment begins with #", where)


def check_quotes(line: str, where: Location) -> None:
    """As in NLTK, quotes have no escapes: '1\\/2' is a word of the Penn Treebank."""
    for found in LEXEME.finditer(line):
        quote, text = found[0][0], found[0][1:-1]
        if quote not in "\"'" or not text:
            continue
        attached = re.split(r"[\s|#]", line[found.end() :], maxsplit=1)[0]
        is_escaped = text.endswith("\\") and (bool(attached) or text.endswith(" \\"))
        if is_escaped or (quote in attached and attached[0] not in "\"'"):
            message = 'a quote cannot stand inside its own kind, even escaped; write "it\'s"'
            raise CascadeError(caret(message, line, found.end() - 1), where)
        if _LIKE_AN_ESCAPE.search(text) or attached.startswith(quote):
            log.warning("%s: quotes have no escapes, so %s is taken as it stands", where, found[0])


def _fault(lexemes: list[str]) -> tuple[int, str] | None:
    if lexemes[0][0] in "\"'|[" or lexemes[0] in _MISTAKES:
        return 0, "a rule begins with a nonterminal"
    if len(lexemes) > 1 and lexemes[1][0] == "[":
        return 1, weights.bracket_fault(lexemes[1], ends_alternative=False) or ""
    if len(lexemes) < 2 or lexemes[1] not in _ARROWS:
        return 1, _MISTAKES.get("".join(lexemes[1:2]), f"expected '->' after '{lexemes[0]}'")
    if not _MISTAKES.keys().isdisjoint(lexemes[2:]):
        return next((at, _MISTAKES[x]) for at, x in enumerate(lexemes) if at > 1 and x in _MISTAKES)
    for at, lexeme in enumerate(lexemes):
        if lexeme[0] == "[":
            ends_alternative = lexemes[at + 1 : at + 2] in ([], ["|"])
            if fault := weights.bracket_fault(lexeme, ends_alternative):
                return at, fault
    return None


def _unescaped(lexeme: str) -> str:
    return re.sub(r"\\(.)", r"\1", lexeme) if "\\" in lexeme else lexeme


def read_symbol(lexeme: str, terminals: dict[str, Terminal]) -> str:
    if lexeme[0] in "\"'":
        name = f"'{lexeme[1:-1]}'"
        terminals[name] = Terminal(text=lexeme[1:-1])
        return name
    name = _unescaped(lexeme)
    if lexeme.endswith("*") and not lexeme.endswith("\\*"):
        terminals[name] = Terminal(name[:-1], is_prefix=True)
    return name
