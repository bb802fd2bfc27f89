"""Reading the files that people hand us: encodings, size limits, YAML and tables."""
