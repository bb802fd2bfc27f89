"""Who may sign in, in what role, and at which stations."""
