"""Why a rule of a Constraint Grammar did not fire."""

from collections.abc import Collection

from cascade.base.errors import Location
from cascade.cg.passes import Tried, Watcher
from cascade.steps.words.cg import CohortsScanned
from cascade.workbench.explain.misses import BROKE_OFF, LOST, REFUSED, Miss


def misses(
    chosen: Collection[Location], event: CohortsScanned
) -> list[tuple[Location, Miss | None]]:
    """Find the misses by running the grammar again, with the chosen rules tried at every word."""
    found: list[tuple[Location, Miss | None]] = []

    def tell(tried: Tried) -> None:
        if tried.has_fired:
            found.append((tried.rule.location, None))
        elif tried.rule.location in chosen:
            found.append((tried.rule.location, _miss(tried)))

    rules = enumerate(event.engine.rules)
    mask = sum(1 << number for number, rule in rules if rule.location in chosen)
    event.engine.run(event.cohorts, Watcher(tell, mask))
    return found


def _miss(tried: Tried) -> Miss:
    rule, trial, word = tried.rule, tried.trial, f"«{tried.cohort.form[2:-2]}»"
    if not trial.targets and rule.kind in ("MAP", "ADD", "REPLACE"):
        return Miss((BROKE_OFF, 0), "no reading that is still open to mapping matches its target")
    if not trial.targets:
        return Miss((BROKE_OFF, 0), "no reading that is left matches its target")
    if trial.failure is not None and not trial.passed:
        test = rule.wordings[trial.failure]
        return Miss((REFUSED, trial.failure), f"its target matches {word}, but {test} fails")
    if rule.kind == "REMOVE":
        return Miss((LOST, 0), f"it holds at {word}, but would remove the last reading")
    if rule.kind in ("SELECT", "IFF"):
        return Miss((LOST, 0), f"it holds at {word}, but no other reading is left to remove")
    return Miss((LOST, 0), f"it holds at {word}, but changes nothing there")
