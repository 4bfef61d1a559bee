"""A multiquery over whole corpora."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from cascade.corpus.cutting import cut
from cascade.corpus.units import Options, Outcome, process
from cascade.document.parsing import XmlText
from cascade.errors import Problem, log
from cascade.multiquery.program import Loaded


class Run:
    """One multiquery at work, and what it has met so far."""

    def __init__(self, query: Loaded, options: Options, report: Callable[[Problem], None]) -> None:
        self._query, self._options, self._report = query, options, report
        self.units = self.problems = 0
        self._had_effect = False
        self._tallies: dict[int, Counter[str]] = defaultdict(Counter)

    def annotate(self, xml: XmlText) -> Iterator[str]:
        """The annotated corpus, piece by piece."""
        units_before = self.units
        for part in cut(xml, self._query.unit):
            if not isinstance(part, str):
                part = self._record(process(self._query.program, part, self._options), xml)
            yield xml.restore(part)
        if self._query.unit and self.units == units_before:
            log.warning(
                '%s: there is no <%s> element, so the multiquery (unit="%s") had nothing to run on',
                *(xml.file, self._query.unit.local, self._query.unit.local),
            )

    def _record(self, outcome: Outcome, xml: XmlText) -> str:
        self.units += 1
        self.problems += len(outcome.problems)
        self._had_effect |= outcome.had_effect
        for (query, thing), count in outcome.tally.items():
            self._tallies[query][thing] += count
        for problem in outcome.problems:
            self._report(problem._replace(message=xml.restore(problem.message)))
        return outcome.text

    def finish(self) -> None:
        """Warn of what only the whole run shows."""
        for query in self._query.queries if self.units else ():
            query.conclude(self._tallies[query.number])
        if self.units and not self._had_effect:
            log.warning(
                "%s: no step changed or checked anything; --trace shows what each one did",
                self._query.location.file,
            )
