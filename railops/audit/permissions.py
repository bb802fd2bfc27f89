"""What each train was permitted at one station, and the entries that interfered with those permissions.

An entry interferes in one of two ways. It raised an alarm, whose reason names the permission as its subject.
Or it raised none, but put a hazard on the permission's way while the permission was live.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import F, Q

from railops import clock
from railops.audit import old_entries
from railops.audit.events import authority_event, entry_event, passage_event, signals_event
from railops.audit.hazards import HAZARD_ENTRIES, Piece, pieces_affected, way_over, way_through
from railops.audit.runs import runs_in
from railops.authorities.names import authority_name
from railops.layout.models import Route, Station
from railops.layout.yard import Yard, yard_of
from railops.messages import msg
from railops.reasons import Code
from railops.register.history import standing_entries, with_strikes
from railops.register.models import Entry, Outcome

ALARM_CODES = (Code.AUTHORITY_ENDANGERED, Code.TRAIN_UNWARNED)  # about another's safety, not the entry's own breach
_MOVEMENT_OVER = ("train_entered", "train_arrived", "train_returned", "handwritten_movement", "agree_cancellation")


@dataclass(frozen=True, eq=False, kw_only=True)
class Permission:
    """A line clear with its token, a written authority, or signals taken OFF."""

    key: str  # its name among the events of a finding
    name: str
    token_names: tuple[str, ...] = ()  # an alarm about a line clear may name its token instead
    side: str
    first: Entry
    last: Entry | None  # None while it is live
    way: set[Piece]
    passage: int | None = None

    @property
    def train(self) -> str:
        return self.first.train

    def live_between(self, first_seq: int, last_seq: int) -> bool:
        return self.first.seq <= last_seq and not (self.last and self.last.seq < first_seq)

    def live_for(self, entry: Entry) -> bool:
        """Whether it was live when the entry was written or, for a late entry, when the thing happened."""
        live_then = entry.late and self.first.at <= entry.at and not (self.last and self.last.at < entry.at)
        return entry != self.first and (live_then or self.live_between(entry.seq, entry.seq))


@dataclass(frozen=True)
class Interference:
    entry: Entry
    permission: Permission
    endangered: bool  # the entry raised an alarm about this permission


def interferences_at(station: Station, after: datetime, until: datetime) -> list[Interference]:
    """Those of the entries between the two moments, in the order of writing."""
    yard = yard_of(station)
    span = station.entries.filter(at__gt=after, at__lte=until).exclude(outcome=Outcome.REFUSED).defer("canonical")
    alarmed = Q(outcome=Outcome.FLAGGED) | Q(outcome=Outcome.RECEIVED, ink="red", details__has_key="reasons")
    late = Q(action="record_point", at__lt=F("written_at"))
    entries = list(with_strikes(span.filter(HAZARD_ENTRIES | alarmed | late)).order_by("at"))
    if not entries:
        return []
    permissions = list(_permissions(yard, entries[0].at - clock.A_DAY, entries[-1].at + clock.A_DAY))
    # Moving a point a second time under one permission raises no second alarm, so every move is looked at.
    entries += with_strikes(span.filter(action="record_point").exclude(alarmed | late))
    found = []
    for entry in sorted(entries, key=lambda entry: entry.seq):
        endangered, affected = list(_endangered_by(entry, permissions)), pieces_affected(yard, entry)
        for permission in permissions:
            in_its_way = affected & permission.way and permission.live_for(entry)
            if permission in endangered or (in_its_way and not _sets_its_points(entry, permission)):
                found.append(Interference(entry, permission, endangered=permission in endangered))
    return found


def _sets_its_points(entry: Entry, permission: Permission) -> bool:
    """Points are set again and again for one train's shunting, and that is no interference with it."""
    return entry.action == "record_point" and entry.train == permission.train


def _endangered_by(entry: Entry, permissions: list[Permission]) -> Iterator[Permission]:
    """The permissions that the entry's alarms were about."""
    for reason in entry.details.get("reasons", ()):
        named = [each for each in permissions if each.first.seq <= entry.seq and _is_named(each, reason, entry)]
        live = [each for each in named if each.live_between(entry.seq, entry.seq)]
        if len(live) == 1:
            yield live[0]
        # Two line clears between the same stations have one name, and a route that was put back is not live.
        elif of_the_train := [each for each in named if _is_about_train(reason, each.train)]:
            yield of_the_train[-1]


