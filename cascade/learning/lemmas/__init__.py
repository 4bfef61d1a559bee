"""Finding the lemma of a word, from its form, tags and features."""
