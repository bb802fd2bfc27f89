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

_OF_BOTH_ENDS = {*TRAINS, Kind.TOKEN}


@dataclass(frozen=True)
class Alarm:
    reason: Reason
    desks: frozenset[str]


def alarms(before: State, after: State, station: str, desks: Collection[str]) -> list[Alarm]:
    """For a fact reported at `station`. Only permissions that concern one of `desks` are looked at."""
    known = {
        (permission.id, reason.identity())
        for permission in _watched(before, station, desks)
        for reason in unmet(permission, before)
    }
    found = []
    for permission in _watched(after, station, desks):
        lost = distinct(
            reason for reason in unmet(permission, after) if (permission.id, reason.identity()) not in known
        )
        if lost:
            found.append(Alarm(_no_longer_safe(permission, lost, station), _desks(permission)))
    return [*found, *_unwarned(before, after, station)]


def endangered(before: State, after: State) -> list[Permission]:
    """The permissions that are live in both states, and in the second have lost something that they rest on."""
    known = {each.id: {reason.identity() for reason in unmet(each, before)} for each in permissions.live(before)}
    still_live = (each for each in permissions.live(after) if each.since and each.id in known)
    return [each for each in still_live if {reason.identity() for reason in unmet(each, after)} - known[each.id]]


def _desks(permission: Permission) -> frozenset[str]:
    """The stations that are told when it is no longer safe."""
    if permission.side and permission.kind in _OF_BOTH_ENDS:
        return frozenset({permission.station, permission.side.neighbour})
    return frozenset({permission.station})


def _watched(state: State, station: str, desks: Collection[str]) -> Iterator[Permission]:
    """A block or a key moves nothing by itself, so it is not watched. The shunting order that rests on it is."""
    for each in permissions.live(state):
        concerned = station in _desks(each) if each.kind in TRAINS else each.station in desks
        if each.since and each.kind != Kind.KEY and concerned:
            yield each


def _no_longer_safe(permission: Permission, lost: list[Reason], station: str) -> Reason:
    name, train = permission.name, permission.train
    if permission.station != station and permission.kind not in _OF_BOTH_ENDS:
        name = msg("{permission} of {station}", permission=name, station=permission.station)
    because = lost[0].message
    for reason in lost[1:]:
        because = msg("{sentence}. {next_sentence}", sentence=because, next_sentence=reason.message)
    message = msg(
        "{permission} for train {train} is no longer safe. Stop the train. {because}",
        permission=name,
        train=train,
        because=because,
    )
    return Reason(Code.AUTHORITY_ENDANGERED, message, lost[0].rule, subject=name, train=train, because=because)


def _unwarned(before: State, after: State, station: str) -> Iterator[Alarm]:
    """A train that has already left can be given no caution order, so a new hazard ahead of it raises an alarm."""
    known = {hazard.reason.cause for hazard in hazards(before)}
    for hazard in (hazard for hazard in hazards(after) if hazard.reason.cause not in known):
        for passage in after.passages:
            ends = frozenset({passage.sender, passage.receiver})
            meets = station in ends and passage.running() and is_caution_for(hazard, after.side_left_by(passage))
            if meets and not warned_of(hazard, after, passage.sender, passage.train):
                message = msg(
                    "Train {train} is in the section and has not been warned. Warn it if you can", train=passage.train
                )
                yield Alarm(Reason(Code.TRAIN_UNWARNED, message, OURS, subject=passage.train), ends)
