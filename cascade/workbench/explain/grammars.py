"""Why a rule of a grammar did not fire."""

from collections.abc import Collection, Iterator

from cascade.base.errors import Location
from cascade.document.nodes import Element, local_name, string_value
from cascade.patterns.automata import Dfa, Nfa, State
from cascade.patterns.model import NAME, TEXT, TOKEN, Ambiguous, Has, strings_of
from cascade.patterns.values import split_feature
from cascade.patterns.writing import as_pattern
from cascade.steps.phrases.grammar import GrammarScanned
from cascade.workbench.brackets import as_phrase
from cascade.workbench.explain.misses import BROKE_OFF, LOST, REFUSED, Miss


class GrammarScan:
    def __init__(self, event: GrammarScanned) -> None:
        grammar = event.grammar
        self._grammar, self._seen, self._matches = grammar, event.seen, event.matches
        self._items = event.items
        self._dialect = event.document.dialect
        self._scan = grammar.matcher.scan(self._items)

    def misses(self, chosen: Collection[Location]) -> Iterator[tuple[Location, Miss | None]]:
        for number, rule in enumerate(self._grammar.rules):
            if any(match.rule == number for match in self._matches):
                yield rule.location, None
            elif rule.location in chosen:
                matcher = self._grammar.matcher
                dfa = Dfa(Nfa([matcher.rules[number].body]), matcher.alphabet)
                misses = [self._from(start, number, dfa) for start in range(len(self._items))]
                yield rule.location, max(misses, key=lambda miss: miss.nearness, default=_EMPTY)

    def _words(self, start: int, end: int) -> str:
        items = self._seen[start:end]
        words = (
            item if isinstance(item, str) else as_phrase(item, self._dialect) for item in items
        )
        return f"«{' '.join(words)}»"

    def _from(self, start: int, rule: int, dfa: Dfa) -> Miss:
        classes, at, ends = self._scan.classes, start, []
        state = dfa.start if start else dfa.at_edge(dfa.start)
        while at < len(classes) and (following := dfa.move(state, classes[at])) is not dfa.dead:
            at += 1
            state = dfa.at_edge(following) if at == len(classes) else following
            ends += [at] * bool(state.accepts)
        if ends:
            return self._matched(start, ends, rule)
        expected = " or ".join(
            sorted({as_pattern(c) for n in state.nodes if (c := dfa.nfa.conditions[n])})
        )
        hint = self._hint(dfa, state, at)
        if at == start and not hint:
            first = f"the first item is {self._described(0)}"
            return Miss((BROKE_OFF, 0), f"no item can begin it; it needs {expected}, and {first}")
        stop = self._described(at) if at < len(classes) else "the end of the content"
        begun = f"matched {self._words(start, at)}, then needed" if at > start else "needed"
        return Miss(
            (BROKE_OFF, 2 * (at - start) + bool(hint)), f"{begun} {expected}, but met {stop}{hint}"
        )

    def _matched(self, start: int, ends: list[int], rule: int) -> Miss:
        scan, rules = self._scan, self._grammar.rules
        if own := [match for match in scan.options(start) if match.rule == rule]:
            rival = next((m for m in self._matches if m.start <= start < m.end), None)
            won = (
                f"{rules[rival.rule].location} won with {self._words(*rival[:2])}"
                if rival
                else "it was passed over"
            )
            return Miss(
                (LOST, own[0].end - start), f"matched {self._words(start, own[0].end)}, but {won}"
            )
        end = ends[-1] if self._grammar.matcher.longest else ends[0]
        if not scan.left_holds(rule, start):
            before = self._described(start - 1) if start else "the start"
            cause = f"the left context fails after {before}"
        elif not scan.right_holds(rule, end):
            after = self._described(end) if end < len(self._items) else "the end"
            cause = f"the right context fails at {after}"
        else:
            values = "; ".join(map(self._described, range(start, min(end, start + 6))))
            cause = f"no value of its variables fits all of: {values}"
        return Miss((REFUSED, end - start), f"matched {self._words(start, end)}, but {cause}")

    def _described(self, at: int) -> str:
        item, seen, alphabet = self._items[at], self._seen[at], self._grammar.matcher.alphabet
        if isinstance(item, str) or isinstance(seen, str):
            return f"the token {self._words(at, at + 1)} (${alphabet.type_of(str(item))})"
        row = item.written if isinstance(item, Ambiguous) else item
        values = [
            f"{split_feature(field)[0]}={'|'.join(map(repr, strings_of(value))) or '(none)'}"
            for field, value in zip(alphabet.fields, row, strict=True)
            if field not in (NAME, TEXT)
        ]
        return f"{self._words(at, at + 1)} ({', '.join([f'<{local_name(seen)}>', *values])})"

    def _hint(self, dfa: Dfa, state: State, at: int) -> str:
        seen = self._seen[at] if at < len(self._seen) else None
        if not isinstance(seen, Element):
            return ""
        for condition in (dfa.nfa.conditions[node] for node in sorted(state.nodes)):
            if isinstance(condition, Has) and condition.field == TOKEN:
                alphabet = self._grammar.matcher.alphabet
                if alphabet.passes(condition, string_value(seen)):
                    written = as_pattern(Has(TEXT, condition.description))
                    given = as_pattern(condition)
                    hint = f"{given} is for plain text; for an element, write {written}"
                    return f"\n      hint: {hint}"
        return ""


_EMPTY = Miss((BROKE_OFF, -1), "the selected element has no items")
