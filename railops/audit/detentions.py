"""The trains that a failure held up, so far as the register shows them."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil

from django.db.models import Q

from railops.audit.impairments import Impairment, is_of_kind
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Entry, Outcome
from railops.vocabulary import GearKind, Item

_ANOTHER_TRIP_AFTER = timedelta(hours=6)  # our figure: after so long, the same number is another train
_NO_BLOCK_WORKING = (Code.INSTRUMENT_FAILED, Code.WORKING_NOT_AGREED, Code.NOT_CROSS_CHECKED)
_ORDINARY_WORKING = ("ask_line_clear", "give_line_clear", "signal_route")


@dataclass
class Detention:
    train: str
    at: datetime  # of its first entry
    since: datetime | None = None  # when it was first refused, or confirmed at a stand
    until: datetime | None = None  # when it had its paper or its signals

    @property
    def minutes(self) -> int | None:
        return ceil((self.until - self.since).total_seconds() / 60) if self.since and self.until else None

    def __str__(self) -> str:
        return (
            self.train
            if self.minutes is None
            else msg("{train} ({minutes} min)", train=self.train, minutes=self.minutes)
        )


def detentions(failure: Impairment, now: datetime) -> list[Detention]:
    """Each train that was refused, stopped or given a paper, on a route or section that the gear serves."""
    first, until = failure.first, failure.end.at if failure.end else now
    yard, name = yard_of(first.station), first.details["gear"]
    gear = yard.gear.get(name) if first.outcome != Outcome.RECEIVED else None
    routes = [route.code for route in gear.routes] if gear else []
    block_failed = is_of_kind(name, GearKind.INSTRUMENT) or bool(gear and gear.track)
    where = Q(neighbour=first.neighbour) if block_failed else Q(subject__in=routes)
    entries = first.station.entries.filter(
        where,
        action__in=(*_ORDINARY_WORKING, "confirm", "issue", "handwritten_authority"),
        at__range=(first.at, until + _ANOTHER_TRIP_AFTER),
    ).exclude(train="")
    found: list[Detention] = []
    trips: dict[str, Detention] = {}
    for entry in entries.defer("canonical").order_by("at", "seq"):
        trip = trips.get(entry.train)
        if trip and entry.at - (trip.until or trip.at) > _ANOTHER_TRIP_AFTER:
            trip = None
        stopped, released = (
            _holds_the_train(entry, block_failed=block_failed),
            _releases_the_train(entry, block_failed=block_failed),
        )
        during = _written_during(entry, failure)
        if not trip and during and (stopped or (released and entry.action not in _ORDINARY_WORKING)):
            trip = trips[entry.train] = Detention(entry.train, at=entry.at, since=entry.at if stopped else None)
            found.append(trip)
        if trip and released and not trip.until:
            trip.until = entry.at
    return found


def _written_during(entry: Entry, failure: Impairment) -> bool:
    place = (entry.at, entry.seq)
    after_the_end = failure.end and place > (failure.end.at, failure.end.seq)
    return place > (failure.first.at, failure.first.seq) and not after_the_end


def _holds_the_train(entry: Entry, *, block_failed: bool) -> bool:
    if block_failed:
        return any(reason["code"] in _NO_BLOCK_WORKING for reason in entry.details.get("reasons", ()))
    request = entry.details.get("request", {})
    return entry.outcome == Outcome.REFUSED or (
        request.get("item") == Item.TRAIN_STOPPED and request.get("holds", True)
    )


def _releases_the_train(entry: Entry, *, block_failed: bool) -> bool:
    if entry.outcome == Outcome.REFUSED:
        return False
    if block_failed:  # on paper, a line clear is of no use until the ticket is made out
        return "ticket" in entry.details or (entry.action == "give_line_clear" and "paper" not in entry.details)
    return entry.action != "confirm"
