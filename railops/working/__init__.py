"""The present state of sections, lines, points and gates: its tables, and the functions that write to them."""
