"""The one door. Lock, check, write the entry and the new state together, and answer."""

import hashlib
import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from pydantic import ValidationError

from railops import citations, clock, patience
from railops.files.checking import explain
from railops.interlocking import watch
from railops.interlocking.state import first
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.prepared import prepared
from railops.reasons import OURS, Code, Reason, distinct
from railops.register import chain, private_numbers
from railops.register.models import Duty, Outcome, PrivateNumber
from railops.staff.models import Role, Staff
from railops.staff.postings import station_and_posting
from railops.workflow import reversal
from railops.workflow.action import Action
from railops.workflow.actions import ACTIONS
from railops.workflow.actions.duty import certificate_lapsed
from railops.workflow.answer import Answer
from railops.workflow.entering import enter
from railops.workflow.models import Receipt
from railops.workflow.section_action import InstrumentAction
from railops.workflow.timekeeping import notice_clock
from railops.workflow.turn import Turn, stations_reached

# The author of what RailOps notices by itself. It is never saved, so nobody can sign in as it.
WATCH = Staff(username="", name="RailOps")


class _LayoutChanged(Exception):
    """A layout was adopted while the action waited for its locks."""


def perform(
    staff: Staff, station: str, action: str | type[Action], body: Any, *, key: str = "", dry_run: bool = False
) -> Answer:
    """Carry out an action, or with `dry_run` only say how it would be answered."""
    kind = ACTIONS.get(action) if isinstance(action, str) else action
    if kind is None:
        return Answer.no("invalid", Code.UNKNOWN_ACTION, msg("There is no action {action}", action=f"{action!a:.60}"))
    with patience.somebody_waiting():
        while True:
            patience.stop_if_too_late()
            with suppress(_LayoutChanged), transaction.atomic():
                answer = _locked_and_done(staff, station, kind, body, key, dry_run)
                patience.stop_if_too_late()  # which undoes it
                return answer


def _locked_and_done(staff: Staff, code: str, kind: type[Action], body: Any, key: str, dry_run: bool) -> Answer:
    turn = _begin(staff, code, kind)
    if isinstance(turn, Answer):
        return turn
    if dry_run:
        return _run(turn, kind, body, dry_run=True)
    notice_clock(turn.registers.values(), turn.now)
    return _once(turn, kind, body, key) if key else _run(turn, kind, body, dry_run=False)


@prepared
def _active_staff(pk: int) -> QuerySet[Staff]:
    return Staff.objects.filter(pk=pk, is_active=True)


@prepared
def _who_is_on_duty(station: Station) -> QuerySet[Duty, int]:
    return Duty.objects.filter(station=station).values_list("staff", flat=True)


def _begin(staff: Staff, code: str, kind: type[Action]) -> Turn | Answer:
    code = code.strip().upper()
    station, posted = station_and_posting(code, staff)
    if station is None or station.retired:
        return Answer.no("invalid", Code.UNKNOWN_STATION, msg("There is no station {code}", code=f"{code!a:.20}"))
    if staff is not WATCH:
        # Read afresh: the caller's copy may be older than a change of role, posting or certificate.
        current = first(_active_staff(staff.pk)) if posted or kind.role == Role.ADMINISTRATOR else None
        if (current or staff).role != kind.role:
            return Answer.no(
                "forbidden", Code.WRONG_ROLE, msg("Only the {role} may do this", role=Role(kind.role).label.lower())
            )
        if not current or station.on_paper:
            return Answer.no("forbidden", Code.NOT_POSTED, msg("You are not posted at {station}", station=station))
        staff = current
    yard = yard_of(station)
    registers = chain.lock(stations_reached(yard, far=kind.far_reaching))
    if registers[station.code].station.edition != station.edition:
        raise _LayoutChanged
    now = clock.now()
    return Turn(
        yard=yard,
        staff=staff,
        now=now,
        at=now,
        registers=registers,
        far_reaching=kind.far_reaching,
        looks_back=kind.fact or kind.looks_back,
    )


def _once(turn: Turn, kind: type[Action], body: Any, key: str) -> Answer:
    def fingerprint(value: Any) -> str:
        return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()

    identity = {"station": turn.station, "staff": turn.staff, "key": fingerprint(key)}
    request = fingerprint([kind.name, body])
    if receipt := Receipt.objects.filter(**identity).first():
        if receipt.request == request:
            return Answer.from_json(receipt.answer)
        return Answer.no(
            "invalid", Code.IDEMPOTENCY_KEY_REUSED, msg("This Idempotency-Key was used for another request")
        )
    answer = _run(turn, kind, body, dry_run=False)
    if answer.outcome != "invalid":
        Receipt.objects.create(**identity, request=request, answer=answer.as_json(), at=turn.now)
    return answer


