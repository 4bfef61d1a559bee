"""`cascade diff`: what changed between two results."""
