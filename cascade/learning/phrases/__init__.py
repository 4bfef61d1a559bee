"""Scoring phrases, and ranking the trees made of them."""
