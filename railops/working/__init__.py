"""The present state of sections, lines, points and gates."""
