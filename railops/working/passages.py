"""Saving changes to a passage: one train's business with one section, from the enquiry to train out.

A `Passage` is a frozen value. So a function that changes one returns the new value, for the caller to go on with.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.db.models import QuerySet

from railops.interlocking import layout as plain
from railops.interlocking.passage import STEPS, Passage, Stage, Step
from railops.interlocking.state import State
from railops.layout.models import Station
from railops.layout.values import plain_gate, plain_track
from railops.layout.yard import Side, yard_of
from railops.vocabulary import RouteKind
from railops.working import models


def begin(side: Side, train: str, *, outward: bool, number: int | None = None) -> Passage:
    """Create a passage. Give `number` as its id, to open again a run that the register already has."""
    track = side.outward if outward else side.inward
    sender, receiver = (side.station, side.neighbour) if outward else (side.neighbour, side.station)
    row = models.Passage.objects.create(
        pk=number, track=track, sender=sender, receiver=receiver, train=train, stage=Stage.ASKED
    )
    on = plain_track(track)
    return Passage(id=row.pk, track=on, sender=sender.code, receiver=receiver.code, train=train, stage=Stage.ASKED)


def spare_number(side: Side) -> int:
    """An id that no passage will have, to group the entries of a run that was over before it was written up."""
    passage = begin(side, "", outward=True)
    close(passage)
    return passage.id


def sent_by(station: Station, side: str, train: str) -> QuerySet[models.Passage]:
    """The train's passage out of the station by the side of that name."""
    way = yard_of(station).sides.get(side)
    return models.Passage.objects.filter(sender=station, track__in=[way.outward] if way else [], train=train)


def change(passage: Passage, **fields: Any) -> Passage:
    models.Passage.objects.filter(pk=passage.id).update(**fields)
    return replace(passage, **fields)


def head_for(side: Side, passage: Passage, *, towards: str, turned: bool) -> Passage:
    """Point a train on a single line at the station `towards`. Any other passage of it on that line is dropped."""
    ends = [side.station, side.neighbour]
    sender, receiver = ends if towards == side.neighbour.code else reversed(ends)
    same_train = models.Passage.objects.filter(track=side.outward, train=passage.train)
    same_train.exclude(pk=passage.id).delete()
    warned = passage.warned and towards == passage.receiver
    same_train.update(sender=sender, receiver=receiver, turned=turned, warned=warned)
    return replace(passage, sender=sender.code, receiver=receiver.code, turned=turned, warned=warned)


def take_step(passage: Passage, step: Step, **fields: Any) -> Passage:
    """Move the passage to its next stage, and set `fields`. Raises KeyError if its stage does not allow the step."""
    stage = STEPS[passage.stage][step]
    cleared: dict[str, None] = {} if stage == Stage.IN_SIDING else {"siding": None}
    if passage.stage in (Stage.WITHDRAWN, Stage.CANCELLED) and step != Step.CANCEL:
        # The train has left on a line clear that was no longer good, so its PNs mean nothing.
        cleared |= dict.fromkeys(("pn", "received_at", "cancel_pn"))
    return change(passage, stage=stage, **cleared | fields)


def set_running(state: State, side: Side, passage: Passage) -> Passage:
    """Record that the train is out in the section, whatever was reported of it before."""
    hold_guarded_gates(state, side, passage)
    return take_step(passage, Step.STILL_OUT, overdue=False, line="")


def undo_departure(passage: Passage) -> None:
    """The train never left after all, so return its line clear to the stage that it had reached."""
    if not passage.given_at:
        close(passage)
    elif passage.received_at:
        change(passage, stage=Stage.IN_HAND)
    else:
        change(passage, stage=Stage.GIVEN if passage.pn else Stage.WITHDRAWN)


def close(passage: Passage) -> None:
    """Delete the passage. If a Home was put back while the train approached, the route that it held is freed too."""
    models.Passage.objects.filter(pk=passage.id).delete()
    if passage.left_at():
        ends = (passage.sender, passage.receiver)
        homes = models.SignalledMove.objects.filter(train=passage.train, route__kind=RouteKind.RECEPTION)
        homes.filter(route__station__code__in=ends, route__neighbour__code__in=ends).exclude(put_back_at=None).delete()


def hold_gates(side: Side, passage: Passage, gates: Collection[plain.Gate]) -> None:
    """These gates must stay shut until the train has passed them."""
    holds = (models.GateHold(passage_id=passage.id, gate=gate) for gate in side.gates if plain_gate(gate) in gates)
    models.GateHold.objects.bulk_create(holds, ignore_conflicts=True)


def hold_guarded_gates(state: State, side: Side, passage: Passage) -> None:
    hold_gates(side, passage, state.guarded_gates(state.side_left_by(passage)))


def release_gates(passage: Passage, **only: Any) -> None:
    """All that the train holds, or those that match the filter `only`."""
    if passage.held_gates:
        models.GateHold.objects.filter(passage=passage.id, **only).delete()


def withdraw(passage: Passage) -> None:
    """If the train has not left, its line clear can no longer be used: it must be cancelled, and asked for again."""
    if passage.may(Step.WITHDRAW):
        take_step(passage, Step.WITHDRAW)
