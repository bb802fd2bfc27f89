"""Every action goes through `perform`, which takes these steps in one transaction.

1. `_begin_turn` sees that the caller may act at the station, and locks its register and its neighbours'.
2. The request is parsed into an `Action`.
3. `_check` gathers the reasons against it. They refuse a permission, but only flag a fact.
4. Unless it is refused, `_apply` changes the state, and looks for live permissions that the change has made unsafe.
5. `make_entries` adds what was done, or refused, to the registers.
"""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from pydantic import ValidationError

from railops import citations, clock, patience
from railops.interlocking import watch
from railops.interlocking.state import State, first
from railops.layout.yard import yard_of
from railops.messages import msg, uncapitalised
from railops.prepared import prepared
from railops.reasons import Code, Reason, distinct
from railops.register import chain, private_numbers
from railops.register.models import Outcome
from railops.register.private_numbers import Draw
from railops.staff.models import Role, Staff
from railops.staff.postings import station_and_posting
from railops.workflow import fitness, receipts, reversal
from railops.workflow.action import Action
from railops.workflow.actions import ACTIONS
from railops.workflow.answer import Answer
from railops.workflow.entering import make_entries
from railops.workflow.timekeeping import notice_clock_stepping_back
from railops.workflow.turn import Turn, stations_reached

# The author of what RailOps notices by itself, such as an overdue train. Never saved, so nobody can sign in as it.
RAILOPS_ITSELF = Staff(username="", name="RailOps")


class _LayoutChanged(Exception):
    """A new layout was adopted while the action waited for its locks, so the action must start again."""


def perform(
    staff: Staff, station: str, action: str | type[Action], body: Any, *, key: str = "", dry_run: bool = False
) -> Answer:
    """Carry out an action at the station that has this code. `body` holds the action's fields.

    A request that is repeated with the same `key` acts only once. A `dry_run` says how the request would be answered,
    and saves nothing. If the database is too slow, this raises `patience.TooLate` and saves nothing.
    """
    kind = ACTIONS.get(action) if isinstance(action, str) else action
    if kind is None:
        return Answer.invalid(Code.UNKNOWN_ACTION, msg("There is no action {action}", action=f"{action!a:.60}"))
    with patience.somebody_waiting():
        while True:
            patience.stop_if_too_late()
            with suppress(_LayoutChanged), transaction.atomic():
                turn = _begin_turn(staff, station.strip().upper(), kind)
                answer = turn if isinstance(turn, Answer) else _take_turn(turn, kind, body, key=key, dry_run=dry_run)
                patience.stop_if_too_late()  # raising here rolls everything back
                return answer


@prepared
def _active_staff(pk: int) -> QuerySet[Staff]:
    return Staff.objects.filter(pk=pk, is_active=True)


def _begin_turn(staff: Staff, code: str, kind: type[Action]) -> Turn | Answer:
    """Take the locks; or return the answer that turns the caller away."""
    station, posted = station_and_posting(code, staff)
    if station is None or station.retired:
        return Answer.invalid(Code.UNKNOWN_STATION, msg("There is no station {code}", code=f"{code!a:.20}"))
    if staff is not RAILOPS_ITSELF:
        # The caller's copy may be older than a change of role or certificate, so the user is read again.
        current = first(_active_staff(staff.pk)) if posted or kind.role == Role.ADMINISTRATOR else None
        if (current or staff).role != kind.role:
            role = uncapitalised(Role(kind.role).label)
            return Answer.forbidden(Code.WRONG_ROLE, msg("Only the {role} may do this", role=role))
        if not current or station.on_paper:
            return Answer.forbidden(Code.NOT_POSTED, msg("You are not posted at {station}", station=station))
        staff = current

    yard = yard_of(station)
    registers = chain.lock(stations_reached(yard, far_reaching=kind.far_reaching))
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
        is_about_the_past=kind.fact or kind.is_about_the_past,
    )


def _take_turn(turn: Turn, kind: type[Action], body: Any, *, key: str, dry_run: bool) -> Answer:
    answer_request = partial(_answer_request, turn, kind, body, dry_run=dry_run)
    if not dry_run:
        notice_clock_stepping_back(turn.registers.values(), turn.now)
        if key:
            return receipts.only_once(turn, answer_request, key=key, request=[kind.name, body])
    return answer_request()


