"""The state of a block section, and the conditions for line clear."""

from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Model, Q

from railops import clock
from railops.layout.models import Gate, Permit, Station, Track
from railops.layout.yard import Side, Yard
from railops.prepared import Prepared
from railops.reasons import Reason
from railops.working import cautions, defects, paper, records
from railops.working.models import Block, Fog, GateHold, Hold, Obstruction, Passage, ShuntKey, TrainType

GATE_RULE = "App II"

_on = Prepared(lambda tracks: Passage.objects.filter(track__in=tracks).select_related("sender", "receiver"))
_run = Prepared(lambda track, sender, train: Passage.objects.filter(track=track, sender=sender, train=train))
_holds = Prepared(lambda track: Hold.objects.filter(track=track).select_related("authority__station"))
_blocks = Prepared(lambda tracks: Block.objects.filter(track__in=tracks).select_related("station"))
_obstructions = Prepared(lambda track: Obstruction.objects.filter(track=track).select_related("station"))
_guarded = Prepared(
    lambda ends, train: Passage.objects.filter(
        Q(sender__in=ends) | Q(receiver__in=ends), train=train, cancelled_at=None
    ).exclude(gate_holds=None)
)
_gate_holds = Prepared(lambda passage: GateHold.objects.filter(passage=passage).select_related("gate__station"))


def passages(*tracks: Track) -> list[Passage]:
    return _on(list(tracks))


def blocks(*tracks: Track) -> list[Block]:
    return _blocks(list(tracks))


def passages_at(yard: Yard) -> list[Passage]:
    return passages(*(track for side in yard.sides for track in (side.inward, side.outward)))


def outbound(side: Side, train: str) -> Passage | None:
    return _run.first(side.outward, side.station, train)


def inbound(side: Side, train: str) -> Passage | None:
    return _run.first(side.inward, side.neighbour, train)


def open_outbound(side: Side, train: str) -> Passage:
    ends = {"sender": side.station, "receiver": side.neighbour}
    return outbound(side, train) or Passage.objects.create(track=side.outward, train=train, **ends)


def open_inbound(side: Side, train: str) -> Passage:
    ends = {"sender": side.neighbour, "receiver": side.station}
    return inbound(side, train) or Passage.objects.create(track=side.inward, train=train, **ends)


def hold_gates(side: Side, passage: Passage, only: str = "") -> None:
    gates = [gate for gate in defects.guarded_gates(side) if only in ("", gate.code)]
    GateHold.objects.bulk_create((GateHold(passage=passage, gate=gate) for gate in gates), ignore_conflicts=True)


def describe(passage: Passage) -> str:
    """Where matters stand, in words that follow "train 57651"."""
    whole = "complete" if passage.complete else "incomplete"
    if passage.withdrawn and not passage.started and not passage.cancelled_at:
        return f"has had its line clear withdrawn, and {passage.sender} must cancel it"
    if passage.cancelled_at and not passage.in_section:
        return f"has its line clear cancelled, and {passage.receiver} has yet to agree"
    if passage.returned_at:
        return f"has come back {whole} to {passage.sender}, and line clear is not yet cancelled"
    if passage.arrived_at:
        return f"has arrived {whole} at {passage.receiver}, and train out is not yet given"
    if passage.siding:
        return f"is in siding {passage.siding}, and still holds the section"
    if since := passage.entered_at or passage.acknowledged_at:
        return f"has been in the section from {passage.sender} since {clock.hhmm(since)}"
    if passage.given_at:
        return f"has line clear from {passage.receiver}" + ("" if passage.received_at else ", not yet read back")
    return f"is waiting for line clear from {passage.receiver}"


def not_clear(track: Track, causes: list[str], rule: str) -> Iterator[Reason]:
    if causes:
        name = str(track)
        yield Reason("section_not_clear", f"T{name[1:]} is not clear: {'; '.join(causes)}", rule)


def trains_on(track: Track, apart_from: Collection[Passage | None] = ()) -> list[str]:
    return [f"train {p.train} {describe(p)}" for p in passages(track) if p.holds_track and p not in apart_from]


def authorities_on(track: Track, *, but: Model | None = None, but_those_of: Station | None = None) -> list[str]:
    papers = (hold.authority for hold in _holds(track))
    others = (each for each in papers if each != but and each.station != but_those_of)
    return [f"{each} of {each.station} holds it for train {each.train}" for each in others]


def blocks_on(track: Track, *, but_those_of: Station | None = None) -> list[str]:
    return [f"there is a {block}" for block in blocks(track) if block.allowed_at and block.station != but_those_of]


def obstructions_on(track: Track) -> list[str]:
    standing = _obstructions(track)
    return [f"{each.station} reported at {clock.hhmm(each.at)}: {each.what}" for each in standing]


def occupation(track: Track) -> list[str]:
    """Everything that holds the track, in words."""
    return [*trains_on(track), *authorities_on(track), *blocks_on(track), *obstructions_on(track)]


def key_out(track: Track, **apart_from: Any) -> Iterator[Reason]:
    for key in ShuntKey.objects.filter(track=track).exclude(**apart_from).select_related("station"):
        yield Reason("shunt_key_out", f"The shunt key of {key.station} is out, with train {key.train}", "BWM B 3.9")


