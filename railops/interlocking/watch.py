"""What a fact has put in danger: every live permission is checked before it and after it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from railops.interlocking import permissions
from railops.interlocking.check import unmet
from railops.interlocking.effects import is_caution_for, warned_of
from railops.interlocking.hazards import hazards
from railops.interlocking.permission import Kind, Permission
from railops.interlocking.permissions import TRAINS
from railops.interlocking.state import State
from railops.messages import msg
from railops.reasons import OURS, Code, Reason, distinct


@dataclass(frozen=True)
class Alarm:
    reason: Reason
    desks: frozenset[str]


def alarms(before: State, after: State, station: str, desks: Collection[str]) -> list[Alarm]:
    """For a fact reported at `station`. Only permissions that concern one of `desks` are looked at."""
    known = {
        (each.id, reason.identity()) for each in _watched(before, station, desks) for reason in unmet(each, before)
    }
    found = []
    for each in _watched(after, station, desks):
        if lost := distinct(reason for reason in unmet(each, after) if (each.id, reason.identity()) not in known):
            found.append(Alarm(_endangered(each, lost, station), _desks(each)))
    return [*found, *_unwarned(before, after, station)]


def endangered(before: State, after: State) -> list[Permission]:
    """Those that were live before, and would lose something that they rest on."""
    known = {each.id: {reason.identity() for reason in unmet(each, before)} for each in permissions.live(before)}
    still_live = (each for each in permissions.live(after) if each.since and each.id in known)
    return [each for each in still_live if {reason.identity() for reason in unmet(each, after)} - known[each.id]]


def _desks(permission: Permission) -> frozenset[str]:
    both_ends = permission.side and permission.kind in {*TRAINS, Kind.TOKEN}
    return frozenset({permission.station, *([permission.side.neighbour] if both_ends and permission.side else [])})


def _watched(state: State, station: str, desks: Collection[str]) -> Iterator[Permission]:
    """A block or a key moves nothing: the order that rests on it is watched."""
    for each in permissions.live(state):
        concerned = station in _desks(each) if each.kind in TRAINS else each.station in desks
        if each.since and each.kind != Kind.KEY and concerned:
            yield each


def _endangered(permission: Permission, lost: list[Reason], station: str) -> Reason:
    far = permission.station != station and permission.kind not in {*TRAINS, Kind.TOKEN}
    name = (
        msg("{permission} of {station}", permission=permission.name, station=permission.station)
        if far
        else permission.name
    )
    message = msg("{name} for train {train} is no longer safe. Stop the train. ", name=name, train=permission.train)
    return Reason(Code.AUTHORITY_ENDANGERED, message + ". ".join(each.message for each in lost), lost[0].rule, name)


def _unwarned(before: State, after: State, station: str) -> Iterator[Alarm]:
    """A train that has already left can be given no caution order."""
    known = {hazard.reason.cause for hazard in hazards(before)}
    for hazard in hazards(after):
        if hazard.reason.cause not in known:
            for passage in after.passages:
                ends = frozenset({passage.sender, passage.receiver})
                meets = station in ends and passage.running() and is_caution_for(hazard, after.way_of(passage))
                if meets and not warned_of(hazard, after, passage.sender, passage.train):
                    message = msg(
                        "Train {train} is in the section and has not been warned. Warn it if you can",
                        train=passage.train,
                    )
                    yield Alarm(Reason(Code.TRAIN_UNWARNED, message, OURS, passage.train), ends)
