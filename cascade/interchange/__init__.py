"""The files of other systems."""
