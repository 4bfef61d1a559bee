"""Constraint Grammar, as VISL CG-3 runs it: words with readings in, the same out."""
