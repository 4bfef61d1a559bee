"""A recognition chart: which symbols derive which words. Sets of positions are bit masks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from cascade.base.errors import agreeing, first_few, shortened
from cascade.parsing.grammar import Grammar, Rule, Word


class Prefix:
    """The start of some right sides. Rules that begin alike share their work."""

    __slots__ = ("longer", "rules", "shorter", "symbol")

    def __init__(self, shorter: "Prefix | None" = None, symbol: str = "") -> None:
        self.shorter, self.symbol = shorter, symbol
        self.longer: dict[str, Prefix] = {}
        #: The rules whose whole right side this is.
        self.rules: list[Rule] = []


@lru_cache(maxsize=32)
def _empty_prefixes(grammar: Grammar) -> list[Prefix]:
    """The prefixes that can derive no words; the first has no symbols."""
    root = Prefix()
    for rules in grammar.rules.values():
        for rule in rules:
            prefix = root
            for symbol in rule.right:
                if symbol not in prefix.longer:
                    prefix.longer[symbol] = Prefix(prefix, symbol)
                prefix = prefix.longer[symbol]
            prefix.rules.append(rule)
    empty = [root]
    for prefix in empty:
        empty += (prefix.longer[symbol] for symbol in prefix.longer.keys() & grammar.nullable)
    return empty


def positions(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Chart:
    def __init__(self, grammar: Grammar, words: Sequence[Word]) -> None:
        self.grammar, self.words, self.size = grammar, words, len(words)
        self.word_symbols = [grammar.symbols_of(word) for word in words]
        #: For each start: where each symbol, and each prefix, can end.
        self.ends: list[dict[str, int]] = [{} for _ in range(self.size + 1)]
        self.prefix_ends: list[dict[Prefix, int]] = [{} for _ in range(self.size + 1)]
        #: For each symbol, start and end: the rules that derive those words.
        self.finished: dict[tuple[str, int, int], list[tuple[int, Prefix]]] = defaultdict(list)
        self._empty = _empty_prefixes(grammar)
        for start in reversed(range(self.size + 1)):
            self._fill(start)

    def _fill(self, start: int) -> None:
        ends, prefix_ends = self.ends[start], self.prefix_ends[start]
        waiting: dict[int, set[Prefix]] = defaultdict(set, {start: set(self._empty)})
        for end in range(start, self.size + 1):
            bit, agenda = 1 << end, list(waiting.pop(end, ()))
            if end == start + 1:
                for symbol in self.word_symbols[start]:
                    self._found(symbol, ends, bit, agenda)
            following = self.ends[end] if end > start else {}
            for prefix in agenda:
                if prefix_ends.get(prefix, 0) & bit:
                    continue
                prefix_ends[prefix] = prefix_ends.get(prefix, 0) | bit
                for rule in prefix.rules:
                    self.finished[rule.left, start, end].append((rule.number, prefix))
                    self._found(rule.left, ends, bit, agenda)
                for symbol in prefix.longer.keys() & following.keys():
                    longer = prefix.longer[symbol]
                    for later in positions(following[symbol]):
                        if later == end:
                            agenda.append(longer)
                        else:
                            waiting[later].add(longer)

    def _found(self, symbol: str, ends: dict[str, int], bit: int, agenda: list[Prefix]) -> None:
        if not ends.get(symbol, 0) & bit:
            ends[symbol] = ends.get(symbol, 0) | bit
            agenda += [empty.longer[symbol] for empty in self._empty if symbol in empty.longer]

    def derives(self, symbol: str, start: int, end: int) -> bool:
        return bool(self.ends[start].get(symbol, 0) >> end & 1)

    def unknown_words(self) -> str:
        """A sentence about the words that no rule knows, if there are any."""
        unknown = [
            w for w, symbols in zip(self.words, self.word_symbols, strict=True) if not symbols
        ]
        names = list(dict.fromkeys(map(_named, unknown)))
        noun = agreeing(len(names), "word", "words")
        return f"unknown {noun} {first_few(names, 5)}" if names else ""

    def why_no_parse(self, shallow: bool = False) -> str:
        if unknown := self.unknown_words():
            return unknown
        if shallow:
            return self._why_no_cover()
        expected = self._expected()
        whole = positions(self.ends[0].get(self.grammar.start, 0))
        furthest = max([*whole, *(at for at, symbols in enumerate(expected) if symbols)])
        names = sorted(self._tidied(expected[furthest]))
        if self.derives(self.grammar.start, 0, furthest):
            names.append("the end")
        what = shortened(", ".join(names), 200) or "nothing"
        if furthest == self.size:
            return f"the sentence ends too early; expected {what}"
        return f"stuck at word {furthest + 1}, {_named(self.words[furthest])}; expected {what}"

    def _tidied(self, expected: set[str]) -> set[str]:
        """The terminals or, if there are many, the categories that they belong to."""
        rules = self.grammar.rules
        terminals = expected - rules.keys()
        if len(terminals) <= 8:
            return terminals or expected
        lexical = {
            s
            for s in expected - terminals
            if all(r.right[:1] and r.right[0] in terminals for r in rules[s])
        }
        covered = {rule.right[0] for symbol in lexical for rule in rules[symbol]}
        return lexical | (terminals - covered)

    def _expected(self) -> list[set[str]]:
        """For each position, the symbols that could come next in a sentence that begins so."""
        expected: list[set[str]] = [set() for _ in self.ends]
        expected[0].add(self.grammar.start)
        for start, symbols in enumerate(expected):
            done: set[str] = set()
            while new := symbols - done:
                done |= new
                for left in new:
                    for rule in self.grammar.rules.get(left, ()):
                        self._expect(rule, start, expected)
        return expected

    def _expect(self, rule: Rule, start: int, expected: list[set[str]]) -> None:
        places = [start]
        for symbol in rule.right:
            reached = 0
            for at in places:
                expected[at].add(symbol)
                reached |= self.ends[at].get(symbol, 0)
            if not reached:
                return
            places = list(positions(reached))

    def _why_no_cover(self) -> str:
        reached = 1
        for at, ends in enumerate(self.ends):
            if reached >> at & 1:
                for symbol in ends.keys() & self.grammar.rules.keys():
                    reached |= ends[symbol]
        furthest = reached.bit_length() - 1
        if furthest == self.size:
            return "there are no words"
        return f"no subtree begins at word {furthest + 1}, {_named(self.words[furthest])}"


def _named(word: Word) -> str:
    tags = "|".join(tag for tag in word.categories if tag != word.text)
    return f"'{shortened(word.text, 30)}'" + (f" ({tags})" if tags else "")