def _is_named(permission: Permission, reason: dict[str, Any], entry: Entry) -> bool:
    subject = reason.get("subject", "")
    if reason["code"] == Code.TRAIN_UNWARNED:
        return bool(permission.passage and permission.train == subject)
    if reason["code"] != Code.AUTHORITY_ENDANGERED:
        return False
    if entry.outcome == Outcome.RECEIVED and not permission.passage:
        # A neighbour's alarm names our paper or route with our station: "T/510 No. 1 of GT".
        return bool(subject == f"{permission.name} of {entry.station.code}")  # English only
    return subject in (permission.name, *permission.token_names)


def _is_about_train(alarm: dict[str, Any], train: str) -> bool:
    if alarm["code"] == Code.TRAIN_UNWARNED:
        return bool(alarm["subject"] == train)
    if "train" in alarm:
        return bool(alarm["train"] == train)
    return old_entries.alarm_names_train(alarm, train)


def _permissions(yard: Yard, after: datetime, until: datetime) -> Iterator[Permission]:
    near = standing_entries(yard.station).filter(at__range=(after, until)).exclude(train="")
    near = near.exclude(action__in=("advise_gate", "gate_closed", "record_point", "confirm", "print_authority"))
    entries = sorted(near.defer("canonical").order_by(), key=lambda entry: entry.seq)
    yield from _line_clears(yard, entries)
    of_train: dict[str, list[Entry]] = {}
    for entry in entries:
        of_train.setdefault(entry.train, []).append(entry)
    issued = yard.station.authorities.filter(issued_at__range=(after, until))
    closed = set(issued.filter(closed_at__lte=until).values_list("pk", flat=True))
    for entry in (entry for entry in entries if entry.outcome != Outcome.RECEIVED):
        later = [each for each in of_train[entry.train] if each.seq >= entry.seq]
        if entry.action == "signal_route" and (route := yard.routes.get(entry.subject)):
            last = next((each for each in later if _ends_signals(each, route)), None)
            yield Permission(
                key=signals_event(entry),
                name=msg("Signalled route {route}", route=route),
                side=route.side,
                first=entry,
                last=last,
                way=way_over(yard, route),
            )
        elif entry.action in ("issue", "handwritten_authority") and entry.authority:
            about_it = [each for each in later if each.authority == entry.authority]
            yield Permission(
                key=authority_event(entry.authority),
                name=authority_name(entry.details["form"], entry.details["serial"]),
                side=entry.neighbour,
                first=entry,
                last=about_it[-1] if entry.authority in closed else None,
                way=_way_of(yard, entry),
            )


def _line_clears(yard: Yard, entries: list[Entry]) -> Iterator[Permission]:
    for run in runs_in(yard, entries):
        if run.since:
            sender, receiver = run.ends
            first = next((entry for entry in run.entries if entry.action != "ask_line_clear"), run.entries[0])
            yield Permission(
                key=passage_event(first.passage) if first.passage else entry_event(first),
                name=msg("Line clear {sender} to {receiver}", sender=sender, receiver=receiver),
                token_names=tuple({name for entry in run.entries for name in _token_names(entry)}),
                side=str(run.side),
                first=first,
                last=run.entries[-1] if run.clear else None,
                way=way_through(run.side, run.direction),
                passage=first.passage,
            )


def _token_names(entry: Entry) -> list[str]:
    """An entry records a token with its class, as `7 A`, but an alarm names it without."""
    if not (token := entry.details.get("token")):
        return []
    without_class = token.rsplit(" ", 1)[0]
    return [msg("Token {token}", token=token), msg("Token {token}", token=without_class)]


def _ends_signals(entry: Entry, route: Route) -> bool:
    if entry.action == "restore_signals":
        return entry.subject == route.code
    setting_out_to_us = entry.action == "train_entered" and entry.outcome == Outcome.RECEIVED
    return entry.action in _MOVEMENT_OVER and entry.neighbour == route.side and not setting_out_to_us


def _way_of(yard: Yard, entry: Entry) -> set[Piece]:
    """A paper that names no route is for the section ahead."""
    codes = [entry.subject, *entry.details.get("request", {}).get("also_routes", ())]
    if routes := [route for code in codes if (route := yard.routes.get(code))]:
        return set().union(*(way_over(yard, route) for route in routes))
    side = yard.sides.get(entry.neighbour)
    return way_through(side, side.outward_direction) if side else set()
