"""Finding what is wrong with a query without running it."""
