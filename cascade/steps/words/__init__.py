"""Steps that make words and sentences, and give words their tags and readings."""
