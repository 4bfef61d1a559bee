"""The files of the CLaRK system, translated into queries."""
