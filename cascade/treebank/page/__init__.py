"""The annotation page and its server. The routes between them are private, and may change."""
