"""Following one authority or one train through the registers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import QuerySet

from railops import clock
from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.history import at_stations, spellings_of, with_strikes
from railops.register.models import Entry, Outcome
from railops.staff.models import Staff

_LOOK_BACK = timedelta(hours=12)


def entries_of(authority: Authority) -> QuerySet[Entry]:
    own = at_stations(Entry.objects.filter(authority__gt=0, authority=authority.pk), [authority.station_id])
    return with_strikes(own).order_by("seq")


def refusals_before(authority: Authority) -> QuerySet[Entry]:
    """What was refused for that train at that station since its previous authority, within 12 hours."""
    same_train = authority.station.authorities.filter(train=authority.train, entry_seq__lt=authority.entry_seq)
    since = same_train.order_by("entry_seq").values_list("entry_seq", flat=True).last() or 0
    refused = authority.station.entries.filter(train=authority.train, outcome=Outcome.REFUSED)
    return refused.filter(seq__gt=since, seq__lt=authority.entry_seq, at__gt=authority.issued_at - _LOOK_BACK).order_by(
        "seq"
    )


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


def journey(staff: Staff, train: str, day: date) -> list[Leg | Stay]:
    """The train's entries of that day, with the whole of any run that crosses midnight."""
    after, until = clock.day_bounds(day)
    near = Entry.objects.filter(
        train__in=spellings_of(train),
        station__in=staff.stations(),
        at__range=(after - clock.A_DAY, until + clock.A_DAY),
    )
    entries = list(with_strikes(near).select_related("station").defer("canonical").order_by("at", "pk"))
    runs: dict[int, list[Entry]] = {}
    for entry in entries:
        runs.setdefault(entry.passage or 0, []).append(entry)
    parts: list[Leg | Stay] = []
    for entry in (entry for entry in entries if after < entry.at <= until):
        if entry.passage and (side := yard_of(entry.station).sides.get(entry.neighbour)):
            if run := runs.pop(entry.passage, None):
                direction = next((e.details["direction"] for e in run if "direction" in e.details), "Down")
                ends = (side.section.start, side.section.end)
                ends = ends if direction == "Down" else (ends[1], ends[0])
                parts.append(Leg(ends, list(_side_by_side(run, ends[0]))))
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
