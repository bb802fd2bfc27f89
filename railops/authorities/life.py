"""Issuing an authority and ending it. Only the engine calls these."""

from datetime import datetime
from string import Formatter

from django.db.models import Max, QuerySet

from railops.authorities.blanks import BLANKS
from railops.authorities.checklist import Checklist
from railops.authorities.document import Document, Run, Terms, Wording
from railops.authorities.form import COLOURS, Form, Text
from railops.authorities.models import Authority, Status
from railops.authorities.movement import Movement
from railops.layout.models import Limit, Railway, RouteKind, Station
from railops.layout.yard import Yard, yard_of
from railops.staff.models import Staff
from railops.working import records
from railops.working.models import Hold
from railops.working.records import Stamp


def live_at(*stations: Station) -> QuerySet[Authority]:
    return Authority.objects.filter(station__in=stations, closed_at=None).order_by("pk")


def is_memo(authority: Authority, yard: Yard) -> bool:
    """Whether a live authority sends its train out on line clear, to shunt and come back."""
    return yard.routes.find(authority.route).limit == Limit.BEYOND_FIRST_STOP_SIGNAL


def issue(checklist: Checklist, form: Form, by: Staff, stamp: Stamp, handwritten: str = "") -> Authority:
    """`handwritten` describes a paper that was written by hand, and takes the place of the clauses."""
    movement, station = checklist.movement, checklist.movement.yard.station
    last = Authority.objects.filter(station=station, form=form.form).aggregate(last=Max("serial"))["last"]
    serial = (last or 0) + 1
    document = _freeze(checklist, form, serial, by, stamp.at)
    if handwritten:
        clauses = [[Wording(runs=[Run(text=handwritten)], struck=False, optional=False)]]
        document = document.model_copy(update={"clauses": clauses, "evidence": []})
    authority = Authority.objects.create(
        station=station,
        form=form.form,
        serial=serial,
        train=movement.train,
        kind=movement.route.kind,
        route=movement.route.code,
        also_routes=[route.code for route in movement.further_routes],
        side=str(movement.side),
        line=movement.route.line.code,
        issued_at=stamp.at,
        issued_by=by.username,
        entry_seq=stamp.entry_seq,
        handwritten=bool(handwritten),
        frozen=document.model_dump_json(),
    )
    _hold(authority, movement)
    return authority


def deliver(authority: Authority, to: str, at: datetime) -> None:
    if not authority.delivered_at:
        authority.status, authority.delivered_at, authority.delivered_to = Status.DELIVERED, at, to
        authority.save(update_fields=["status", "delivered_at", "delivered_to"])


def close(authority: Authority, yard: Yard, status: Status, note: str, at: datetime, *, use_up: bool = True) -> None:
    """Release what the authority holds. Completion also uses up its records; cancellation does not."""
    authority.status, authority.closed_at, authority.closing_note = status, at, note
    authority.save(update_fields=["status", "closed_at", "closing_note"])
    authority.holds.all().delete()
    for waiting in live_at(yard.station, *(side.neighbour for side in yard.sides)).filter(handwritten=True):
        waiting.holds.all().delete()
        _hold(waiting, Movement.under(waiting, yard_of(waiting.station)))
    if use_up and status == Status.COMPLETED:
        records.use_up(yard.station, authority.train, Movement.under(authority, yard).routes, at)


def _hold(authority: Authority, movement: Movement) -> None:
    yard = movement.yard
    holds = [
        *(Hold(authority=authority, point=point) for point in movement.points),
        *(Hold(authority=authority, line=line) for line in movement.lines),
        *(Hold(authority=authority, gate=gate) for gate in movement.gates),
        *(Hold(authority=authority, track=track) for track in movement.tracks),
    ]
    if movement.route.kind == RouteKind.SHUNT:
        towards = {yard.side_of(route).section for route in movement.routes}
        holds += [Hold(authority=authority, shunting_towards=section) for section in towards]
    # A handwritten authority is a fact, and may overlap another. It takes up the rest when that one ends.
    Hold.objects.bulk_create(holds, ignore_conflicts=authority.handwritten)


def _freeze(checklist: Checklist, form: Form, serial: int, by: Staff, at: datetime) -> Document:
    movement, railway = checklist.movement, Railway.objects.get()
    return Document(
        training=railway.training,
        railway=railway.name,
        railway_hi=railway.name_hi,
        form=form.form,
        serial=serial,
        title=form.title,
        title_hi=form.title_hi,
        colour=COLOURS[form.colour],
        station_code=movement.yard.station.code,
        station_name=movement.yard.station.name,
        issued_at=at,
        issued_by=by.name,
        train=movement.train,
        direction=movement.direction,
        movement=movement.route.description,
        addressee=form.addressee,
        direction_label=form.direction_label,
        clauses=[[_fill(text, movement) for text in clause] for clause in form.clauses],
        acknowledgement=form.acknowledgement,
        signatures=form.signatures,
        evidence=[check.evidence for check in checklist.checks if check.evidence],
        terms=Terms(
            requirements=checklist.requirements,
            conditions=sorted(movement.conditions),
            given=dict(movement.given),
            obstructions=movement.obstructions,
        ),
    )


def _fill(text: Text, movement: Movement) -> Wording:
    """A struck clause keeps its blanks empty, so that nothing in it can be read as meant."""
    applies = movement.meets(text.when)
    runs = []
    for literal, blank, _, _ in Formatter().parse(text.text):
        runs.append(Run(text=literal))
        if blank and not applies:
            runs.append(Run(text="", filled=True))
        elif blank:
            value = BLANKS[blank](movement) if blank in BLANKS else movement.given.get(blank, "")
            runs.append(Run(text=str(value), filled=True))
    return Wording(runs=runs, struck=not applies, optional=bool(text.when))
