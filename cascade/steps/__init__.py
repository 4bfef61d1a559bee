"""The steps of a query, in the groups of docs/steps.md: their settings, and what they call."""
