"""Read-only queries and verification."""
