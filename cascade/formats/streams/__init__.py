"""The streams of analysers, whose words have readings: VISL CG-3 and Apertium."""
