"""Rule-based annotation of XML corpora.

The names in `__all__` are the public API. The modules behind them may change.
"""

from cascade.api import Multiquery, Result, load
from cascade.errors import CascadeError, Problem
from cascade.steps.replacing import Plugin as Step

__all__ = ["CascadeError", "Multiquery", "Problem", "Result", "Step", "load"]
