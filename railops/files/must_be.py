"""The error for a value of the wrong shape."""


class MustBe(ValueError):
    """Its message says what the value must be. `checking.explain` adds what was given: "must be a date, not 'x'"."""
