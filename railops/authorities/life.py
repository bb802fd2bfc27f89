"""Issuing an authority and ending it. Only the engine calls these."""

from datetime import datetime
from string import Formatter

from django.db.models import QuerySet

from railops import clock
from railops.authorities.blanks import BLANKS
from railops.authorities.checklist import Checklist
from railops.authorities.document import Document, Run, Wording
from railops.authorities.effects import EFFECTS
from railops.authorities.form import COLOURS, Form, Text
from railops.authorities.models import Authority, Status
from railops.authorities.occasion import Occasion, OnSection
from railops.authorities.tables import TABLES
from railops.interlocking.passage import COMPLETE
from railops.interlocking.state import ORDER_HOLDS_FOR
from railops.layout.models import Station, the_railway
from railops.layout.yard import Yard
from railops.messages import msg
from railops.prepared import insert, prepared
from railops.staff.models import Staff
from railops.working import passages
from railops.working.models import Cautioned
from railops.working.records import Stamp


def live_at(*stations: Station) -> QuerySet[Authority]:
    return Authority.objects.filter(station__in=stations, closed_at=None).order_by("pk")


@prepared
def _last_serial(station: int, form: str) -> QuerySet[Authority, int]:
    return Authority.objects.filter(station=station, form=form).order_by("-serial").values_list("serial", flat=True)[:1]


@prepared
def live_in(yard: Yard) -> QuerySet[Authority]:
    return live_at(yard.station)


def still_live(authority: Authority) -> str:
    return msg(
        "{authority} is live for {value}",
        authority=authority,
        value=msg("train {train}", train=authority.train) if authority.train else authority.document.terms.gear,
    )


def issue(
    checklist: Checklist, form: Form, by: Staff, stamp: Stamp, handwritten: str = "", *, effective: bool = True
) -> Authority:
    """`handwritten` describes a paper that was written by hand, and takes the place of the clauses."""
    movement, station = checklist.movement, checklist.movement.yard.station
    serial = max(_last_serial(station.pk, form.form), default=0) + 1
    document = _freeze(checklist, form, serial, by, stamp.at)
    if handwritten:
        clauses = [[Wording(runs=[Run(text=handwritten)], struck=False, optional=False)]]
        document = document.model_copy(update={"clauses": clauses, "evidence": [], "table": []})
    authority = Authority(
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
    insert(authority)
    authority.document = document
    if effective:
        for name in form.effects:
            EFFECTS[name].make(movement, authority, stamp)
    if form.not_handed_over:
        deliver(authority, form.holder, stamp.at)
    if form.is_message:
        if isinstance(movement, OnSection) and movement.passage:
            passages.change(movement.passage, papers=[*movement.passage.papers, f"{station} {form}"])
        close(authority, Status.COMPLETED, msg("It is a record, and is complete once written"), stamp.at)
    return authority


def deliver(authority: Authority, to: str, at: datetime) -> None:
    if not authority.delivered_at:
        authority.status, authority.delivered_at, authority.delivered_to = Status.DELIVERED, at, to
        authority.save(update_fields=["status", "delivered_at", "delivered_to"])


def close(authority: Authority, status: Status, note: str, at: datetime) -> None:
    authority.status, authority.closed_at, authority.closing_note = status, at, note
    authority.save(update_fields=["status", "closed_at", "closing_note"])
    if status == Status.CANCELLED:
        for name in authority.document.terms.effects:
            EFFECTS[name].undo(authority)


def in_use(authority: Authority) -> bool:
    """Whether a paper that ended here when its train left is still being acted on out on the line."""
    if authority.status != Status.COMPLETED or not authority.closed_at or not authority.document.terms.carried:
        return False
    recent = clock.now() - authority.closed_at < ORDER_HOLDS_FOR
    out = passages.sent_by(authority.station, authority.side, authority.train).exclude(stage__in=COMPLETE)
    same_run = out.filter(entered_at__lte=authority.closed_at)
    return recent and (same_run.exists() or Cautioned.objects.filter(authority=authority).exists())


def _freeze(checklist: Checklist, form: Form, serial: int, by: Staff, at: datetime) -> Document:
    movement, railway = checklist.movement, the_railway()
    assert checklist.terms and railway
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
        terms=checklist.terms,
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
