"""What every layer may use: errors, caches, a scanner, and the limits of the interpreter."""
