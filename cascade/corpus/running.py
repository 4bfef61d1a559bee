"""A multiquery over whole corpora."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from cascade.corpus.cutting import cut
from cascade.corpus.reporting import Reports
from cascade.corpus.units import Options, Outcome, process
from cascade.document.parsing import XmlText
from cascade.errors import Problem, log
from cascade.multiquery.program import Loaded


class Run:
    """One multiquery at work, and what it has met so far."""

    def __init__(self, query: Loaded, options: Options, report: Callable[[Problem], None]) -> None:
        self._query, self._options, self._report = query, options, report
        self.units = self.problems = 0
        self.reports = Reports(query.queries)
        self._had_effect = False
        self._tallies: dict[int, Counter[str]] = defaultdict(Counter)

    def annotate(self, xml: XmlText) -> Iterator[str]:
        """The annotated corpus, piece by piece."""
        units_before = self.units
        for part in cut(xml, self._query.unit, self._query.outside):
            if not isinstance(part, str):
                part = self._record(process(self._query.program, part, self._options), xml)
            yield xml.restore(part)
        if self._query.unit and self.units == units_before:
            unit = self._query.unit.local
            self._warn(xml.file, f'there is no <{unit}> element, so unit="{unit}" matched nothing')

    def _warn(self, file: str, message: str) -> None:
        expects = self._query.expects
        log.warning("%s: %s%s", file, message, f"; expected {expects}" if expects else "")

    def _record(self, outcome: Outcome, xml: XmlText) -> str:
        self.units += 1
        self.problems += len(outcome.problems)
        self._had_effect |= outcome.had_effect
        for (query, thing), count in outcome.tally.items():
            self._tallies[query][thing] += count
        self.reports.add(outcome.results, xml)
        for problem in outcome.problems:
            self._report(problem._replace(message=xml.restore(problem.message)))
        return outcome.text

    def finish(self) -> None:
        """Warn of what only the whole run shows."""
        for query in self._query.queries if self.units else ():
            query.conclude(self._tallies[query.number])
        if self.units and not self._had_effect:
            message = "no step changed or checked anything (--trace shows what each one did)"
            self._warn(self._query.location.file, message)
