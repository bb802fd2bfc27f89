"""What is read out of the registers: books, queries, the inspector's checks, seals and verification."""
