"""Corpora: cutting them into units, and running a multiquery over those."""
