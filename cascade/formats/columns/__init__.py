"""A word on each line, with spaces between its columns: CoNLL-2000 to 2003, and FreeLing."""
