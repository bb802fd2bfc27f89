"""Issuing an authority and ending it. Only the engine calls these."""

from datetime import datetime
from string import Formatter

from django.db.models import Q, QuerySet

from railops import clock
from railops.authorities.blanks import BLANKS
from railops.authorities.catalogue import catalogue
from railops.authorities.checklist import Checklist
from railops.authorities.document import Document, Run, Terms, Wording
from railops.authorities.effects import EFFECTS
from railops.authorities.form import COLOURS, Form, Text
from railops.authorities.models import Authority, Kind, Status
from railops.authorities.movement import Movement, occasion_of
from railops.authorities.occasion import GearWork, Occasion, OnSection
from railops.authorities.tables import TABLES
from railops.layout.models import Limit, Railway, RouteKind, Station
from railops.layout.yard import Yard, yard_of
from railops.prepared import Prepared
from railops.staff.models import Staff
from railops.working import cautions, records
from railops.working.models import Cautioned, Hold, Passage
from railops.working.records import Stamp

_last = Prepared(
    lambda station, form: Authority.objects.filter(station=station, form=form).order_by("-serial").only("serial")[:1]
)
_railway = Prepared(Railway.objects.all)


def live_at(*stations: Station) -> QuerySet[Authority]:
    return Authority.objects.filter(station__in=stations, closed_at=None).order_by("pk")


def still_live(authority: Authority) -> str:
    return f"{authority} is live for {f'train {authority.train}' if authority.train else authority.document.terms.gear}"


def is_memo(authority: Authority, yard: Yard) -> bool:
    """Whether a live authority sends its train out on line clear, to shunt and come back."""
    return authority.kind == Kind.SHUNT and yard.routes.find(authority.route).limit == Limit.BEYOND_FIRST_STOP_SIGNAL


def issue(
    checklist: Checklist, form: Form, by: Staff, stamp: Stamp, handwritten: str = "", *, effective: bool = True
) -> Authority:
    """`handwritten` describes a paper that was written by hand, and takes the place of the clauses."""
    movement, station = checklist.movement, checklist.movement.yard.station
    serial = last.serial + 1 if (last := _last.first(station, form.form)) else 1
    document = _freeze(checklist, form, serial, by, stamp.at)
    if handwritten:
        clauses = [[Wording(runs=[Run(text=handwritten)], struck=False, optional=False)]]
        document = document.model_copy(update={"clauses": clauses, "evidence": [], "table": []})
    authority = Authority.objects.create(
        station=station,
        form=form.form,
        serial=serial,
        train=movement.train,
        **movement.columns,
        issued_at=stamp.at,
        issued_by=by.username,
        entry_seq=stamp.entry_seq,
        handwritten=bool(handwritten),
        frozen=document.model_dump_json(),
    )
    if isinstance(movement, Movement):
        _hold(authority, movement)
    if effective:
        for name in form.effects:
            EFFECTS[name].make(movement, authority, stamp)
    if form.message:
        if isinstance(movement, OnSection) and movement.passage:
            movement.passage.papers.append(f"{station} {form}")
            movement.passage.save(update_fields=["papers"])
        close(authority, movement.yard, Status.COMPLETED, "It is a record, and is complete once written", stamp.at)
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
    near = live_at(yard.station, *(side.neighbour for side in yard.sides)).exclude(route="")
    for waiting in near.filter(Q(handwritten=True) | Q(station=yard.station, train=authority.train)):
        waiting.holds.all().delete()
        _hold(waiting, Movement.under(waiting, yard_of(waiting.station)))
    occasion = occasion_of(authority, yard)
    if status == Status.CANCELLED:
        for name in authority.document.terms.effects:
            EFFECTS[name].undo(occasion, authority)
    elif use_up and occasion.routes:
        records.use_up(yard.station, authority.train, occasion.routes, at)


def in_use(authority: Authority) -> bool:
    """Whether a paper that ended here when its train left is still being acted on out on the line."""
    if authority.status != Status.COMPLETED or not authority.closed_at or not authority.document.terms.carried:
        return False
    recent = clock.now() - authority.closed_at < cautions.HOLDS_FOR
    out = Passage.objects.filter(
        sender=authority.station, receiver__code=authority.side, train=authority.train, complete=False
    )
    same_run = out.filter(entered_at__lte=authority.closed_at)
    return recent and (same_run.exists() or Cautioned.objects.filter(authority=authority).exists())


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
    # A handwritten authority is a fact, and may overlap another; so may two papers for one movement. Each takes up
    # the rest when the other ends. Any other overlap is for the database to refuse.
    overlaps = authority.handwritten or any(other.form != authority.form for other in movement.live_papers())
    Hold.objects.bulk_create(holds, ignore_conflicts=overlaps)


def _freeze(checklist: Checklist, form: Form, serial: int, by: Staff, at: datetime) -> Document:
    movement, [railway] = checklist.movement, _railway()
    return Document(
        training=railway.training,
        railway=railway.name,
        railway_hi=railway.name_hi,
        form=form.form,
        serial=serial,
        foil=str(movement.given.get("foil", "")),
        title=form.title,
        title_hi=form.title_hi,
        colour=COLOURS[form.colour],
        station_code=movement.yard.station.code,
        station_name=movement.yard.station.name,
        issued_at=at,
        issued_by=by.name,
        train=movement.train,
        direction=movement.direction,
        movement=movement.description,
        addressee=form.addressee,
        direction_label=form.direction_label,
        clauses=[[_fill(text, movement, form) for text in clause] for clause in form.clauses],
        table=TABLES[form.table][1](movement) if form.table in TABLES else [],
        holder=form.holder,
        acknowledgement=form.acknowledgement,
        signatures=form.signatures,
        evidence=[check.evidence for check in checklist.checks if check.evidence],
        terms=Terms(
            requirements=checklist.requirements,
            conditions=sorted(movement.conditions),
            given=dict(movement.given),
            obstructions=movement.obstructions,
            gear=movement.gear.name if isinstance(movement, GearWork) else "",
            added=form.form not in catalogue().shipped,
            **form.model_dump(include={"effects", "carried", "message", "ticket"}),
        ),
    )


def _fill(text: Text, movement: Occasion, form: Form) -> Wording:
    """A struck clause keeps its blanks empty, so that nothing in it can be read as meant."""
    applies = movement.meets(text.when)
    runs = []
    for literal, blank, _, _ in Formatter().parse(text.text):
        runs.append(Run(text=literal))
        if blank and not applies:
            runs.append(Run(text="", filled=True))
        elif blank:
            value = known(movement) if (known := BLANKS[form.about].get(blank)) else movement.given.get(blank, "")
            runs.append(Run(text=str(value), filled=True))
    return Wording(runs=runs, struck=not applies, optional=bool(text.when))
