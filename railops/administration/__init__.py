"""The administrator's pages. None of them reads or changes an operational record."""
