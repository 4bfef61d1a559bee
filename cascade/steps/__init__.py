"""A file for each kind of query: its settings, and the glue to an algorithm."""
