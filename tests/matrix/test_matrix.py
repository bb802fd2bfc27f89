"""Every hazard against every kind of permission: in both orders, reported from both ends, on both kinds of line."""

from contextlib import contextmanager
from functools import cache
from itertools import product
from pathlib import Path

import pytest
import yaml
from django.db import transaction

from railops.interlocking.hazards import Danger
from railops.interlocking.permission import Kind
from tests.matrix.cases import FAR, HAZARDS, PERMISSIONS, SECTIONS, layout
from tests.shift import TRAIN, Shift

# Whether the permission is refused after the hazard, and whether the hazard is flagged after the permission.
VERDICTS = {
    "stopped": (True, True),
    "refused only": (True, False),
    "flagged only": (False, True),
    "harmless": (False, False),
}


@cache
def cells():
    """(hazard, end, permission, track) -> its verdict."""
    table = yaml.safe_load((Path(__file__).parent / "cells.yaml").read_text(encoding="utf-8"))
    found = {}
    for hazard, rows in table["hazards"].items():
        for row in rows:
            [verdict] = row.keys() & VERDICTS.keys()
            assert verdict == "stopped" or row["why"], row
            names = [name for listed in row[verdict] for name in table["groups"].get(listed, [listed])]
            for name, end, track in product(names, FAR, HAZARDS[hazard].tracks):
                if track in PERMISSIONS[name].tracks and (row.get("at", end), row.get("track", track)) == (end, track):
                    assert (hazard, end, name, track) not in found, (hazard, end, name, track)
                    found[hazard, end, name, track] = verdict
    return found


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def alarms(answer):
    assert answer.done, answer
    return any(r.code in ("authority_endangered", "train_unwarned") and TRAIN in r.message for r in answer.reasons)


def verdicts(shift, permission):
    """(hazard, end) -> what the engine does."""
    met = [(name, end) for name, hazard in HAZARDS.items() for end in FAR if shift.track in hazard.tracks]
    for step in permission.ready:
        step(shift)
    refused, flagged = {}, {}
    for name, end in met:
        with undone():
            assert HAZARDS[name].report(shift, end, permission).done
            answer = permission.ask(shift, dry_run=True)
            refused[name, end] = answer.outcome == ("flagged" if permission.kind == Kind.ARRIVAL else "refused")
    assert permission.ask(shift).outcome == "accepted"
    for name, end in met:
        with undone():
            flagged[name, end] = alarms(HAZARDS[name].report(shift, end, permission))
    by_result = {result: verdict for verdict, result in VERDICTS.items()}
    return {cell: by_result[refused[cell], flagged[cell]] for cell in met}


def test_every_kind_of_hazard_and_permission_has_a_case():
    assert {hazard.danger for hazard in HAZARDS.values()} == set(Danger)
    assert {permission.kind for permission in PERMISSIONS.values()} == set(Kind)


@pytest.mark.parametrize("track", SECTIONS)
def test_each_cell_is_refused_flagged_or_listed_as_harmless(db, track):
    shift, found = Shift(layout(track)), {}
    shift.track = track
    for name, permission in PERMISSIONS.items():
        if track in permission.tracks:
            with undone():
                found |= {(*cell, name, track): verdict for cell, verdict in verdicts(shift, permission).items()}
    assert found == {cell: verdict for cell, verdict in cells().items() if cell[-1] == track}
