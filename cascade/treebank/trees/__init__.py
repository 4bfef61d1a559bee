"""A sentence's tree as the annotator sees it, and the edits that are made in it."""
