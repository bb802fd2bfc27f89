"""Following one train through the registers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from railops import clock
from railops.audit.incidents import Incident, incident_of, repeats_the_senders_breach, with_copies
from railops.audit.permissions import Interference, interferences_at
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.history import spellings_of, with_strikes
from railops.register.models import Entry, Outcome
from railops.staff.models import Staff

_LOOK_AHEAD = timedelta(hours=12)  # a permission may be live, and be interfered with, after its train's last entry


@dataclass(frozen=True)
class Leg:
    """One run through one section. An end that the reader may not see, or that works on paper, has no entries."""

    ends: tuple[Station, Station]
    rows: list[tuple[Entry | None, Entry | None]]


@dataclass(frozen=True)
class Stay:
    """What was entered for the train at a station, outside any run."""

    station: Station
    entries: list[Entry]


@dataclass(frozen=True)
class Journey:
    parts: list[Leg | Stay]
    incidents: list[Incident]  # each breach of its own, and all that interfered with its permissions


def journey(staff: Staff, train: str, day: date) -> Journey:
    """The train's entries of that day, with the whole of any run that crosses midnight."""
    after, until = clock.day_bounds(day)
    readable, spellings = set(staff.stations()), spellings_of(train)
    near = Entry.objects.filter(
        train__in=spellings, station__in=readable, at__range=(after - clock.A_DAY, until + clock.A_DAY)
    )
    entries = list(with_strikes(near).select_related("station").defer("canonical").order_by("at", "pk"))
    passages = {entry.passage for entry in entries if entry.passage and after < entry.at <= until}
    own = [entry for entry in entries if entry.passage in passages or after < entry.at <= until]

    shown_in = {entry: entry.passage for entry in own}
    originals: dict[Entry, list[Entry]] = {}  # each incident's entry as its author made it, with its copies
    permissions: dict[Entry, dict[str, None]] = {}
    for interference in _interferences_with(own, spellings, until):
        copies = with_copies(interference.entry)
        originals[copies[0]] = copies
        permissions.setdefault(copies[0], {})[interference.permission.name] = None
        for copy in (copy for copy in copies if copy.station in readable and copy not in own):
            shown_in[copy] = shown_in.get(copy) or interference.permission.passage
    for entry in own:
        if (
            entry.outcome != Outcome.REFUSED
            and entry.details.get("reasons")
            and not repeats_the_senders_breach(entry, own)
        ):
            copies = with_copies(entry)
            originals[copies[0]] = copies
    incidents = [incident_of(copies, readable, permissions.get(made, ())) for made, copies in originals.items()]
    return Journey(
        _in_parts(shown_in, own), sorted(incidents, key=lambda incident: (incident.entry.at, incident.entry.pk))
    )


def _interferences_with(own: list[Entry], spellings: list[str], until: datetime) -> Iterator[Interference]:
    for station in dict.fromkeys(entry.station for entry in own):
        here = [entry for entry in own if entry.station == station]
        for interference in interferences_at(
            station, here[0].at - timedelta(seconds=1), max(until, here[-1].at) + _LOOK_AHEAD
        ):
            permission = interference.permission
            if permission.train in spellings and permission.live_between(
                min(e.seq for e in here), max(e.seq for e in here)
            ):
                yield interference


def _in_parts(shown_in: dict[Entry, int | None], own: list[Entry]) -> list[Leg | Stay]:
    """`shown_in` gives each entry the passage whose leg shows it, or None if it is shown at its station."""
    entries = sorted(shown_in, key=lambda entry: (entry.at, entry.pk))
    legs: dict[int, Leg] = {}
    for entry in own:
        if entry.passage and entry.passage not in legs and (side := yard_of(entry.station).sides.get(entry.neighbour)):
            run = [each for each in entries if shown_in[each] == entry.passage]
            ways = (e.details["direction"] for e in run if e.passage == entry.passage and "direction" in e.details)
            ends = (side.section.start, side.section.end)
            if next(ways, None) == "Up":  # English only
                ends = (side.section.end, side.section.start)
            legs[entry.passage] = Leg(ends, list(_side_by_side([e for e in run if e.station in ends], ends[0])))
    parts: list[Leg | Stay] = []
    for entry in entries:
        if leg := legs.get(shown_in[entry] or 0):
            parts += [] if leg in parts else [leg]
        elif parts and isinstance(parts[-1], Stay) and parts[-1].station == entry.station:
            parts[-1].entries.append(entry)
        else:
            parts.append(Stay(entry.station, [entry]))
    return parts


def _side_by_side(run: list[Entry], sender: Station) -> Iterator[tuple[Entry | None, Entry | None]]:
    """An entry and the neighbour's copy of it share a row."""
    by_place = {(entry.station.code, entry.seq): entry for entry in run}
    copies = {place for entry in run for place in entry.details.get("told", {}).items()}
    for entry in run:
        if (entry.station.code, entry.seq) not in copies:
            copy = next((by_place[place] for place in entry.details.get("told", {}).items() if place in by_place), None)
            yield (entry, copy) if entry.station == sender else (copy, entry)
