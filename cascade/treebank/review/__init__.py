"""Several annotators, and looking again at accepted trees."""
