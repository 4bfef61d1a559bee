"""Why a rule of a Constraint Grammar did not fire."""

from cascade.base.errors import Location
from cascade.cg.passes import Tried, Watcher
from cascade.steps.words.cg import CohortsScanned
from cascade.workbench.explain.misses import BROKE_OFF, LOST, REFUSED, Chooser, Miss


def misses(is_chosen: Chooser, event: CohortsScanned) -> list[tuple[Location, Miss | None]]:
    """The grammar runs once more, trying the chosen rules at every word."""
    found: list[tuple[Location, Miss | None]] = []

    def tell(tried: Tried) -> None:
        if tried.has_fired:
            found.append((tried.rule.location, None))
        elif is_chosen(tried.rule.location, tried.rule.name):
            found.append((tried.rule.location, _miss(tried)))

    rules = enumerate(event.engine.rules)
    chosen = sum(1 << number for number, rule in rules if is_chosen(rule.location, rule.name))
    event.engine.run(event.cohorts, Watcher(tell, chosen))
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
