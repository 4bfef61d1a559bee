"""XPath: 1.0 on libxml2, and 3.1 on elementpath."""
