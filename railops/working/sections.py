"""The state of a block section, and the conditions for line clear."""

from collections.abc import Iterator
from datetime import datetime

from railops import clock
from railops.layout.models import Permit, Station, Track
from railops.layout.yard import Side, Yard
from railops.reasons import Reason
from railops.working import records
from railops.working.models import GateHold, Hold, Passage

GATE_RULE = "App II"


def passages(*tracks: Track) -> list[Passage]:
    return list(Passage.objects.filter(track__in=tracks).select_related("sender", "receiver"))


def passages_at(yard: Yard) -> list[Passage]:
    return passages(*(track for side in yard.sides for track in (side.inward, side.outward)))


def outbound(side: Side, train: str) -> Passage | None:
    return Passage.objects.filter(track=side.outward, sender=side.station, train=train).first()


def inbound(side: Side, train: str) -> Passage | None:
    return Passage.objects.filter(track=side.inward, sender=side.neighbour, train=train).first()


def open_outbound(side: Side, train: str) -> Passage:
    return Passage.objects.get_or_create(track=side.outward, sender=side.station, receiver=side.neighbour, train=train)[
        0
    ]


def open_inbound(side: Side, train: str) -> Passage:
    return Passage.objects.get_or_create(track=side.inward, sender=side.neighbour, receiver=side.station, train=train)[
        0
    ]


def hold_gates(side: Side, passage: Passage) -> None:
    GateHold.objects.bulk_create(
        (GateHold(passage=passage, gate=gate) for gate in side.guarded_gates), ignore_conflicts=True
    )


def describe(passage: Passage) -> str:
    """Where matters stand, in words that follow "train 57651"."""
    whole = "complete" if passage.complete else "incomplete"
    if passage.cancelled_at and not passage.in_section:
        return f"has its line clear cancelled, and {passage.receiver} has yet to agree"
    if passage.returned_at:
        return f"has come back {whole} to {passage.sender}, and line clear is not yet cancelled"
    if passage.arrived_at:
        return f"has arrived {whole} at {passage.receiver}, and train out is not yet given"
    if since := passage.entered_at or passage.acknowledged_at:
        return f"has been in the section from {passage.sender} since {clock.hhmm(since)}"
    if passage.given_at:
        return f"has line clear from {passage.receiver}" + ("" if passage.received_at else ", not yet read back")
    return f"is waiting for line clear from {passage.receiver}"


def not_clear(track: Track, causes: list[str], rule: str) -> Iterator[Reason]:
    if causes:
        name = str(track)
        yield Reason("section_not_clear", f"T{name[1:]} is not clear: {'; '.join(causes)}", rule)


def occupation(track: Track, *, apart_from: Passage | None = None, authority: int | None = None) -> list[str]:
    """Everything that holds the track, in words, leaving aside one passage or authority."""
    trains = [p for p in passages(track) if p.holds_track and p != apart_from]
    holds = Hold.objects.filter(track=track).select_related("authority__station")
    return [
        *(f"train {passage.train} {describe(passage)}" for passage in trains),
        *(
            f"{hold.authority} of {hold.authority.station} holds it for train {hold.authority.train}"
            for hold in holds
            if hold.authority_id != authority
        ),
    ]


def may_ask(side: Side, train: str, now: datetime) -> Iterator[Reason]:
    yield from not_clear(side.outward, occupation(side.outward), "GR 8.01")
    for gate in side.guarded_gates:
        if gate.station == side.station:
            yield from records.gate_not_shut(gate, train, now, GATE_RULE)


def may_give(side: Side, train: str, now: datetime) -> Iterator[Reason]:
    yield from not_clear(side.inward, occupation(side.inward), "GR 8.01")
    for gate in side.guarded_gates:
        yield from records.gate_not_shut(gate, train, now, GATE_RULE)
    if side.section.single:
        shunts = Hold.objects.filter(shunting_towards=side.section, authority__station=side.station)
        for hold in shunts.select_related("authority"):
            if not may_shunt_in_the_face(side.station):
                message = f"Train {hold.authority.train} is shunting on the {side} side under {hold.authority}"
                yield Reason("shunting_in_progress", message, "GR 8.09")


def may_shunt_in_the_face(station: Station) -> bool:
    return Permit.SHUNT_FACING_APPROACHING_TRAIN in station.permits


def approaching(side: Side) -> list[Passage]:
    """Trains that have line clear towards this station, or are coming without it."""
    return [p for p in passages(side.inward) if p.receiver == side.station and p.holds_track and not p.complete]


def open_gates(passage: Passage) -> Iterator[Reason]:
    """The gates that line clear was given on and that are shut no longer."""
    if passage.given_at:
        for hold in passage.gate_holds.select_related("gate__station"):
            yield from records.gate_not_shut(hold.gate, passage.train, None, GATE_RULE)


def intruders(passage: Passage) -> Iterator[Reason]:
    """Other trains that have got on to the track since line clear was given."""
    others = [other for other in passages(passage.track) if other.in_section and other != passage]
    yield from not_clear(passage.track, [f"train {p.train} {describe(p)}" for p in others], "GR 8.01")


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


def next_action(side: Side, passage: Passage) -> str | None:
    """What this end ordinarily does next for the train, or None if it waits for the other."""
    if passage.sender_id == side.station.pk:
        return _sender_does(side, passage)
    if passage.cancelled_at and not passage.in_section:
        return "agree_cancellation"
    if passage.returned_at:
        return "agree_cancellation" if side.on_paper and passage.complete else None
    if not passage.started:
        return "give_line_clear" if not passage.given_at else "acknowledge_entry" if side.on_paper else None
    if not passage.acknowledged_at and not passage.arrived_at:
        return "acknowledge_entry"
    return "train_out" if passage.complete and not passage.token_out else "train_arrived"


def _sender_does(side: Side, passage: Passage) -> str | None:
    if passage.cancelled_at and not passage.in_section:
        return None
    if passage.returned_at:
        return "cancel_line_clear" if passage.complete else "train_returned"
    if passage.entered_at:
        return "train_out" if side.on_paper else None
    if passage.started:
        return "train_entered"
    if not passage.received_at:
        return "receive_line_clear" if passage.given_at or side.on_paper else None
    return "issue_token" if side.section.has_tokens and not passage.token else "train_entered"
