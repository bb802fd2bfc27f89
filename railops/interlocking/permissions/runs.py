"""A train in the block section, from the enquiry until it has come in. `side` is always the one that it leaves by."""

from collections.abc import Iterable
from dataclasses import replace

from railops.interlocking.layout import Approach, Gate, Line, Side, Siding, Track
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.permission import Claim, Kind, Permission, Sharer
from railops.interlocking.permissions import common
from railops.interlocking.permissions.common import SIDING_RULE, TRAINS
from railops.interlocking.state import Need, State
from railops.messages import msg
from railops.reasons import OURS, identifier


def _through_the_section(
    kind: Kind, side: Side, train: str, *, gates: Iterable[Gate] = (), approaches: Iterable[Approach] = ()
) -> Permission:
    """A train has its track to itself, with the gates shut and no shunting in its face."""
    claims = (
        Claim(side.outward, rule="GR 8.01"),
        *(Claim(each, shared_with=(Sharer(TRAINS),), rule=common.facing_rule(side, each)) for each in approaches),
        *common.claim_gates(gates),
    )
    return Permission(
        kind=kind,
        station=side.station,
        train=train,
        side=side,
        claims=claims,
        passes=tuple(gate for gate in side.gates if gate.interlocked),
        needs=(common.GATES_SHUT, common.SECTION_GATES_SHUT),
    )


def enquiry(state: State, side: Side, train: str) -> Permission:
    """To ask line clear, the sender needs only its own gates shut."""
    own_gates = (gate for gate in state.guarded_gates(side) if gate.station == side.station)
    return _through_the_section(Kind.ENQUIRY, side, train, gates=own_gates)


def line_clear(state: State, side: Side, train: str) -> Permission:
    gates = state.guarded_gates(side)
    return _through_the_section(Kind.LINE_CLEAR, side, train, gates=gates, approaches=[side.far_approach()])


def run(state: State, passage: Passage) -> Permission:
    """A train's live hold on the section, from line clear until train out."""
    side, train, gates = state.side_left_by(passage), passage.train, passage.held_gates
    pushing_back = passage.stage == Stage.PUSHING_BACK
    if pushing_back:
        held = _pushing_back(side, train, gates)
    else:
        ahead = [side.far_approach()] if passage.on_its_way() else []
        held = _through_the_section(Kind.RUN, side, train, gates=gates, approaches=ahead)
    # A train that has no line clear, or no further use for it, only occupies the track.
    relied_on = (passage.given_at and passage.on_its_way()) or pushing_back
    return replace(
        held,
        id=run_id(passage),
        since=(passage.given_at or passage.left_at()) if relied_on else None,
        name=msg("Line clear {sender} to {receiver}", sender=passage.sender, receiver=passage.receiver),
        words=str(passage),
    )


def run_id(passage: Passage | None) -> str:
    return identifier("passage", passage.id) if passage else ""


def reported_run(state: State, side: Side, train: str) -> Permission:
    """For judging a train that is reported in the section. It claims the track, and needs nothing on record."""
    return replace(_through_the_section(Kind.RUN, side, train), id=run_id(state.outbound(side, train)), needs=())


def arrival(line: Line) -> Permission:
    """For judging a train that has come in on no paper. It meets whatever obstructs the line."""
    return Permission(kind=Kind.ARRIVAL, station=line.station, passes=(line,))


def _pushing_back(side: Side, train: str, gates: Iterable[Gate]) -> Permission:
    return _through_the_section(Kind.PUSH_BACK, side, train, gates=gates, approaches=common.way_back(side))


def push_back(state: State, side: Side, train: str) -> Permission:
    asked = _pushing_back(side, train, state.guarded_gates(side))
    needs = (Need("may_push_back", "SR 4.12.2"), *asked.needs)
    return replace(asked, id=run_id(state.outbound(side, train)), needs=needs)


def siding_exit(state: State, side: Side, train: str, inside: Passage | None, token_number: str) -> Permission:
    """`inside` is the train's passage, if it still holds the section. A train that was locked in draws a new token."""
    asked = replace(line_clear(state, side, train), kind=Kind.SIDING_EXIT)
    if inside:
        return replace(asked, id=run_id(inside))
    if side.has_tokens:
        drawn = Need("token_usable", "BWM A 3.5", {"token": token_number})
    else:
        drawn = Need("instruments_in_use", OURS)
    return replace(asked, needs=(*asked.needs, drawn))


def siding_key(station: str, siding: Siding, track: Track, train: str) -> Permission:
    """While the key is out the siding's points may be unlocked, so the section is for that train alone."""
    return Permission(
        kind=Kind.SIDING_KEY,
        station=station,
        train=train,
        claims=(Claim(track, shared_with=(Sharer(train=train),), rule=SIDING_RULE),),
        id=identifier("siding_key", siding.section, siding, train),
        words=msg("the key of siding {siding} is out, with train {train}", siding=siding, train=train),
    )
