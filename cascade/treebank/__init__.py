"""Semi-automatic annotation: discriminants, stored decisions, and the page."""
