"""Multiqueries: their controls, and the interpreter with its choice points."""
