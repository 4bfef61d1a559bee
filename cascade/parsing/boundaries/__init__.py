"""Shallow parsing by constituent boundaries (Kinyon 2001)."""
