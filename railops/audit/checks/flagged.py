"""Facts that were flagged when they were entered, each with the refusals that it went against."""

from collections.abc import Iterator
from typing import Any

from railops.audit import old_entries
from railops.audit.book_cells import as_sentence
from railops.audit.checks.day import Check, Day, Fault, key_of
from railops.audit.events import authority_event, entry_event, passage_event
from railops.audit.hazards import hazards_in_the_way
from railops.audit.incidents import repeats_the_senders_breach, with_copies, without_copies
from railops.audit.permissions import ALARM_CODES, interferences_at
from railops.audit.ratings import rating_of
from railops.audit.refusals import refusals_defied
from railops.findings.models import Danger
from railops.messages import join, msg
from railops.reasons import Code
from railops.register.models import Outcome

_RAISE_ALARMS_LAWFULLY = (
    *("impose_restriction", "gate_not_answering", "record_failure", "suspend_block_working", "train_overdue"),
)
_CHECKED_ELSEWHERE = (Code.NO_HANDOVER, Code.COUNTERS_DIFFER)


def _flagged(day: Day) -> Iterator[Fault]:
    flagged = [e for e in day.own() if e.outcome == Outcome.FLAGGED and e.action not in _RAISE_ALARMS_LAWFULLY]
    interferences = interferences_at(day.station, day.after, day.until) if flagged else []
    for entry in flagged:
        reasons = [reason for reason in entry.details.get("reasons", ()) if reason["code"] not in _CHECKED_ELSEWHERE]
        if not reasons or repeats_the_senders_breach(entry, day.around):
            continue
        endangered = [
            interference.permission
            for interference in interferences
            if interference.entry == entry and interference.endangered
        ]
        refusals = without_copies([refusal for copy in with_copies(entry) for refusal in refusals_defied(copy)])
        only_an_alarm = all(reason["code"] in ALARM_CODES for reason in reasons)
        events = [entry_event(entry), *(permission.key for permission in endangered)]
        events += [passage_event(entry.passage)] if entry.passage else []
        events += [authority_event(entry.authority)] if entry.authority else []
        warning, text = _warning_and_text(reasons)
        yield Fault(
            text,
            warning=warning,
            entries=[*hazards_in_the_way(entry), *refusals, entry],
            train=endangered[0].train if endangered and only_an_alarm else entry.train,
            key=key_of([entry]),
            rules=list(dict.fromkeys(reason["rule"] for reason in reasons if reason["rule"])),
            rating=rating_of(entry, reasons, defied=bool(refusals)),
            events=events,
        )


def _warning_and_text(reasons: list[dict[str, Any]]) -> tuple[str, str]:
    """The reasons as sentences, parted after the first alarm's "Stop the train". With no alarm, all is text."""
    sentences = [as_sentence(reason["message"]) for reason in reasons]
    for index, reason in enumerate(reasons):
        if reason["code"] == Code.AUTHORITY_ENDANGERED:
            warning, cause = _halves_of(reason)
            before, after = [*sentences[:index], warning], [as_sentence(cause), *sentences[index + 1 :]]
            return join(" ", filter(None, before)), join(" ", after)
    return "", join(" ", sentences)


def _halves_of(alarm: dict[str, Any]) -> tuple[str, str]:
    if "because" not in alarm:
        return old_entries.alarm_in_halves(alarm["message"])
    warning = msg(
        "{permission} for train {train} is no longer safe. Stop the train.",
        permission=alarm["subject"],
        train=alarm["train"],
    )
    return warning, alarm["because"]


FLAGGED = Check(
    "flagged",
    title=msg("A reported fact broke a rule"),
    rule=msg("As its reason says"),
    danger=Danger.SAFEGUARD,
    find=_flagged,
)
CHECKS = [FLAGGED]
