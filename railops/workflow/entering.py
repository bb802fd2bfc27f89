"""The engine's last step: the drafts that an action has written become entries in the registers."""

from railops import clock
from railops.authorities.models import Authority
from railops.layout.yard import Side
from railops.reasons import Reason
from railops.register import chain
from railops.register.models import Alarm, Entry, Ink, Outcome
from railops.workflow.action import Action
from railops.workflow.answer import Answer
from railops.workflow.standing import matters_on_the_lines, open_in_section, stoppages
from railops.workflow.turn import Draft, Turn


def make_entries(turn: Turn, action: Action, outcome: Outcome, reasons: list[Reason]) -> Answer:
    """The station's own entry has the outcome. An entry at any other station is marked as received."""
    _note_the_request(turn, action)
    _note_the_outcome(turn, action, outcome, reasons)
    if outcome != Outcome.REFUSED:
        _note_how_things_stand(turn, action)
        _note_states_of_authorities(turn)
    for certificate in turn.staff.lapsed_on(clock.calendar_day(turn.now)):
        turn.draft.details[certificate.lapse_mark] = True

    here = turn.station.code
    entry = _append(turn, action, turn.draft, station=here, outcome=outcome)
    for code, draft in (*turn.far_drafts.items(), *turn.further_drafts):
        _append(turn, action, draft, station=code, outcome=Outcome.ACCEPTED if code == here else Outcome.RECEIVED)
    return Answer(outcome.value, reasons, {**turn.gives, "entry": entry.seq})


def _note_the_request(turn: Turn, action: Action) -> None:
    """Fill in the columns that the action has not set, and link its entry to those at other stations."""
    own = turn.draft
    own.columns = action.entry_columns() | own.columns
    own.details.setdefault("request", action.as_recorded())
    if turn.far_drafts:
        own.details["told"] = {code: turn.registers[code].length + 1 for code in turn.far_drafts}
    for draft in turn.far_drafts.values():
        draft.columns = {"train": own.columns["train"], "neighbour": turn.station.code} | draft.columns


def _note_the_outcome(turn: Turn, action: Action, outcome: Outcome, reasons: list[Reason]) -> None:
    for draft in turn.drafts:
        if action.bell and outcome != Outcome.REFUSED:
            draft.details.setdefault("bell", action.bell)
        if reasons:
            draft.details["reasons"] = [_as_stored(reason) for reason in reasons]
        if outcome == Outcome.FLAGGED:
            draft.red = draft.alarm = True


def _as_stored(reason: Reason) -> dict[str, str]:
    """An alarm also keeps its train and its cause, so that an inspector's checks need not read its sentence."""
    of_an_alarm = {"train": reason.train, "because": reason.because}
    return reason.as_json() | {name: value for name, value in of_an_alarm.items() if value}


def _note_how_things_stand(turn: Turn, action: Action) -> None:
    """With this in the entries, any past moment can be shown without replaying the day."""
    side = turn.yard.sides.get(turn.draft.columns["neighbour"]) if action.alters_section else None
    if side:
        _note_the_section(turn, side)
    if action.alters_lines:
        _note_the_lines(turn, turn.draft, station=turn.station.code)
    if action.alters_far_lines and side and (far_draft := turn.far_draft(side)):
        _note_the_lines(turn, far_draft, station=side.neighbour.code)


def _note_the_section(turn: Turn, side: Side) -> None:
    plain_side = turn.plain_side(side)
    still_open = open_in_section(turn.state, plain_side)
    stopped = {track.name: causes for track in plain_side.tracks() if (causes := stoppages(turn.state, track))}
    for draft in turn.drafts_at_both_ends(side):
        draft.details |= {"section": still_open, "stopped": stopped}


def _note_the_lines(turn: Turn, draft: Draft, *, station: str) -> None:
    matters = list(matters_on_the_lines(turn.state, station))
    draft.details["lines"] = [matter.text for matter in matters]
    draft.details["lines_about"] = [[matter.kind, matter.train, matter.code] for matter in matters]


def _note_states_of_authorities(turn: Turn) -> None:
    """An authority's row changes during its life. Each entry about it keeps a digest of the row, for verification."""
    for draft in (*turn.drafts, *(draft for _, draft in turn.further_drafts)):
        if pk := draft.columns.get("authority"):
            just_issued = turn.issued if draft is turn.draft else None
            authority = just_issued or Authority.objects.defer("frozen").get(pk=pk)
            draft.details["authority_state"] = authority.state_digest()


def _append(turn: Turn, action: Action, draft: Draft, *, station: str, outcome: Outcome) -> Entry:
    entry = Entry(
        at=turn.at,
        written_at=turn.now,
        username=turn.staff.username,
        author=turn.staff.name,
        action=draft.action or action.name,
        outcome=outcome.value,
        ink=(Ink.RED if draft.red else Ink.BLACK).value,
        text=draft.text,
        details=draft.details,
        **draft.columns,
    )
    chain.append(turn.registers[station], entry)
    if draft.alarm:
        Alarm.objects.create(station=entry.station, entry=entry)
    return entry
