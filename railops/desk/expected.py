"""The trains that a station can expect, in order of arrival: those on record near it, then the timetable's."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.models import QuerySet

from railops import clock
from railops.desk.booked import booked_calls
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, Passage, Stage
from railops.interlocking.state import State
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.prepared import prepared
from railops.register.models import Entry

STILL_DUE = timedelta(hours=1)  # how long a timetabled train that has not come stays at the head of the list


class Expected(NamedTuple):
    train: str
    due: datetime
    news: str  # empty if only the timetable speaks of it
    name: str = ""
    side: Side | None = None  # where it comes from, if that is known
    ends_here: bool = False
    box: str = "picker"  # the form of the desk that first needs its number


def expected(yard: Yard, state: State) -> list[Expected]:
    now, here = state.now, yard.station.code
    on_hand = [passage for passage in state.passages if here in (passage.sender, passage.receiver)]
    standing = sorted((place for place in state.standing if place.line.station == here), key=lambda place: place.at)
    booked = {each.train: each for each in sorted(_booked(yard, now), key=lambda each: each.due, reverse=True)}
    found = {
        place.train: Expected(place.train, place.at, msg("stands on {line}", line=place.line)) for place in standing
    }
    for side in yard.sides:
        for each in (*_coming(side, state), *_in_rear(side, state)):
            found.setdefault(each.train, each)
    dealt_with = {*_seen_since(yard, now - 3 * STILL_DUE), *(passage.train for passage in on_hand)}
    for train, call in booked.items():
        if live := found.get(train):
            found[train] = Expected(train, live.due, live.news, call.name, live.side, call.ends_here)
        elif train not in dealt_with:
            found[train] = call
    return sorted(found.values(), key=lambda each: each.due)


@prepared
def _seen_since(yard: Yard, since: datetime) -> QuerySet[Entry, str]:
    seen = yard.station.entries.filter(at__gt=since, action__in=("train_arrived", "train_entered"))
    return seen.values_list("train", flat=True)


def _arrival(passage: Passage, state: State) -> datetime:
    if passage.stage in AT_RECEIVER:
        return next((place.at for place in state.places(passage.receiver, passage.train)), state.now)
    return (passage.left_at() or state.now) + timedelta(minutes=state.way_of(passage).running_minutes)


def _bound_for(station: str, state: State) -> Iterator[Passage]:
    not_coming = {Stage.CANCELLED, Stage.PUSHING_BACK, *BACK_AT_SENDER}
    return (p for p in state.passages if p.receiver == station and not p.ran_on and p.stage not in not_coming)


def _coming(side: Side, state: State) -> Iterator[Expected]:
    for passage in _bound_for(side.station.code, state):
        if passage.track.section == str(side.section):
            news = (
                msg("is in the section")
                if passage.started()
                else msg("has line clear")
                if passage.given_at
                else msg("is offered")
            )
            news = msg("has lost its line clear") if passage.stage == Stage.WITHDRAWN else news
            yield Expected(passage.train, _arrival(passage, state), news, side=side)


def _in_rear(side: Side, state: State) -> Iterator[Expected]:
    if side.on_paper:
        return
    onward = timedelta(minutes=side.section.running_minutes)
    for passage in _bound_for(side.neighbour.code, state):
        if passage.sender != side.station.code and passage.holds_track() and not passage.shunting:
            due = max(_arrival(passage, state), state.now) + onward
            yield Expected(passage.train, due, msg("is nearing {side}", side=side), side=side)
    for place in state.standing:
        if place.line.station == side.neighbour.code and place.came_from not in ("", side.station.code):
            yield Expected(place.train, state.now + onward, msg("is at {side}", side=side), side=side)


def _booked(yard: Yard, now: datetime) -> Iterator[Expected]:
    """Each call's next time, which may be tomorrow, if the train runs on that day."""
    earliest = (now - STILL_DUE).astimezone(clock.INDIA)
    today, time_now = earliest.date(), earliest.time()
    for call in booked_calls(yard):
        day = today if call.time >= time_now else today + clock.A_DAY
        if str(day.isoweekday()) in call.days:
            due = datetime.combine(day, call.time, clock.INDIA)
            yield Expected(call.train, due, "", call.name, call.side, call.ends_here, call.box)
