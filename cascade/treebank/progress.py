"""How much work the accepted trees took."""

from cascade.treebank.history import ACCEPT, History
from cascade.treebank.treebank import Treebank


def corrections_over_time(bank: Treebank) -> list[int]:
    """For each accepted tree, in the order of acceptance, the actions that changed it."""
    present = set(bank._keys)
    keys = [key for key in bank._store.latest(ACCEPT) if key in present]
    histories = (History.of(bank._store.actions(key)) for key in keys)
    return [history.corrections for history in histories if history.accepted]
