"""Issuing an authority and ending it. Only the engine calls these."""

from datetime import datetime

from django.db.models import QuerySet

from railops import clock
from railops.authorities.checklist import Checklist
from railops.authorities.effects import EFFECTS
from railops.authorities.form import Form
from railops.authorities.freezing import freeze
from railops.authorities.models import Authority, Status
from railops.authorities.occasion import OnSection
from railops.interlocking.passage import COMPLETE
from railops.interlocking.state import ORDER_HOLDS_FOR
from railops.layout.models import Station
from railops.layout.yard import Yard
from railops.messages import msg
from railops.piece_names import gear_in_words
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


def describe_live(authority: Authority) -> str:
    if authority.train:
        return msg("{authority} is live for train {train}", authority=authority, train=authority.train)
    return msg("{authority} is live for {gear}", authority=authority, gear=gear_in_words(authority.document.terms.gear))


def issue(
    checklist: Checklist, form: Form, by: Staff, stamp: Stamp, handwritten: str = "", *, effective: bool = True
) -> Authority:
    """`handwritten` describes a paper that was written by hand, and takes the place of the clauses.

    A paper that was over before it was entered is not `effective`: the form's effects are not made.
    """
    occasion, station = checklist.occasion, checklist.occasion.yard.station
    serial = max(_last_serial(station.pk, form.form), default=0) + 1
    document = freeze(checklist, form, serial=serial, by=by, at=stamp.at, handwritten=handwritten)
    authority = Authority(
        station=station,
        form=form.form,
        serial=serial,
        train=occasion.train,
        **occasion.columns,
        issued_at=stamp.at,
        issued_by=by.username,
        entry_seq=stamp.entry_seq,
        handwritten=bool(handwritten),
        frozen=document.to_json(),
    )
    insert(authority)
    authority.document = document
    if effective:
        for name in form.effects:
            EFFECTS[name].make(occasion, authority, stamp)
    if form.not_handed_over:
        deliver(authority, form.holder, stamp.at)
    if form.is_message:
        if isinstance(occasion, OnSection) and occasion.passage:
            passages.change(occasion.passage, papers=[*occasion.passage.papers, f"{station} {form.form}"])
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
    out_on_the_line = passages.sent_by(authority.station, authority.side, authority.train).exclude(stage__in=COMPLETE)
    same_run = out_on_the_line.filter(entered_at__lte=authority.closed_at)
    return recent and (same_run.exists() or Cautioned.objects.filter(authority=authority).exists())
