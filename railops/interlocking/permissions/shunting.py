"""Blocks and shunt keys, and when shunting may go on while a train is in the section."""

from dataclasses import replace

from railops.interlocking.layout import Route, Side, Track
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.permission import Claim, Kind, Permission, Sharer
from railops.interlocking.permissions.common import PAPERS
from railops.interlocking.state import Block, Need, Paper, ShuntKey, State, first
from railops.messages import msg
from railops.reasons import identifier
from railops.vocabulary import Item, Limit, Permit


def block(station: str, track: Track) -> Permission:
    """The station's own shunting does not bar its block. It may have gone out behind a train that is now clear."""
    own_work = Sharer({Kind.KEY, *PAPERS}, station=station)
    claim = Claim(track, shared_with=(own_work,), rule=block_rule(track))
    return Permission(kind=Kind.BLOCK, station=station, claims=(claim,))


def block_allowed(allowed: Block) -> Permission:
    words = msg("there is a {block}", block=allowed)
    return replace(block(allowed.station, allowed.track), id=identifier("block", allowed.id), words=words)


def block_rule(track: Track) -> str:
    return "GR 8.13, GR 8.14" if track.single else "GR 8.06"


def shunt_key(state: State, side: Side, train: str) -> Permission:
    key_free = Need("key_free", "BWM C 5.3" if side.single else "BWM C 1.4(b)")
    return replace(_key(state, side.station, side.outward, train), needs=(key_free,))


def shunt_key_out(state: State, key: ShuntKey) -> Permission:
    words = msg("The shunt key of {station} is out, with train {train}", station=key.station, train=key.train)
    return replace(
        _key(state, key.station, key.track, key.train), id=identifier("key", key.id), since=key.at, words=words
    )


def _key(state: State, station: str, track: Track, train: str) -> Permission:
    side = state.side_with(station, track)
    sharers = (Sharer(PAPERS, station=station), *_shared_with_run(train_ahead(state, side, train)))
    claim = Claim(track, shared_with=sharers, rule=shunting_rule(side))
    return Permission(kind=Kind.KEY, station=station, train=train, side=side, claims=(claim,))


def shunting_rule(side: Side) -> str:
    """The rule for shunting in the block section."""
    if not side.single:
        return "GR 8.06"
    return "GR 8.08" if side.station in side.class_a else "GR 8.11-8.12"


def may_shunt_in_the_face(state: State, station: str) -> bool:
    return Permit.SHUNT_FACING_APPROACHING_TRAIN in state.stations[station].permits and station not in state.fog


def _shared_with_run(passage: Passage | None) -> tuple[Sharer, ...]:
    return (Sharer({Kind.RUN}, station=passage.sender, train=passage.train),) if passage else ()


def trains_shunted_beside(state: State, order: Paper) -> tuple[Sharer, ...]:
    """The train, if any, with which a shunting order may share the section.

    It is either travelling away, or was seen to stop at the Outer after it entered the section.
    """
    route = order.routes[0]
    if "behind_train" in order.conditions:
        return _shared_with_run(train_ahead(state, route.side, order.train))
    waiting = train_for_outer(state, route) if "train_at_outer" in order.conditions else None
    entered_at = waiting.left_at() if waiting else None
    seen = state.confirmation(route, order.train, Item.TRAIN_AT_OUTER)
    if not (entered_at and seen) or seen.at < entered_at:
        return ()
    return _shared_with_run(waiting) if state.counts(seen, order.station, age_counts=not order.issued_at) else ()


def train_ahead(state: State, side: Side, shunting_train: str) -> Passage | None:
    """A train travelling away, if the station's rules permit shunting behind it (GR 8.06(3))."""
    if side.single or Permit.SHUNT_BEHIND_DEPARTING_TRAIN not in state.stations[side.station].permits:
        return None
    away = (Stage.RUNNING, Stage.PART_ARRIVED, Stage.ARRIVED)
    ahead = (passage for passage in state.passages if passage.track == side.outward and passage.stage in away)
    left_on_line_clear = (passage for passage in ahead if passage.entered_at and passage.received_at)
    return first(passage for passage in left_on_line_clear if passage.train != shunting_train and not passage.shunting)


def train_for_outer(state: State, route: Route) -> Passage | None:
    """The one approaching train, if the station may shunt by this route once that stands at the Outer (GR 8.11(b))."""
    station = state.stations[route.side.station]
    permitted = Permit.SHUNT_WITH_TRAIN_AT_OUTER in station.permits and station.code not in state.fog
    if not permitted or route.limit != Limit.FIRST_STOP_SIGNAL:
        return None
    coming = [each for each in state.passages_in(route.side) if each.receiver == station.code and each.on_its_way()]
    return coming[0] if len(coming) == 1 and coming[0].started() else None
