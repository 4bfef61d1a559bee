"""`cascade learn`: from corpora to a model's file."""
