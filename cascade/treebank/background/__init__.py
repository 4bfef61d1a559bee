"""Learning a model from the accepted trees, in the background."""
