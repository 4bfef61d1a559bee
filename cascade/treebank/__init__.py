"""Annotation: a machine proposes trees, and a person corrects and accepts them."""
