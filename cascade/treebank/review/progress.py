"""How much work the accepted trees took."""

from cascade.treebank.project.bank import Bank
from cascade.treebank.storage.history import ACCEPT, History


def corrections_over_time(bank: Bank) -> list[int]:
    """For each accepted tree, in the order of acceptance, the actions that changed it."""
    present = set(bank.keys)
    keys = [key for key in bank.store.latest(ACCEPT) if key in present]
    histories = (History.of(bank.store.actions(key)) for key in keys)
    return [history.corrections for history in histories if history.accepted]
