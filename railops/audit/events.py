"""The names of events. Faults that share an event are gathered into one finding.

A finding stores these names, so their spelling must never change.
"""

from railops.register.models import Entry


def entry_event(entry: Entry) -> str:
    return f"entry {entry.seq}"  # English only


def signals_event(taken_off: Entry) -> str:
    return f"signals {taken_off.seq}"  # English only


def passage_event(passage: int) -> str:
    return f"passage {passage}"  # English only


def authority_event(authority: int) -> str:
    return f"authority {authority}"  # English only
