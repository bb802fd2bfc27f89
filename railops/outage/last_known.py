"""The read-only copy of a station's state that a browser keeps. It has no form and no private number."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.views.decorators.http import require_GET

from railops import clock
from railops.authorities import life
from railops.desk.page import pulse_of
from railops.interlocking import permissions
from railops.interlocking.layout import Piece, Point
from railops.layout.values import plain_gate
from railops.layout.yard import Side, yard_of
from railops.messages import capitalised, msg
from railops.pages.access import readable_station, signed_in
from railops.piece_names import gear_in_words
from railops.register.duty import duty_at
from railops.vocabulary import Ending, Position, Securing
from railops.workflow.reading import Reading
from railops.workflow.standing import on_the_lines, open_in_section
from railops.working import cautions


class Item(NamedTuple):
    """One thing on the page, such as a point, and what is known of it."""

    name: str
    facts: Sequence[str]


@require_GET
def copy(request: HttpRequest, code: str) -> HttpResponse:
    """`seen` names the copy that the browser has. If that is still current, no state is loaded."""
    staff = signed_in(request)
    yard = yard_of(readable_station(staff, code))
    seen = f"{pulse_of(yard)[1]}.{get_language()}"
    if request.GET.get("seen") == seen:
        return HttpResponse(status=204)
    reading = Reading(yard)
    context = {
        "station": yard.station,
        "now": reading.now,
        "duty": duty_at(yard.station),
        "sections": [(side, list(_in_section(reading, side))) for side in yard.sides],
        "groups": {
            msg("Written authorities"): list(_papers(reading)),
            msg("Points and gates"): [item for item in (*_points(reading), *_gates(reading)) if item.facts],
            msg("Failures"): list(_failures(reading)),
            msg("Restrictions"): list(_restrictions(reading)),
        },
        # Failures and gates have cards of their own.
        "lines": on_the_lines(replace(reading.state, defects=(), open_gates=()), yard.station.code),
    }
    html = render_to_string("outage/last_known.html", context, request)
    return JsonResponse({"reader": staff.username, "seen": seen, "html": html})


def _in_section(reading: Reading, side: Side) -> Iterator[str]:
    yield from open_in_section(reading.state, reading.plain_side(side))
    for passage in reading.passages_in(side):
        if passage.token_out():
            yield msg("Token {token} is out with train {train}", token=passage.token, train=passage.train)
        if passage.to_examine:
            yield msg("Train {train} must be examined: {reason}", train=passage.train, reason=passage.to_examine)


def _papers(reading: Reading) -> Iterator[Item]:
    for authority in life.live_in(reading.yard) if reading.state.papers else ():
        train = [msg("Train {train}", train=authority.train)] if authority.train else []
        facts = [*train, authority.document.movement, authority.get_status_display()]
        yield Item(str(authority), [*facts, *([msg("Not safe")] if reading.prerequisites_lost_by(authority) else [])])


def _held(reading: Reading, piece: Piece) -> list[str]:
    holders = permissions.holders(reading.state, piece)
    return list(dict.fromkeys(msg("Held for train {train}", train=holder.train) for holder in holders if holder.train))


def _points(reading: Reading) -> Iterator[Item]:
    """Those that a movement holds, and those last reported locked or clamped."""
    latest = {each.point: each for each in sorted(reading.state.points, key=lambda each: (each.at, each.entry_seq))}
    wanted = {claim.piece: claim.position for each in permissions.live(reading.state) for claim in each.claims}
    for row in reading.yard.points:
        point = Point(reading.station.code, row.code)
        facts = _held(reading, point)
        if facts and (position := wanted.get(point)):
            facts.append(msg("Must be {position}", position=Position(position).word))
        if (record := latest.get(point)) and record.secured != Securing.NONE and record.ending != Ending.VOIDED:
            facts.append(
                msg(
                    "Reported at {time}: {position}, {securing}",
                    time=clock.hhmm(record.at),
                    position=Position(record.position).word,
                    securing=Securing(record.secured).label,
                )
            )
        yield Item(msg("Point {point}", point=point.code), facts)


def _gates(reading: Reading) -> Iterator[Item]:
    state = reading.state
    for gate in map(plain_gate, reading.yard.gates_in_reach):
        closures = (each for each in state.closures if each.gate == gate and each.ending != Ending.VOIDED)
        facts = [
            *_held(reading, gate),
            *(msg("Shut for {train} at {time}", train=each.train, time=clock.hhmm(each.at)) for each in closures),
        ]
        facts += [msg("Found open")] if any(each.gate == gate for each in state.open_gates) else []
        yield Item(msg("Gate {gate}", gate=gate.code), facts)


def _failures(reading: Reading) -> Iterator[Item]:
    """Our own, and those at a neighbour that concern our trains."""
    state, code = reading.state, reading.station.code
    sections = {side.section for side in reading.plain_station.sides.values()}
    ahead = [defect for side in reading.plain_station.sides.values() for defect in state.defects_ahead(side)]
    for defect in state.defects:
        if defect.station == code or defect.section in sections or defect in ahead:
            since = clock.day_and_time(defect.at)
            facts = [
                msg("is disconnected since {moment}", moment=since)
                if defect.notice_id
                else msg("failed on {moment}: {cause}", moment=since, cause=defect.cause)
            ]
            facts += [msg("Stuck at OFF")] if defect.stuck_off else []
            facts += [] if defect.station == code else [msg("At station {station}", station=defect.station)]
            yield Item(capitalised(gear_in_words(defect.gear)), facts)


def _restrictions(reading: Reading) -> Iterator[Item]:
    """Those in our own sections, and those further on that our caution orders must list."""
    sides = reading.yard.sides if reading.state.restrictions else []
    near = (restriction for side in sides for restriction in cautions.in_section(side.section))
    further = (restriction for side in sides for _, restriction in cautions.ahead(side))
    for restriction in dict.fromkeys([*near, *further]):
        yield Item(capitalised(str(restriction)), [restriction.particulars])
