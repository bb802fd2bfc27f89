"""Written authorities: the catalogue of forms, their prerequisites, and what was issued."""
