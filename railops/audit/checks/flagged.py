"""Facts that were flagged when they were entered, each with the refusals that it went against."""

from collections.abc import Iterator

from railops.audit.checks.day import Day, Found, Test, event_of, key_of
from railops.audit.happenings import what_happened
from railops.audit.holdings import ALARMS, touches
from railops.audit.refusals import refusals_defied
from railops.audit.stories import once_each, only_repeats, with_copies
from railops.audit.troubles import standing_against
from railops.findings.models import Danger
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Outcome

_RAISE_ALARMS_LAWFULLY = (
    *("impose_restriction", "gate_not_answering", "record_failure", "suspend_block_working", "train_overdue"),
)
_CHECKED_ELSEWHERE = (Code.NO_HANDOVER, Code.COUNTERS_DIFFER)


def _flagged(day: Day) -> Iterator[Found]:
    flagged = [e for e in day.own() if e.outcome == Outcome.FLAGGED and e.action not in _RAISE_ALARMS_LAWFULLY]
    touched = touches(day.station, day.after, day.until) if flagged else []
    for entry in flagged:
        reasons = [reason for reason in entry.details.get("reasons", ()) if reason["code"] not in _CHECKED_ELSEWHERE]
        if not reasons or only_repeats(entry, day.around):
            continue
        endangered = [touch.holding for touch in touched if touch.entry == entry and touch.endangered]
        refusals = once_each([refusal for copy in with_copies(entry) for refusal in refusals_defied(copy)])
        only_an_alarm = all(reason["code"] in ALARMS for reason in reasons)
        events = [event_of(entry), *(holding.key for holding in endangered)]
        events += [msg("passage {passage}", passage=entry.passage)] if entry.passage else []
        events += [msg("authority {authority}", authority=entry.authority)] if entry.authority else []
        yield Found(
            " ".join(f"{reason['message']}." for reason in reasons),
            [*standing_against(entry), *refusals, entry],
            endangered[0].train if endangered and only_an_alarm else entry.train,
            key=key_of([entry]),
            rule=", ".join(dict.fromkeys(reason["rule"] for reason in reasons)),
            happening=what_happened(entry, reasons, defied=bool(refusals)),
            events=events,
        )


FLAGGED = Test("flagged", msg("A reported fact broke a rule"), msg("As its reason says"), Danger.SAFEGUARD, _flagged)
TESTS = [FLAGGED]
