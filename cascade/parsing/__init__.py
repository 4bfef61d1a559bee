"""Context-free grammars and their parsers: words in, trees out. No XML here."""
