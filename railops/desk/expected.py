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
    news: str = ""  # what is on record of it; empty if it is only in the timetable
    name: str = ""
    side: Side | None = None  # where it comes from, if that is known
    ends_here: bool = False
    form_id: str = "picker"  # of the form on the desk that first needs its number


def expected(yard: Yard, state: State) -> list[Expected]:
    now, here = state.now, yard.station.code
    on_hand = [passage for passage in state.passages if here in (passage.sender, passage.receiver)]
    standing = sorted((place for place in state.standing if place.line.station == here), key=lambda place: place.at)
    latest_first = sorted(_booked(yard, now), key=lambda call: call.due, reverse=True)
    booked = {call.train: call for call in latest_first}  # of two calls by one train, the earlier stays
    found = {
        place.train: Expected(place.train, place.at, msg("stands on {line}", line=place.line)) for place in standing
    }
    for side in yard.sides:
        for each in (*_coming(side, state), *_in_rear(side, state)):
            found.setdefault(each.train, each)
    dealt_with = {*_trains_worked_since(yard, now - 3 * STILL_DUE), *(passage.train for passage in on_hand)}
    for train, call in booked.items():
        if live := found.get(train):
            found[train] = live._replace(name=call.name, ends_here=call.ends_here)
        elif train not in dealt_with:
            found[train] = call
    return sorted(found.values(), key=lambda each: each.due)


@prepared
def _trains_worked_since(yard: Yard, since: datetime) -> QuerySet[Entry, str]:
    seen = yard.station.entries.filter(at__gt=since, action__in=("train_arrived", "train_entered"))
    return seen.values_list("train", flat=True)


def _arrival_time(passage: Passage, state: State) -> datetime:
    if passage.stage in AT_RECEIVER:
        return next((place.at for place in state.places(passage.receiver, passage.train)), state.now)
    return (passage.left_at() or state.now) + timedelta(minutes=state.side_left_by(passage).running_minutes)


def _bound_for(station: str, state: State) -> Iterator[Passage]:
    not_coming = {Stage.CANCELLED, Stage.PUSHING_BACK, *BACK_AT_SENDER}
    return (
        each for each in state.passages if each.receiver == station and not each.ran_on and each.stage not in not_coming
    )


def _coming(side: Side, state: State) -> Iterator[Expected]:
    for passage in _bound_for(side.station.code, state):
        if passage.track.section == str(side.section):
            yield Expected(passage.train, _arrival_time(passage, state), _news_of(passage), side=side)


def _news_of(passage: Passage) -> str:
    if passage.stage == Stage.WITHDRAWN:
        return msg("has lost its line clear")
    if passage.started():
        return msg("is in the section")
    return msg("has line clear") if passage.given_at else msg("is offered")


def _in_rear(side: Side, state: State) -> Iterator[Expected]:
    """Trains that are nearing the neighbour from its other side, or stand there."""
    if side.on_paper:
        return
    onward = timedelta(minutes=side.section.running_minutes)
    for passage in _bound_for(side.neighbour.code, state):
        if passage.sender != side.station.code and passage.holds_track() and not passage.shunting:
            due = max(_arrival_time(passage, state), state.now) + onward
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
            yield Expected(
                call.train, due, name=call.name, side=call.side, ends_here=call.ends_here, form_id=call.form_id
            )
