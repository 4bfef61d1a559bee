"""Cascade for scripts."""

from cascade.api.learning import learn
from cascade.api.multiquery import Multiquery, load, sentences
from cascade.api.result import Result

__all__ = ["Multiquery", "Result", "learn", "load", "sentences"]
