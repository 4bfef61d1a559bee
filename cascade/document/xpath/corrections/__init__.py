"""Where elementpath departs from XPath 3.1, and what runs in its place. Saxon is the oracle."""
