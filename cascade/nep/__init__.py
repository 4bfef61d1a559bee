"""Networks of evolutionary processors, and the ones that parse (PNEPs)."""
