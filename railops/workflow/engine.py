"""The one door. Lock, check, write the entry and the new state together, and answer."""

import hashlib
import json
from typing import Any

from django.db import transaction
from pydantic import ValidationError

from railops import clock
from railops.files.checking import explain
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.prepared import Prepared
from railops.reasons import OURS, Reason, distinct
from railops.register import chain, private_numbers
from railops.register.models import Outcome, PrivateNumber
from railops.staff.models import Role, Staff
from railops.workflow import dangers
from railops.workflow.action import Action
from railops.workflow.actions import ACTIONS
from railops.workflow.actions.duty import certificate_lapsed
from railops.workflow.answer import Answer
from railops.workflow.entering import enter
from railops.workflow.models import Receipt
from railops.workflow.section_action import InstrumentAction
from railops.workflow.timekeeping import notice_clock
from railops.workflow.turn import Turn

# The author of what RailOps notices by itself. It is never saved, so nobody can sign in as it.
WATCH = Staff(username="", name="RailOps")

_station = Prepared(lambda code: Station.objects.filter(code=code, retired=False))
_posted = Prepared(lambda staff, station: Staff.objects.filter(pk=staff, is_active=True, postings=station))


class _LayoutChanged(Exception):
    """A layout was adopted while the action waited for its locks."""


def perform(
    staff: Staff, station: str, action: str | type[Action], body: Any, *, key: str = "", dry_run: bool = False
) -> Answer:
    """Carry out an action, or with `dry_run` only say how it would be answered."""
    kind = ACTIONS.get(action) if isinstance(action, str) else action
    if kind is None:
        return Answer.no("invalid", "unknown_action", f"There is no action {action!a:.60}")
    while True:
        try:
            with transaction.atomic():
                turn = _begin(staff, station, kind)
                if isinstance(turn, Answer):
                    return turn
                if not dry_run:
                    notice_clock(turn.registers.values(), turn.now)
                if key and not dry_run:
                    return _once(turn, kind, body, key)
                return _run(turn, kind, body, dry_run)
        except _LayoutChanged:
            continue


def _begin(staff: Staff, code: str, kind: type[Action]) -> Turn | Answer:
    code = code.strip().upper()
    station = _station.first(code) if code.isalnum() else None
    if station is None:
        return Answer.no("invalid", "unknown_station", f"There is no station {code!a:.20}")
    if staff is not WATCH:
        # Read afresh: the caller's copy may be older than a change of role, posting or certificate.
        if kind.role == Role.ADMINISTRATOR:
            posted = Staff.objects.filter(pk=staff.pk, is_active=True).first()
        else:
            posted = _posted.first(staff, station)
        if (posted or staff).role != kind.role:
            return Answer.no("forbidden", "wrong_role", f"Only the {Role(kind.role).label.lower()} may do this")
        if not posted or station.on_paper:
            return Answer.no("forbidden", "not_posted", f"You are not posted at {station}")
        staff = posted
    yard = yard_of(station)
    registers = chain.lock(
        Station.objects.all() if kind.far_reaching else [station, *(side.neighbour for side in yard.sides)]
    )
    if registers[station.code].station.edition != station.edition:
        raise _LayoutChanged
    now = clock.now()
    return Turn(yard, staff, now, now, registers)


def _once(turn: Turn, kind: type[Action], body: Any, key: str) -> Answer:
    def fingerprint(value: Any) -> str:
        return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()

    identity = {"station": turn.station, "staff": turn.staff, "key": fingerprint(key)}
    request = fingerprint([kind.name, body])
    if receipt := Receipt.objects.filter(**identity).first():
        if receipt.request == request:
            return Answer.from_json(receipt.answer)
        return Answer.no("invalid", "idempotency_key_reused", "This Idempotency-Key was used for another request")
    answer = _run(turn, kind, body, dry_run=False)
    if answer.outcome != "invalid":
        Receipt.objects.create(**identity, request=request, answer=answer.as_json(), at=turn.now)
    return answer


def _run(turn: Turn, kind: type[Action], body: Any, dry_run: bool) -> Answer:
    if dry_run and kind.reads_back:
        return Answer.no("invalid", "no_dry_run", "A private number cannot be tried off the record")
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
            message = f"{turn.station} has no private number left: the inspector must supply a sheet"
            refusals.append(Reason("pn_sheet_exhausted", message, private_numbers.RULE))

    if dry_run:
        outcome = "refused" if refusals else "flagged" if flags else "accepted"
        return Answer(outcome, refusals or flags, {"dry_run": True, **action.preview(turn)})
    if refusals:
        turn.at = turn.now
        train = action.about()["train"]
        turn.write(f"Refused: {kind.title.lower()}{f' for train {train}' if train else ''}.")
        return enter(turn, action, Outcome.REFUSED, refusals)
    flags += _apply(turn, action, numbers)
    return enter(turn, action, Outcome.FLAGGED if flags else Outcome.ACCEPTED, flags)


def _invalid(error: ValidationError) -> list[Reason]:
    reasons = []
    for place, message in explain(error):
        field = str(place[0]).encode("ascii", "backslashreplace").decode()[:60] if place else ""
        where = " ".join([field or "The body", *(f"no. {step + 1}" for step in place[1:] if isinstance(step, int))])
        reasons.append(Reason("invalid_field", f"{where}: {message}", subject=field))
    return reasons[:50]


def _off_duty(turn: Turn) -> list[Reason]:
    if turn.duty and turn.duty.staff == turn.staff:
        return []
    instead = f"{turn.duty.staff} is" if turn.duty else "take charge first"
    return [Reason("not_on_duty", f"You are not on duty at {turn.station}: {instead}", OURS)]


def _apply(turn: Turn, action: Action, numbers: list[PrivateNumber]) -> list[Reason]:
    """Make the change, and return what it has put in danger."""
    if numbers:
        private_numbers.score_out(numbers)
        turn.pn = turn.gives["pn"] = turn.draft.columns["pn"] = numbers[-1].value
        turn.draft.details["scored_out"] = [number.as_chained() for number in numbers]
    locked, watched = [register.station for register in turn.registers.values()], action.may_endanger(turn)
    before = dangers.dangers(turn.yard, locked) if watched else []
    action.apply(turn)
    if isinstance(action, InstrumentAction):
        action.write_steps(turn)
    for skipped in numbers[:-1]:
        turn.write(f"PN {skipped.value} {skipped.purpose[0].lower()}{skipped.purpose[1:]}.")
    new = [danger for danger in dangers.dangers(turn.yard, locked) if danger not in before] if watched else []
    for station in locked:
        concerned = any(station.code in danger.desks for danger in new)
        if concerned and station != turn.station and station.code not in turn.notices:
            turn.notify(station, f"{turn.station} reports: {turn.draft.text}")
    return dangers.as_reasons(new)
