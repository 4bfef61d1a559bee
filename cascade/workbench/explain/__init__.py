"""`cascade explain`: why a sentence came out as it did."""
