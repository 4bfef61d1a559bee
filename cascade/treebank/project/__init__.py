"""A whole corpus with its store: statuses, joined sentences, export."""
