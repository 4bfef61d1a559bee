"""Steps that gather a result document over the whole run, and leave the corpus alone."""
