"""Backing up, restoring, and moving between databases."""
