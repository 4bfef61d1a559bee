"""A grammar made ready, and its run over words."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from cascade.base.memo import Memo
from cascade.cg.cohorts import Cohort, Reading, merged, opened
from cascade.cg.grammar import Grammar
from cascade.cg.index import Index, sets_of
from cascade.cg.masks import MOST_REMEMBERED, Masks
from cascade.cg.matching import number_bindable
from cascade.cg.parentheses import Enclosure, hide, reveal
from cascade.cg.passes import Passes, Watcher
from cascade.cg.rules import ReadyRules, captures
from cascade.cg.states import State
from cascade.cg.tags import BEGIN
from cascade.cg.windows import Window, spans

#: How many windows to each side a test can reach.
_SPAN = 2


class Outcome(NamedTuple):
    #: The index of the word that it was. One that a rule has added has none.
    origin: int | None
    cohort: Cohort
    #: The index of the first word that its window was given.
    window_start: int


class Engine:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.rules = grammar, grammar.rules
        self._masks = masks = Masks()
        for rule in self.rules:
            is_capturing = captures(rule)
            for wanted in sets_of(rule):
                number_bindable(wanted, masks, is_capturing)
        self._delimiters = masks.bit(grammar.delimiters) if grammar.delimiters else 0
        self._soft = masks.bit(grammar.soft_delimiters) if grammar.soft_delimiters else 0
        index = Index(self.rules, masks)
        masks.finish()
        self.reads_text = masks.reads_text
        self._ready = ReadyRules(grammar, masks, index)
        self._states = self._ready.states
        self._begin = self._states.of(Cohort(BEGIN, (Reading((BEGIN,)),)))
        self._opened = Memo(self._open, MOST_REMEMBERED)
        self._merged = Memo(self._merge, MOST_REMEMBERED)
        sizes = [len(grammar.before), *map(len, grammar.sections), len(grammar.after)]
        before, *sections, after = (
            (1 << end) - (1 << start) for start, end in pairwise(accumulate(sizes, initial=0))
        )
        #: The rules of each stage, and whether they are repeated until nothing changes.
        self._stages = [(before, False), *((s, True) for s in accumulate(sections)), (after, False)]
        self._final = sum(1 << n for n, rule in enumerate(self.rules) if "ENCL_FINAL" in rule.flags)

    def run(self, cohorts: Iterable[Cohort], watcher: Watcher | None = None) -> list[Outcome]:
        states = [self._opened[cohort] for cohort in cohorts]
        windows = [
            self._window(states[span.start : span.stop], span)
            for span in spans(states, self._delimiters, self._soft)
        ]
        for at, window in enumerate(windows):  # DELIMIT lengthens the list
            hidden = hide(window, self.grammar.parentheses) if self.grammar.parentheses else []
            for rules in self._rounds(window, hidden):
                while cut := self._work(windows, at, rules, watcher):
                    windows.insert(at + 1, self._cut_off(window, cut, hidden))
        return [
            Outcome(origin, self._merged[state], window.first)
            for window in windows
            for origin, state in zip(window.origins[1:], window.states[1:], strict=True)
        ]

    def _open(self, cohort: Cohort) -> State:
        return self._states.of(opened(cohort, self.grammar.mapping_prefix))

    def _merge(self, state: State) -> Cohort:
        return merged(state.cohort, self.grammar.mapping_prefix)

    def _window(self, states: list[State], origins: Sequence[int | None]) -> Window:
        last = self._states.of(states[-1].cohort, is_last=True)
        return Window([self._begin, *states[:-1], last], [None, *origins])

    def _rounds(self, window: Window, hidden: list[Enclosure]) -> Iterator[int]:
        """Yield the rules for each run over a window, and put an enclosure back after each."""
        if not hidden:
            yield ~0
            return
        yield ~self._final
        while hidden:
            window.inside = reveal(window, hidden.pop(0))
            yield ~self._final
        window.inside = range(0)
        yield self._final

    def _cut_off(self, window: Window, cut: int, hidden: list[Enclosure]) -> Window:
        """Make a window of the words from `cut` on, with the enclosures that follow them."""
        rest = Window([self._begin, *window.states[cut:]], [None, *window.origins[cut:]])
        del window.states[cut:], window.origins[cut:]
        window.states[-1] = self._states.of(window.states[-1].cohort, is_last=True)
        first = next((origin for origin in rest.origins if origin is not None), None)
        for enclosure in [each for each in hidden if first is not None and each.start > first]:
            hidden.remove(enclosure)
            reveal(rest, enclosure)
        return rest

    def _work(
        self, windows: list[Window], at: int, allowed: int, watcher: Watcher | None
    ) -> int | None:
        """Run all stages, unless a rule cuts the window. Then say before which cohort."""
        window, around = windows[at], windows[max(at - _SPAN, 0) : at + _SPAN + 1]
        around[0].previous = around[-1].following = None
        for left, right in pairwise(around):
            left.following, right.previous = right, left
        passes = Passes(window, self._ready, watcher)
        for rules, is_repeated in self._stages:
            if rules & allowed and (cut := passes.run(rules & allowed, is_repeated)):
                return cut
        return None
