"""Input filters for the pruning node, which decides what strings are worth deriving further."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from cascade.nep.alphabet import INDEXES, MARK, NetworkAlphabet, one_of
from cascade.nep.filters import SEPARATOR, Filter, Regular
from cascade.nep.rules import String
from cascade.parsing.derivations import DerivationWalker, Form
from cascade.parsing.forest import Forest


class ExactFilter(Filter):
    """Passes a string only if the recognition chart shows that it leads to a parse."""

    def __init__(self, alphabet: NetworkAlphabet, forest: Forest, shallow: bool) -> None:
        self._walker, self._meanings = DerivationWalker(forest), alphabet.meanings
        rules = alphabet.grammar.rules
        # The choices made so far determine a string: its indexes and finished constituents.
        self._is_choice = frozenset(
            symbol
            for symbol, meant in alphabet.meanings.items()
            if isinstance(meant, int) or meant in rules
        ).__contains__
        roots = _pieces(forest) if shallow else forest.roots
        self._forms: dict[String, list[Form]] = {(): [Form(frozenset([root])) for root in roots]}

    def passes(self, string: String) -> bool:
        if string[0] == MARK or string[-1] == MARK:
            return False
        choices = tuple(filter(self._is_choice, string))
        if choices not in self._forms:
            move, walker = self._meanings[choices[-1]], self._walker
            forms = [f for f in self._forms.get(choices[:-1], ()) if move in walker.moves(f)]
            if not forms:
                return False
            self._forms[choices] = [walker.take(form, move) for form in forms]
        return True


def _pieces(forest: Forest) -> set[int]:
    """The subtrees that are part of some cover."""
    seen, stack = set(), list(forest.roots)
    while stack:
        if (node := stack.pop()) not in seen:
            seen.add(node)
            if not forest.spans[node].label:
                stack += (child for edge in forest.edges[node] for child in edge[1:])
    return {node for node in seen if forest.spans[node].label}


def plain_filter(
    alphabet: NetworkAlphabet, sentence: Sequence[frozenset[str]], shallow: bool
) -> Regular:
    """The papers' check for bad terminals, with a bound on length so that the network halts."""
    grammar, nonterminal = alphabet.grammar, one_of(alphabet.rewritten)
    good = one_of(frozenset().union(*sentence))
    vanishing = rf"(?:\d+{SEPARATOR}|{one_of(alphabet.spell(grammar.nullable))})*+"
    is_short = rf"(?={vanishing}(?:[^{SEPARATOR}]+{SEPARATOR}{vanishing}){{0,{len(sentence)}}}$)"
    beginnings = stretches(sentence, range(len(sentence)) if shallow else [0])
    expression = f"{is_short}(?:{beginnings})?{INDEXES}(?:{nonterminal}(?:{nonterminal}|{good})*)?"
    return (
        _CycleFilter(expression, None, alphabet, len(sentence))
        if grammar.cycles
        else Regular(expression)
    )


def stretches(sentence: Sequence[frozenset[str]], starts: Sequence[int]) -> str:
    """A regular expression for one or more successive words from any of the starts."""
    # Each word but the first may be missing, if no terminal follows.
    ended = f"(?!{INDEXES}{one_of(frozenset().union(*sentence))})"
    options = []
    for start in starts:
        words = [INDEXES + one_of(symbols) for symbols in sentence[start:]]
        options.append("".join(words[:1] + [f"(?:{word}|{ended})" for word in words[1:]]))
    return "|".join(options) or "(?!)"


@dataclass(frozen=True)
class _CycleFilter(Regular):
    """Also drops a string in which a symbol must derive itself over the same words.

    No regular expression can say that.
    """

    alphabet: NetworkAlphabet | None = None
    length: int = 0

    def passes(self, string: String) -> bool:
        assert self.alphabet is not None
        if not super().passes(string):
            return False
        grammar, rewritten = self.alphabet.grammar, self.alphabet.rewritten
        begun = tuple(takewhile(lambda symbol: symbol not in rewritten, string))
        finished: dict[tuple[str, int], int] = {}  # the latest end, by symbol and start
        stack: list[tuple[str, int, int]] = []  # symbol, start, children missing
        position = 0
        for step in self.alphabet.parsed_string(begun):
            if isinstance(step, int):
                rule = grammar.rule(step)
                finished.pop((rule.left, position), None)
                stack.append((rule.left, position, len(rule.right)))
            else:
                finished.pop((step, position), None)
                stack.append((step, position, 0))
                position += 1
            while stack and not stack[-1][2]:
                symbol, start, _ = stack.pop()
                if finished.get((symbol, start)) == position:
                    return False
                finished[symbol, start] = position
                if stack:
                    stack[-1] = (*stack[-1][:2], stack[-1][2] - 1)
        # Nested copies of a symbol that start together must all end at different places.
        nested = Counter(frame[:2] for frame in stack)
        return all(copies <= self.length - position + 1 for copies in nested.values())
