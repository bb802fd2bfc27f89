"""Irregularities that the checks have found, and where each stands."""
