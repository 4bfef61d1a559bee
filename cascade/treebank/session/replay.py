"""What has become of a sentence's decisions, now that the grammar or corpus may differ."""

from typing import Literal

from cascade.document.nodes import Element
from cascade.treebank.analyses.proposals import Proposals
from cascade.treebank.session.active_statements import ActiveStatements
from cascade.treebank.store.history import History, SavedTree
from cascade.treebank.trees.facts import Decisions, Fact, facts_in

Verdict = Literal["resolved", "ambiguous", "conflict", "doubtful"]


def _added(tree: Element, source: Element) -> list[Fact]:
    given = set(facts_in(source))
    return sorted((fact for fact in facts_in(tree) if fact not in given), key=lambda f: f[3:])


def same_analysis(proposals: Proposals, decided: Decisions, accepted: SavedTree) -> Element | None:
    """The analysis that adds to the sentence now what the accepted one added to it then."""
    source = proposals.source
    old, _ = proposals.transplant(accepted.analysis, accepted.source)
    chosen = _added(old, source)
    decisions = dict(decided) | dict.fromkeys(chosen, True)
    # Ruling out all else finds it at once, unless later steps rename what the parser builds.
    has = {*facts_in(old), *facts_in(source)}
    others = [fact for fact in proposals.under(decisions).discriminants if fact not in has]
    for attempt in (dict.fromkeys(others, False) | decisions, decisions):
        for analysis in proposals.search(attempt, summarizes=False).found:
            if _added(analysis.root, source) == chosen:
                return analysis.root
    return None


def replay(proposals: Proposals, history: History) -> Verdict:
    saved = history.accepted or history.repaired
    if saved and not proposals.transplant(saved.xml, saved.source)[1]:
        return "doubtful"
    if saved and not saved.analysis:  # a repaired tree owes nothing to the grammar
        return "resolved"
    active = ActiveStatements(proposals, history)
    if active.is_corrected:  # corrections hold whatever the grammar says
        return "resolved"
    remaining = proposals.under(active.decisions)
    if saved and same_analysis(proposals, active.decisions, saved) is None:
        return "conflict"
    if saved:
        return "resolved" if remaining.total <= saved.among else "ambiguous"
    if remaining.bound != "exactly" or remaining.count > 1:
        return "ambiguous"
    return "resolved" if remaining.count else "conflict"
