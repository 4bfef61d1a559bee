"""The work on one sentence: its active statements, its best tree, and its editor."""
