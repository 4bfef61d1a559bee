"""The Penn Treebank's formats: trees in brackets, and tagged text."""