def _run(turn: Turn, kind: type[Action], body: Any, dry_run: bool) -> Answer:
    if dry_run and kind.reads_back:
        return Answer.no("invalid", Code.NO_DRY_RUN, msg("A private number cannot be tried off the record"))
    try:
        action = kind.request_model().model_validate(body, context=turn.yard)
    except ValidationError as error:
        return Answer("invalid", _invalid(error))

    turn.at = action.event_time(turn)
    refusals = _off_duty(turn) if kind.needs_duty else []
    if kind.role == Role.STATION_MASTER and kind.needs_certificate and not kind.fact:
        refusals += certificate_lapsed(turn.staff, turn)
    flags = turn.flags
    if not (refusals and kind.reads_back):
        (flags if kind.fact else refusals).extend(distinct(action.check(turn)))
    numbers: list[PrivateNumber] = []
    if purpose := action.wants_pn(turn):
        numbers = private_numbers.next_numbers(turn.station, purpose, turn.now, turn.stamp.entry_seq)
        if not numbers:
            message = msg(
                "{station} has no private number left: the inspector must supply a sheet", station=turn.station
            )
            refusals.append(Reason(Code.PN_SHEET_EXHAUSTED, message, private_numbers.RULE))

    if dry_run:
        outcome = "refused" if refusals else "flagged" if flags else "accepted"
        return Answer(outcome, _cited(turn, action, refusals or flags), {"dry_run": True, **action.preview(turn)})
    if refusals:
        turn.at = turn.now
        train = action.about()["train"]
        turn.write(
            msg(
                "Refused: {kind}{value}.",
                kind=kind.title.lower(),
                value=msg(" for train {train}", train=train) if train else "",
            )
        )
        return enter(turn, action, Outcome.REFUSED, _cited(turn, action, refusals))
    flags += _apply(turn, action, numbers)
    return enter(turn, action, Outcome.FLAGGED if flags else Outcome.ACCEPTED, _cited(turn, action, flags))


def _cited(turn: Turn, action: Action, reasons: list[Reason]) -> list[Reason]:
    """From the part of the Block Working Manual that the section works to."""
    part = turn.yard.manual_part(turn.draft.columns.get("neighbour") or action.about()["neighbour"])
    return [replace(reason, rule=citations.in_part(part, reason.rule)) for reason in reasons]


def _invalid(error: ValidationError) -> list[Reason]:
    reasons = []
    for place, message in explain(error):
        field = str(place[0]).encode("ascii", "backslashreplace").decode()[:60] if place else ""
        where = " ".join(
            [field or msg("The body"), *(f"no. {step + 1}" for step in place[1:] if isinstance(step, int))]
        )
        reasons.append(Reason(Code.INVALID_FIELD, f"{where}: {message}", subject=field))
    return reasons[:50]


def _off_duty(turn: Turn) -> list[Reason]:
    if turn.staff.pk in _who_is_on_duty(turn.station):
        return []
    instead = msg("{staff} is", staff=turn.duty.staff) if turn.duty else msg("take charge first")
    return [
        Reason(
            Code.NOT_ON_DUTY,
            msg("You are not on duty at {station}: {instead}", station=turn.station, instead=instead),
            OURS,
        )
    ]


def _apply(turn: Turn, action: Action, numbers: list[PrivateNumber]) -> list[Reason]:
    """Make the change, and return what it has put in danger."""
    if numbers:
        private_numbers.score_out(numbers)
        turn.pn = turn.gives["pn"] = turn.draft.columns["pn"] = numbers[-1].value
        turn.draft.details["scored_out"] = [number.as_chained() for number in numbers]
    before = action.state_before(turn) if action.may_endanger(turn) else None
    rows = turn.whole_rows() if action.reversible else None
    action.apply(turn)
    turn.refresh()
    if rows:
        reversal.keep(turn, rows)
    if isinstance(action, InstrumentAction):
        action.write_steps(turn)
    for skipped in numbers[:-1]:
        turn.write(f"PN {skipped.value} {skipped.purpose[0].lower()}{skipped.purpose[1:]}.")
    if before is None:
        return []
    stations = turn.in_view()
    alarms = watch.alarms(before, turn.state, turn.station.code, {station.code for station in stations})
    for station in stations:
        concerned = any(station.code in alarm.desks for alarm in alarms)
        if concerned and station != turn.station and station.code not in turn.notices:
            turn.notify(station, msg("{station} reports: {text}", station=turn.station, text=turn.draft.text))
    return [alarm.reason for alarm in alarms]
