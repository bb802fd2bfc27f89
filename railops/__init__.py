"""RailOps: the station master's desk."""
