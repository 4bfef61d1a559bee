"""Steps that edit nodes."""