def gate_unproved(gate: Gate, train: str, sender: Station, now: datetime | None) -> list[Reason]:
    """A gate that does not answer can give no PN, and the train's caution order takes the place of one."""
    reasons = records.gate_not_shut(gate, train, now, GATE_RULE)
    if reasons and (silence := cautions.silent_gate(gate)):
        if cautions.stands_in_for_pn(silence, train, sender):
            return []
        wanted = "acknowledge that under PN" if sender.on_paper else f"give train {train} a caution order"
        return [
            Reason(
                "gate_pn_missing", f"Gate {gate} does not answer: {sender} must first {wanted}", GATE_RULE, gate.code
            )
        ]
    return reasons


def unfit_for_a_train(track: Track) -> Iterator[Reason]:
    yield from not_clear(track, occupation(track), "GR 8.01")
    if track.section.shunt_key:
        yield from key_out(track)
    yield from paper.no_way_to_signal(track.section)


def may_ask(side: Side, train: str, now: datetime) -> Iterator[Reason]:
    yield from unfit_for_a_train(side.outward)
    yield from gates_open_for(side, train)
    for gate in defects.guarded_gates(side):
        if gate.station == side.station:
            yield from gate_unproved(gate, train, side.station, now)


def may_give(side: Side, train: str, now: datetime) -> Iterator[Reason]:
    yield from unfit_for_a_train(side.inward)
    yield from gates_open_for(side, train)
    for gate in defects.guarded_gates(side):
        yield from gate_unproved(gate, train, side.neighbour, now)
    if side.section.single:
        shunts = Hold.objects.filter(shunting_towards=side.section, authority__station=side.station)
        for hold in shunts.select_related("authority"):
            if hold.authority.holds.filter(track=side.inward).exists() or not may_shunt_in_the_face(side.station):
                message = f"Train {hold.authority.train} is shunting on the {side} side under {hold.authority}"
                yield Reason("shunting_in_progress", message, "GR 8.09")


def may_shunt_in_the_face(station: Station) -> bool:
    return Permit.SHUNT_FACING_APPROACHING_TRAIN in station.permits and not in_fog(station)


def in_fog(station: Station) -> bool:
    return Fog.objects.filter(station=station).exists()


def approaching(side: Side) -> list[Passage]:
    """Trains that have line clear towards this station, or are coming without it."""
    return [p for p in passages(side.inward) if p.receiver == side.station and p.holds_track and not p.complete]


def open_gates(passage: Passage) -> Iterator[Reason]:
    """The gates that line clear was given on and that are shut no longer."""
    if passage.given_at:
        for hold in _gate_holds(passage):
            yield from gate_unproved(hold.gate, passage.train, passage.sender, None)


def gates_open_for(side: Side, train: str) -> Iterator[Reason]:
    """A gate found open bars the train's every permission at either end of `side`, in whichever section it is."""
    for passage in _guarded([side.station, side.neighbour], train):
        yield from open_gates(passage)


def intruders(passage: Passage) -> Iterator[Reason]:
    """Other trains that have got on to the track since line clear was given, and dangers reported on it."""
    others = [f"train {p.train} {describe(p)}" for p in passages(passage.track) if p.in_section and p != passage]
    yield from not_clear(passage.track, [*others, *obstructions_on(passage.track)], "GR 8.01")


def lost_conditions(passage: Passage) -> list[Reason]:
    """What a line clear has lost since it was given."""
    if not passage.given_at or passage.cancelled_at or passage.complete:
        return []
    return [*intruders(passage), *open_gates(passage)]


def no_line_clear(side: Side, passage: Passage | None, train: str) -> Iterator[Reason]:
    """Unless the train holds a line clear on which it has not yet left."""
    if passage and passage.has_line_clear and not (passage.entered_at or passage.arrived_at):
        return
    state = f": it {describe(passage)}" if passage else ""
    yield Reason("no_line_clear", f"Line clear from {side} is not in hand for train {train}{state}", "GR 8.01(1)")


def due_by(passage: Passage) -> datetime | None:
    """When a running train becomes overdue (BWM A 5.5). One of unknown type may carry passengers."""
    left = passage.entered_at or passage.acknowledged_at
    if not left or passage.arrived_at or passage.returned_at or passage.siding_id or passage.shunting:
        return None
    grace = 10 if passage.train_type in ("", TrainType.PASSENGER) else 20
    return left + timedelta(minutes=passage.track.section.running_minutes + grace)


def unexamined(passage: Passage | None) -> Iterator[Reason]:
    if passage and passage.started and passage.to_examine:
        yield Reason("not_examined", f"Train {passage.train} must be examined: {passage.to_examine}", "BWM A 5.6-5.7")


def unproven_complete(station: Station, train: str) -> Passage | None:
    """The train's onward passage, if it left without a tail lamp and the next station has yet to find it whole."""
    onward = Passage.objects.filter(sender=station, train=train, no_tail_lamp=True)
    return onward.exclude(complete=True, to_examine="").first()
