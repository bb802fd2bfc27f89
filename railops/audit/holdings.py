"""What each train was permitted at one station, and the entries that touched those permissions.

An entry that raised the alarm names the permission that it endangered, as the subject of a reason. Any other touched
it if it troubled a piece of the permission's way while that was live.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import F, Q

from railops import clock
from railops.audit.runs import runs_in
from railops.audit.troubles import TROUBLES, pieces_troubled, way_over, way_through
from railops.layout.models import Route, Station
from railops.layout.yard import Yard, yard_of
from railops.messages import msg
from railops.reasons import Code
from railops.register.history import standing_entries, with_strikes
from railops.register.models import Entry, Outcome

ALARMS = (Code.AUTHORITY_ENDANGERED, Code.TRAIN_UNWARNED)  # about another's safety, not the entry's own breach
_MOVEMENT_OVER = ("train_entered", "train_arrived", "train_returned", "handwritten_movement", "agree_cancellation")


@dataclass(frozen=True, eq=False)
class Holding:
    """A line clear with its token, a written authority, or signals taken OFF."""

    key: str
    names: tuple[str, ...]  # as an alarm gives them; the first is its own
    side: str
    first: Entry
    last: Entry | None  # None while it is live
    way: set[str]
    passage: int | None = None

    @property
    def train(self) -> str:
        return self.first.train

    def live_between(self, first_seq: int, last_seq: int) -> bool:
        return self.first.seq <= last_seq and not (self.last and self.last.seq < first_seq)

    def live_for(self, entry: Entry) -> bool:
        """When the entry was written or, if that was late, when it happened."""
        then = entry.late and self.first.at <= entry.at and not (self.last and self.last.at < entry.at)
        return entry != self.first and (then or self.live_between(entry.seq, entry.seq))


@dataclass(frozen=True)
class Touch:
    entry: Entry
    holding: Holding
    endangered: bool  # the desk said so at the time


def touches(station: Station, after: datetime, until: datetime) -> list[Touch]:
    """By what happened between those moments, in the order of writing."""
    yard = yard_of(station)
    span = station.entries.filter(at__gt=after, at__lte=until).exclude(outcome=Outcome.REFUSED).defer("canonical")
    alarmed = Q(outcome=Outcome.FLAGGED) | Q(outcome=Outcome.RECEIVED, ink="red", details__has_key="reasons")
    late = Q(action="record_point", at__lt=F("written_at"))
    troubles = list(with_strikes(span.filter(TROUBLES | alarmed | late)).order_by("at"))
    if not troubles:
        return []
    held = list(_holdings(yard, troubles[0].at - clock.A_DAY, troubles[-1].at + clock.A_DAY))
    # A point that is moved again, under a permission that has lost it already, raises no second alarm.
    troubles += with_strikes(span.filter(action="record_point").exclude(alarmed | late))
    found = []
    for entry in sorted(troubles, key=lambda entry: entry.seq):
        named, troubled = list(_named(entry, held)), pieces_troubled(yard, entry)
        found += [
            Touch(entry, holding, holding in named)
            for holding in held
            if holding in named or (troubled & holding.way and holding.live_for(entry) and not _own(entry, holding))
        ]
    return found


def _own(entry: Entry, holding: Holding) -> bool:
    """Points are set again and again for one train's shunting."""
    return entry.action == "record_point" and entry.train == holding.train


def _named(entry: Entry, held: list[Holding]) -> Iterator[Holding]:
    here = entry.station.code
    for reason in entry.details.get("reasons", ()):
        subject = reason.get("subject", "")
        if reason["code"] == Code.TRAIN_UNWARNED:
            alike = [each for each in held if each.passage and each.train == subject]
        elif reason["code"] == Code.AUTHORITY_ENDANGERED:
            # A neighbour's entry adds "of GT" to the name of a paper or a route that is not the neighbour's own.
            theirs = entry.outcome == Outcome.RECEIVED
            alike = [
                each
                for each in held
                if subject in ([f"{each.names[0]} of {here}"] if theirs and not each.passage else each.names)
            ]
        else:
            continue
        begun = [each for each in alike if each.first.seq <= entry.seq]
        live = [each for each in begun if each.live_between(entry.seq, entry.seq)]
        # Only the message tells two runs between the same stations apart, or names a route that was put back.
        said = reason["message"].removeprefix(subject).partition(". ")[0].lower()
        yield from live if len(live) == 1 else [each for each in begun if f"train {each.train} ".lower() in said][-1:]


def _holdings(yard: Yard, after: datetime, until: datetime) -> Iterator[Holding]:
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
            names = (msg("Signalled route {route}", route=route),)
            yield Holding(
                msg("signals {entry}", entry=entry.seq), names, route.side, entry, last, way_over(yard, route)
            )
        elif entry.action in ("issue", "handwritten_authority") and entry.authority:
            own = [each for each in later if each.authority == entry.authority]
            names = (f"{entry.details['form']} No. {entry.details['serial']}",)
            last = own[-1] if entry.authority in closed else None
            yield Holding(
                msg("authority {authority}", authority=entry.authority),
                names,
                entry.neighbour,
                entry,
                last,
                _way_of(yard, entry),
            )


def _line_clears(yard: Yard, entries: list[Entry]) -> Iterator[Holding]:
    for run in runs_in(yard, entries):
        if run.since:
            sender, receiver = (run.side.station, run.side.neighbour)[:: 1 if run.sent else -1]
            tokens = {msg("Token {word}", word=word) for entry in run.entries for word in _token_names(entry)}
            first = next((entry for entry in run.entries if entry.action != "ask_line_clear"), run.entries[0])
            yield Holding(
                msg("passage {passage}", passage=first.passage)
                if first.passage
                else msg("entry {entry}", entry=first.seq),
                (msg("Line clear {sender} to {receiver}", sender=sender, receiver=receiver), *tokens),
                str(run.side),
                first,
                run.entries[-1] if run.clear else None,
                way_through(run.side, run.direction),
                first.passage,
            )


def _token_names(entry: Entry) -> list[str]:
    """A row shows the token with its class, if it has one. An alarm gives it without."""
    return [token, token.rsplit(" ", 1)[0]] if (token := entry.details.get("token")) else []


def _ends_signals(entry: Entry, route: Route) -> bool:
    if entry.action == "restore_signals":
        return entry.subject == route.code
    setting_out_to_us = entry.action == "train_entered" and entry.outcome == Outcome.RECEIVED
    return entry.action in _MOVEMENT_OVER and entry.neighbour == route.side and not setting_out_to_us


def _way_of(yard: Yard, entry: Entry) -> set[str]:
    """A paper that names no route is for the section ahead."""
    codes = [entry.subject, *entry.details.get("request", {}).get("also_routes", ())]
    if routes := [route for code in codes if (route := yard.routes.get(code))]:
        return set().union(*(way_over(yard, route) for route in routes))
    side = yard.sides.get(entry.neighbour)
    return way_through(side, side.outward_direction) if side else set()
