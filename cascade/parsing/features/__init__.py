"""Feature grammars: their notation, unification, and a chart that packs into the usual forest."""
