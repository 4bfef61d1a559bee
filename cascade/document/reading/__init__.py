"""From XML text to a tree, safely: the prolog, DTDs, entities and catalogs."""
