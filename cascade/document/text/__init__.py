"""The text as a person reads it, and the way back from it to the tree."""
