"""Dependency trees: scoring arcs, and finding the best trees over them."""
