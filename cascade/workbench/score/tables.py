"""The counts and the errors of one scored layer."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

#: The row for what has no tag, relation or function.
NO_LABEL = "(none)"
_EXAMPLES = 2


class Figures(NamedTuple):
    gold: int
    found: int
    right: int
    precision: float
    recall: float
    f: float


@dataclass
class Table:
    """For each label, how many the gold has, how many were found, and how many are right."""

    gold: Counter[str] = field(default_factory=Counter)
    found: Counter[str] = field(default_factory=Counter)
    right: Counter[str] = field(default_factory=Counter)
    errors: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)

    def figures(self, *labels: str) -> Figures:
        """Sum up these labels, or else all."""
        gold, found, right = (
            sum(side[label] for label in labels or side)
            for side in (self.gold, self.found, self.right)
        )
        precision, recall = (100 * right / max(n, 1) for n in (found, gold))
        return Figures(gold, found, right, precision, recall, 200 * right / max(gold + found, 1))

    def labels(self) -> list[str]:
        """List the labels, the gold's commonest first."""
        return sorted(self.gold | self.found, key=lambda label: (-self.gold[label], label))

    def add_error(self, kind: str, example: Callable[[], str]) -> None:
        """Count an error. Only the first few of a kind are asked for their example."""
        self.errors[kind] += 1
        if len(examples := self.examples.setdefault(kind, [])) < _EXAMPLES:
            examples.append(example())
