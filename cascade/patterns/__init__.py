"""Regular patterns over sequences of items: sequences in, spans out. No XML here."""
