"""Boundary rules as a push-down automaton over tables.

Each pattern is a bit, in order of precedence. The tables give, for a form, a tag and an open
label, the patterns that they allow; the lowest bit that all allow is the winner.
"""

from collections import defaultdict
from collections.abc import Sequence

from cascade.base.memo import Memo
from cascade.parsing.boundaries.notation import RuleSet
from cascade.parsing.boundaries.rules import Action, Glob, Pattern, Values, fits
from cascade.parsing.grammar import Word
from cascade.parsing.trees import Tree


class _Table(Memo[str, int]):
    """From a form, or a tag, to the tests that allow it."""

    def __init__(self, tests: list[Values]) -> None:
        super().__init__(self._allowing)
        self.unconditional = sum(1 << bit for bit, values in enumerate(tests) if values is None)
        self._literal: dict[Glob, int] = defaultdict(int)
        for bit, values in enumerate(tests):
            for glob in values or ():
                self._literal[glob] |= 1 << bit
        self._wild = [(glob, bits) for glob, bits in self._literal.items() if len(glob) > 1]

    def _allowing(self, text: str) -> int:
        allowed = self.unconditional | self._literal.get((text,), 0)
        for glob, bits in self._wild:
            if fits(glob, text):
                allowed |= bits
        return allowed


class Automaton:
    def __init__(self, rules: RuleSet) -> None:
        self._patterns = patterns = sorted(rules.patterns, key=Pattern.rank)
        # Three runs of bits: as the current word, as the previous one, as the next.
        tests = [pattern.window[place] for place in (1, 0, 2) for pattern in patterns]
        self._forms = _Table([test.forms if test else None for test in tests])
        self._tags = _Table([test.tags if test else None for test in tests])
        self._no_word = sum(1 << bit for bit, test in enumerate(tests) if test is None)
        self._inside = {
            label: sum(
                1 << bit
                for bit, p in enumerate(patterns)
                if not p.preamble or p.preamble.holds(label)
            )
            for label in (*rules.labels, None)
        }

    def parse(
        self, words: Sequence[Word], fired: list[tuple[int, Pattern]] | None = None
    ) -> list[Tree]:
        """`fired` is told which pattern won at which word."""
        forms, tags, width = self._forms, self._tags, len(self._patterns)
        allowed = [self._no_word]
        for word in words:
            by_tag = tags.unconditional
            for tag in word.categories:
                by_tag |= tags[tag]
            allowed.append(forms[word.text] & by_tag)
        allowed.append(self._no_word)
        stack = _Stack()
        for at in range(len(words)):
            bits = allowed[at + 1] & self._inside[stack.innermost]
            if bits and (bits := bits & allowed[at] >> width & allowed[at + 2] >> 2 * width):
                pattern = self._patterns[(bits & -bits).bit_length() - 1]
                if fired is not None:
                    fired.append((at, pattern))
                for action in pattern.actions:
                    stack.act(action, at, pattern.line)
        stack.close_from(0, len(words))
        return stack.trees


class _Open:
    __slots__ = ("children", "is_held", "label", "line", "outer_namesake", "start")

    def __init__(self, label: str, start: int, line: int, outer_namesake: int | None) -> None:
        self.label, self.start, self.outer_namesake = label, start, outer_namesake
        self.children: list[Tree] = []
        self.line, self.is_held = line, False


class _Stack:
    def __init__(self) -> None:
        self.trees: list[Tree] = []
        self.innermost: str | None = None
        self._open: list[_Open] = []
        self._depth_of: dict[str, int | None] = {}
        #: For each event, the outermost constituent that it closes, and its depth.
        self._waiting: dict[tuple[str, str], tuple[int, _Open]] = {}

    def act(self, action: Action, at: int, line: int) -> None:
        verb, label, trigger = action
        if verb == "close":
            if self._open and not self._open[-1].is_held:
                self.close_from(len(self._open) - 1, at)
        elif verb == "open":
            if self._waiting:
                self.close_from(self._released(("closeWhenOpen", label)), at)
            self._open.append(_Open(label, at, line, self._depth_of.get(label)))
            self._depth_of[label], self.innermost = len(self._open) - 1, label
        elif (depth := self._depth_of.get(label)) is not None:
            self._open[depth].is_held = True
            depth = min(depth, self._released((verb, trigger)))
            self._waiting[verb, trigger] = depth, self._open[depth]

    def _released(self, event: tuple[str, str]) -> int:
        """The depth from which an event closes everything."""
        depth, held = self._waiting.pop(event, (0, None))
        return depth if depth < len(self._open) and self._open[depth] is held else len(self._open)

    def close_from(self, depth: int, at: int) -> None:
        stack = self._open
        while len(stack) > depth:
            closed = stack.pop()
            self._depth_of[closed.label] = closed.outer_namesake
            tree = Tree(closed.label, closed.start, at, closed.children, False, closed.line)
            (stack[-1].children if stack else self.trees).append(tree)
            if self._waiting:
                depth = min(depth, self._released(("closeWhenClose", closed.label)))
        self.innermost = stack[-1].label if stack else None
