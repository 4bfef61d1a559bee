"""The machine's side: a multiquery's analyses of a sentence, under what was said."""
