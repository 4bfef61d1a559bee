"""`cascade grep`: searching a corpus."""
