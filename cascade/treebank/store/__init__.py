"""The log of actions, and how what it holds follows a corrected corpus."""