def _answer_request(turn: Turn, kind: type[Action], body: Any, *, dry_run: bool) -> Answer:
    if dry_run and kind.reads_back_pn:
        return Answer.invalid(Code.NO_DRY_RUN, msg("A private number cannot be tried off the record"))
    try:
        action = kind.request_model().model_validate(body, context=turn.yard)
    except ValidationError as error:
        return Answer.invalid_fields(error)

    turn.at = action.event_time(turn)
    refusals = _check(turn, action)
    draw = None
    if purpose := action.wants_pn(turn):
        draw = private_numbers.next_draw(turn.station, purpose, at=turn.now, entry_seq=turn.stamp.entry_seq)
        if draw is None:
            refusals.append(_no_number_left(turn))

    if refusals:
        outcome = Outcome.REFUSED
        if not dry_run:
            _write_refusal(turn, action)
    else:
        if not dry_run:
            _apply(turn, action, draw)
        outcome = Outcome.FLAGGED if turn.flags else Outcome.ACCEPTED

    reasons = _cited_for_the_section(turn, action, refusals or turn.flags)
    if dry_run:
        return Answer(outcome.value, reasons, {"dry_run": True, **action.preview(turn)})
    return make_entries(turn, action, outcome, reasons)


def _check(turn: Turn, action: Action) -> list[Reason]:
    """Return the reasons that refuse the action. Those that only flag it go into `turn.flags`."""
    refusals = fitness.not_on_duty(turn) if action.needs_duty else []
    if action.role == Role.STATION_MASTER and action.needs_certificate and not action.fact:
        refusals += fitness.certificate_lapsed(turn.staff, turn)
    if refusals and action.reads_back_pn:
        return refusals  # someone who may not act must not learn whether they guessed the PN
    reasons = distinct(action.check(turn))
    if action.fact:
        turn.flags += reasons
        return refusals
    return refusals + reasons


def _no_number_left(turn: Turn) -> Reason:
    message = msg("{station} has no private number left: the inspector must supply a sheet", station=turn.station)
    return Reason(Code.PN_SHEET_EXHAUSTED, message, rule=private_numbers.RULE)


def _write_refusal(turn: Turn, action: Action) -> None:
    turn.at = turn.now  # a refusal happens now, whatever time the request spoke of
    title = uncapitalised(action.title)
    if train := action.entry_columns()["train"]:
        turn.write(msg("Refused: {action} for train {train}.", action=title, train=train))
    else:
        turn.write(msg("Refused: {action}.", action=title))


def _apply(turn: Turn, action: Action, draw: Draw | None) -> None:
    if draw:
        private_numbers.score_out(draw.numbers)
        turn.pn = turn.gives["pn"] = turn.draft.columns["pn"] = draw.given.value
        turn.draft.details["scored_out"] = [number.as_chained() for number in draw.numbers]
    state_before = action.state_before(turn) if action.may_endanger(turn) else None
    rows_before = turn.whole_rows() if action.reversible else None

    action.apply(turn)
    turn.refresh()

    if rows_before is not None:
        reversal.keep(turn, rows_before)
    action.finish_entry(turn)
    if draw:
        for number, why in draw.cancelled:
            turn.write(msg("PN {pn} cancelled: {why}.", pn=number.value, why=why))
    if state_before is not None:
        _raise_alarms(turn, state_before)


def _raise_alarms(turn: Turn, state_before: State) -> None:
    """Flag each permission that the action has made unsafe, and see that every desk concerned gets an entry."""
    stations = turn.stations_in_view()
    alarms = watch.alarms(state_before, turn.state, turn.station.code, {station.code for station in stations})
    turn.flags += [alarm.reason for alarm in alarms]
    for station in stations:
        concerned = any(station.code in alarm.desks for alarm in alarms)
        if concerned and station != turn.station and station.code not in turn.far_drafts:
            turn.write_at(station, msg("{station} reports: {text}", station=turn.station, text=turn.draft.text))


def _cited_for_the_section(turn: Turn, action: Action, reasons: list[Reason]) -> list[Reason]:
    """The Block Working Manual has a part for each kind of instrument. Cite the part for this section's kind."""
    part = turn.yard.manual_part(turn.draft.columns.get("neighbour") or action.entry_columns()["neighbour"])
    return [replace(reason, rule=citations.in_part(part, reason.rule)) for reason in reasons]
