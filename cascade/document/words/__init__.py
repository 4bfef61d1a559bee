"""What the words, phrases and sentences of a document are. Every other part asks here."""
