"""One sentence in hand: its best tree under the statements that stand, and its editor."""
