"""The log of actions, and carrying what it holds over to a corrected corpus."""
