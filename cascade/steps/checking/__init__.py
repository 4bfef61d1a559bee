"""Steps that check a corpus."""
