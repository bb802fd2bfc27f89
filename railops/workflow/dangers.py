"""What live authorities and line clears have lost. The engine compares this before and after each fact."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from railops.authorities import life
from railops.authorities.checklist import lost_prerequisites
from railops.layout.models import Station
from railops.layout.yard import Yard, yard_of
from railops.reasons import Reason
from railops.working import cautions, sections, signalled


@dataclass(frozen=True)
class Danger:
    """Two dangers are equal if the same thing is lost to the same permission."""

    key: tuple[str, int, str, str]
    permission: str = field(compare=False)
    train: str = field(compare=False)
    lost: Reason = field(compare=False)
    desks: tuple[str, ...] = field(compare=False)


def dangers(yard: Yard, stations: list[Station]) -> list[Danger]:
    """In the station's yard and sections, and to any authority at `stations`."""
    return list(_dangers(yard, stations))


def _dangers(yard: Yard, stations: list[Station]) -> Iterator[Danger]:
    for authority in life.live_at(*stations).select_related("station"):
        station = authority.station
        name = str(authority) if station == yard.station else f"{authority} of {station}"
        for lost in lost_prerequisites(authority, yard_of(station)):
            key = ("authority", authority.pk, lost.code, lost.subject)
            yield Danger(key, name, authority.train, lost, (station.code,))
    for move in signalled.moves_at(yard):
        for lost in signalled.lost_conditions(yard, move):
            key = ("signals", move.pk, lost.code, lost.subject)
            yield Danger(key, signalled.name(move), move.train, lost, (yard.station.code,))
    for passage in sections.passages_at(yard):
        ends = (passage.sender.code, passage.receiver.code)
        for lost in sections.lost_conditions(passage):
            key = ("line clear", passage.pk, lost.code, lost.subject)
            yield Danger(key, f"Line clear {ends[0]} to {ends[1]}", passage.train, lost, ends)
        if passage.token_out and not passage.started and not passage.sender.on_paper:
            going = yard_of(passage.sender).sides.find(passage.receiver.code)
            for lost in cautions.not_cautioned(going, passage.train):
                yield Danger(("token", passage.pk, lost.code, ""), f"Token {passage.token}", passage.train, lost, ends)


def as_reasons(found: list[Danger]) -> list[Reason]:
    """One reason for each permission in danger, with all that it has lost."""
    grouped: dict[str, list[Danger]] = {}
    for danger in found:
        grouped.setdefault(danger.permission, []).append(danger)
    return [
        Reason(
            "authority_endangered",
            f"{permission} for train {group[0].train} is no longer safe. Stop the train. "
            + ". ".join(danger.lost.message for danger in group),
            group[0].lost.rule,
            permission,
        )
        for permission, group in grouped.items()
    ]
