"""How much work the accepted trees took."""

from cascade.treebank.project.project import Project
from cascade.treebank.store.history import ACCEPT, History


def corrections_over_time(project: Project) -> list[int]:
    """For each accepted tree, in the order of acceptance, the actions that changed it."""
    present = set(project.keys)
    keys = [key for key in project.store.latest(ACCEPT) if key in present]
    histories = (History.of(project.store.actions(key)) for key in keys)
    return [history.corrections for history in histories if history.accepted]
