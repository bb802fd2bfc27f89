"""The engine's last step: an action's drafts become chained entries."""

from railops import clock
from railops.authorities.models import Authority
from railops.reasons import Reason
from railops.register import chain
from railops.register.models import Alarm, Entry, Ink, Outcome
from railops.workflow.action import Action
from railops.workflow.answer import Answer
from railops.workflow.standing import on_the_lines, open_in_section, stoppages
from railops.workflow.turn import Draft, Turn


def enter(turn: Turn, action: Action, outcome: Outcome, reasons: list[Reason]) -> Answer:
    about = action.about()
    own = turn.draft
    own.columns = about | own.columns
    own.details.setdefault("request", action.as_recorded())
    if turn.notices:
        own.details["told"] = {code: turn.registers[code].length + 1 for code in turn.notices}
    for notice in turn.notices.values():
        notice.columns = {"train": own.columns["train"], "neighbour": turn.station.code} | notice.columns
    for draft in (own, *turn.notices.values()):
        if action.bell and outcome != Outcome.REFUSED:
            draft.details.setdefault("bell", action.bell)
        if reasons:
            draft.details["reasons"] = [reason.as_json() for reason in reasons]
        if outcome == Outcome.FLAGGED:
            draft.red = draft.alarm = True
    if outcome != Outcome.REFUSED:
        _picture(turn, action)
    for certificate in turn.staff.lapsed_on(turn.now.astimezone(clock.INDIA).date()):
        own.details[certificate.lapse_mark] = True
    entry = _append(turn, turn.station.code, action.name, outcome, own)
    for code, notice in turn.notices.items():
        _append(turn, code, action.name, Outcome.RECEIVED, notice)
    for code, draft in turn.extra:
        _append(turn, code, action.name, Outcome.ACCEPTED if code == turn.station.code else Outcome.RECEIVED, draft)
    return Answer(outcome.value, reasons, {**turn.gives, "entry": entry.seq})


def _picture(turn: Turn, action: Action) -> None:
    """Keep how things stand afterwards, so that any past moment can be shown without replaying the day."""
    own = turn.draft
    side = turn.yard.sides.get(own.columns["neighbour"]) if action.alters_section else None
    if side:
        seen = turn.plain_side(side)
        for draft in filter(None, (own, turn.notice_for(side))):
            draft.details["section"] = list(open_in_section(turn.state, seen))
            draft.details["stopped"] = {t.name: said for t in seen.tracks() if (said := stoppages(turn.state, t))}
    if action.alters_lines:
        own.details["lines"] = on_the_lines(turn.state, turn.station.code)
        # An arrival may settle the far yard too.
        if side and (notice := turn.notice_for(side)) and action.name == "train_arrived":
            notice.details["lines"] = on_the_lines(turn.state, side.neighbour.code)
    for draft in (own, *turn.notices.values(), *(draft for _, draft in turn.extra)):
        if pk := draft.columns.get("authority"):
            authority = turn.issued if draft is own and turn.issued else Authority.objects.defer("frozen").get(pk=pk)
            draft.details["authority_state"] = authority.state_digest()


def _append(turn: Turn, code: str, action: str, outcome: Outcome, draft: Draft) -> Entry:
    entry = Entry(
        at=turn.at,
        written_at=turn.now,
        username=turn.staff.username,
        author=turn.staff.name,
        action=draft.action or action,
        outcome=outcome.value,
        ink=(Ink.RED if draft.red else Ink.BLACK).value,
        text=draft.text,
        details=draft.details,
        **draft.columns,
    )
    chain.append(turn.registers[code], entry)
    if draft.alarm:
        Alarm.objects.create(station=entry.station, entry=entry)
    return entry
