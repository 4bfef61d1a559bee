"""A multiquery's analyses of a sentence, under the annotator's statements."""
