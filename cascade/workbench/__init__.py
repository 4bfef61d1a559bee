"""Tools for the writer of rules: scoring, checking, explaining, testing and drawing."""
