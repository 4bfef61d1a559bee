"""Changing a tree, with a trail that can withdraw each change."""
