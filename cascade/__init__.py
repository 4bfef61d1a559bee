"""Rule-based annotation of XML corpora.

The names in `__all__` are the public API. The modules behind them may change.
"""

from typing import TYPE_CHECKING, Any

from cascade.api import Multiquery, Result, learn, load, sentences
from cascade.base.errors import CascadeError, Problem
from cascade.steps.external.plugin import Plugin as Step

if TYPE_CHECKING:
    from cascade.treebank.api import Treebank

__all__ = [
    "CascadeError",
    "Multiquery",
    "Problem",
    "Result",
    "Step",
    "Treebank",
    "learn",
    "load",
    "sentences",
]


def __getattr__(name: str) -> Any:
    if name != "Treebank":
        raise AttributeError(f"module 'cascade' has no attribute '{name}'")
    from cascade.treebank.api import Treebank  # every command would pay for its imports

    return Treebank
