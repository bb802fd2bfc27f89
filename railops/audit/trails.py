"""Following one authority or one train through the registers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.db.models import QuerySet

from railops import clock
from railops.audit.holdings import Touch, touches
from railops.audit.stories import Story, only_repeats, story_of, with_copies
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


@dataclass(frozen=True)
class Journey:
    parts: list[Leg | Stay]
    stories: list[Story]  # each breach of its own, and all that touched its permissions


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

    placed = {entry: entry.passage for entry in own}
    events: dict[Entry, list[Entry]] = {}  # by the entry that its author made
    permissions: dict[Entry, dict[str, None]] = {}
    for touch in _touches_of(own, spellings, until):
        copies = with_copies(touch.entry)
        events[copies[0]] = copies
        permissions.setdefault(copies[0], {})[touch.holding.names[0]] = None
        for copy in (copy for copy in copies if copy.station in readable and copy not in own):
            placed[copy] = placed.get(copy) or touch.holding.passage
    for entry in own:
        if entry.outcome != Outcome.REFUSED and entry.details.get("reasons") and not only_repeats(entry, own):
            copies = with_copies(entry)
            events[copies[0]] = copies
    stories = [story_of(copies, readable, permissions.get(made, ())) for made, copies in events.items()]
    return Journey(_in_parts(placed, own), sorted(stories, key=lambda story: (story.entry.at, story.entry.pk)))


def _touches_of(own: list[Entry], spellings: list[str], until: datetime) -> Iterator[Touch]:
    for station in dict.fromkeys(entry.station for entry in own):
        here = [entry for entry in own if entry.station == station]
        for touch in touches(station, here[0].at - timedelta(seconds=1), max(until, here[-1].at) + _LOOK_BACK):
            holding = touch.holding
            if holding.train in spellings and holding.live_between(min(e.seq for e in here), max(e.seq for e in here)):
                yield touch


def _in_parts(placed: dict[Entry, int | None], own: list[Entry]) -> list[Leg | Stay]:
    """`placed` gives each entry the run that it is shown in, if any."""
    entries = sorted(placed, key=lambda entry: (entry.at, entry.pk))
    legs: dict[int, Leg] = {}
    for entry in own:
        if entry.passage and entry.passage not in legs and (side := yard_of(entry.station).sides.get(entry.neighbour)):
            run = [each for each in entries if placed[each] == entry.passage]
            ways = (e.details["direction"] for e in run if e.passage == entry.passage and "direction" in e.details)
            ends = (side.section.start, side.section.end)
            ends = ends if next(ways, "Down") == "Down" else (ends[1], ends[0])
            legs[entry.passage] = Leg(ends, list(_side_by_side([e for e in run if e.station in ends], ends[0])))
    parts: list[Leg | Stay] = []
    for entry in entries:
        if leg := legs.get(placed[entry] or 0):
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
