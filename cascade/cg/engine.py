"""A grammar made ready, and its run over words."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from cascade.base.memo import Memo
from cascade.cg.cohorts import Cohort, Reading, merged, opened
from cascade.cg.grammar import Grammar
from cascade.cg.index import Index, sets_of
from cascade.cg.masks import MOST_REMEMBERED, Masks
from cascade.cg.matching import number_bindable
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
        self._ready = ReadyRules(self.rules, masks, index, grammar.mapping_prefix)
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

    def run(self, cohorts: Iterable[Cohort], watcher: Watcher | None = None) -> list[Outcome]:
        states = [self._opened[cohort] for cohort in cohorts]
        windows = [
            self._window(states[span.start : span.stop], span)
            for span in spans(states, self._delimiters, self._soft)
        ]
        for at, window in enumerate(windows):  # DELIMIT lengthens the list
            while cut := self._work(window, windows[max(at - _SPAN, 0) : at + _SPAN + 1], watcher):
                windows.insert(at + 1, self._window(window.states[cut:], window.origins[cut:]))
                del window.states[cut:], window.origins[cut:]
                window.states[-1] = self._states.of(window.states[-1].cohort, is_last=True)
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

    def _work(self, window: Window, around: list[Window], watcher: Watcher | None) -> int | None:
        """Run all stages, unless a rule cuts the window. Then say before which cohort."""
        around[0].previous = around[-1].following = None
        for left, right in pairwise(around):
            left.following, right.previous = right, left
        passes = Passes(window, self._ready, watcher)
        for rules, is_repeated in self._stages:
            if rules and (cut := passes.run(rules, is_repeated)):
                return cut
        return None
