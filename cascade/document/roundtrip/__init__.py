"""Writing XML as its source spelt it, wherever no step has changed it."""
