"""Finding records in a time that does not depend on the length of the register. docs/queries.md says how."""
