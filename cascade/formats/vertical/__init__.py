"""A word or a tag on each line: the Corpus Workbench's verticals, and TreeTagger's output."""
