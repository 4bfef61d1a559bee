"""<expect>: a warning, at the end of a run, that the corpus was not what the rules are for."""

from collections import Counter
from itertools import filterfalse

from cascade.base.errors import agreeing, log
from cascade.base.memo import Memo
from cascade.document.document import Document
from cascade.document.editing.journal import Tally
from cascade.document.names import Name
from cascade.patterns import syntax
from cascade.patterns.wildcards import fits
from cascade.query.source import Source
from cascade.steps.base import LAST, Alternatives, Step

_TOLERATED_SHARE = 0.1
_ABSENT = ""


class Expect(Step, tag="expect"):
    """Warns at the end if the selected elements mostly lack the values that the rules need."""

    attribute: Name
    values: str
    what: str
    #: How to get the values, for a corpus that has none.
    remedy: str | None

    def prepare(self, source: Source) -> None:
        self._attribute = self.attribute.attribute.encode()  # or lxml would, for each element
        known = syntax.parse_strings(self.values)
        self._is_known = Memo[str, bool](
            lambda value: any(fits(k, value) for k in known)
        ).__getitem__

    def run(self, document: Document) -> Alternatives:
        elements = self.selected_elements(document)
        values = [element.get(self._attribute, _ABSENT) for element in elements]
        self.tally(document, "unknown", filterfalse(self._is_known, values))
        self.tally(document, "values", times=len(values))
        yield LAST

    def conclude(self, tally: Tally) -> None:
        odd = Counter({value or "none at all": n for value, n in tally["unknown"].items()})
        total = tally["values"].total()
        expected = f"expected {self.what} in @{self.attribute.local} of {self.select.text}"
        remedy = f"; {self.remedy}" if self.remedy else ""
        if tally["values"] and not total:
            log.warning("%s: %s, but there are no such elements%s", self.location, expected, remedy)
        elif total and tally["unknown"][_ABSENT] == total:
            log.warning(
                "%s: %s, but none has it: tag the corpus first%s", self.location, expected, remedy
            )
        elif odd.total() > _TOLERATED_SHARE * total:
            found = ", ".join(f"{value} ({count:,})" for value, count in odd.most_common(5))
            share = f"{odd.total():,} of {total:,} {agreeing(odd.total(), 'has', 'have')}"
            log.warning("%s: %s, but %s something else: %s", self.location, expected, share, found)
