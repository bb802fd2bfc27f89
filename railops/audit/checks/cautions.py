"""Checks of restrictions and caution orders."""

from calendar import MONDAY
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import groupby

from railops import clock
from railops.audit.authority_history import entries_of
from railops.audit.checks.day import CHECKLIST, MOST_ENTRIES, Check, Day, Fault, figure_is_ours
from railops.audit.events import entry_event
from railops.audit.impairments import Impairment
from railops.authorities.models import Authority, Status
from railops.findings.models import Danger
from railops.interlocking.state import ORDER_HOLDS_FOR
from railops.messages import msg
from railops.register.models import Outcome

ACKNOWLEDGE_WITHIN = timedelta(minutes=30)
UNANSWERED_ADVICES = 3  # after so many, a gate counts as not answering


def _was_cautioned(train: str, impairment: Impairment, entered: datetime) -> bool:
    """Whether an order from any station told the train of this restriction."""
    orders = Authority.objects.filter(train=train, issued_at__range=(entered - ORDER_HOLDS_FOR, entered))
    restriction = ("restriction", str(impairment.first.details["caution"]["restriction"]))
    return any(
        "cautions" in order.document.terms.effects
        and (order.handwritten or restriction in [(item.kind, item.subject) for item in order.document.evidence])
        for order in orders.exclude(status=Status.CANCELLED)
    )


def _unwarned(day: Day, *, gates: bool) -> Iterator[Fault]:
    """Trains sent with no caution order: for a gate that did not answer, or else for any other restriction."""
    for restriction in day.restrictions:
        about = restriction.first.details["caution"]
        if bool(about["gate"]) != gates:
            continue
        for run in day.runs:
            entered = run.times.get("entered")
            meets = run.sent and str(run.side.section) == about["section"] and about["way"] in ("", run.direction)
            if not (meets and entered and day.includes(entered) and restriction.covers(entered)):
                continue
            if _was_cautioned(run.train, restriction, entered):
                continue
            if gates:
                text = msg(
                    "Train {train} entered {section} with no caution order for gate {gate}, which did not answer.",
                    train=run.train,
                    section=run.side.section,
                    gate=about["gate"],
                )
            else:
                text = msg(
                    "Train {train} entered {section} with no caution order for a restriction that was in force.",
                    train=run.train,
                    section=run.side.section,
                )
            of_the_run = run.entries[-1] if run.handwritten else run.line_clear
            left = run.own_entry("train_entered") or of_the_run
            yield Fault(
                text, entries=[restriction.first, of_the_run], train=run.train, at=entered, events=[entry_event(left)]
            )


def _silent_gates(day: Day) -> Iterator[Fault]:
    yield from _unwarned(day, gates=True)
    calls = sorted(day.own_around("advise_gate", "gate_closed", "gate_not_answering"), key=lambda e: (e.subject, e.seq))
    for (gate, advising), group in groupby(calls, key=lambda e: (e.subject, e.action == "advise_gate")):
        tries = list(group)
        answered = any(e.subject == gate and e.seq > tries[-1].seq for e in calls)
        if advising and len(tries) >= UNANSWERED_ADVICES and not answered and day.includes(tries[-1].at):
            text = msg(
                "Gate {gate} was advised {count} times with no answer, and no caution was imposed.",
                gate=gate,
                count=len(tries),
            )
            yield Fault(text, entries=tries[:MOST_ENTRIES], train=tries[-1].train, key=str(tries[0].seq))


def _caution_register(day: Day) -> Iterator[Fault]:
    impairments = day.restrictions
    own = [impairment.first for impairment in impairments if impairment.first.outcome != Outcome.RECEIVED]
    for entry in (entry for entry in own if day.includes(entry.at)):
        about = entry.details["caution"]
        answers = day.station.entries.filter(
            action="acknowledge_restriction", details__acknowledges=about["restriction"]
        )
        if (answers.values_list("at", flat=True).first() or clock.now()) - entry.written_at > ACKNOWLEDGE_WITHIN:
            text = msg(
                "{neighbour} did not acknowledge restriction {serial} under PN at once.",
                neighbour=entry.neighbour,
                serial=about["serial"],
            )
            yield Fault(text, entries=[entry], key=f"{entry.seq} unanswered")  # English only
        if about["serial"] > 1 and not any(e.details["caution"]["serial"] == about["serial"] - 1 for e in own):
            yield Fault(
                msg(
                    "Restriction {serial} follows no serial {previous}.",
                    serial=about["serial"],
                    previous=about["serial"] - 1,
                ),
                entries=[entry],
                key=f"{entry.seq} gap",  # English only
            )
    sections = {str(side.section) for side in day.yard.sides}
    carried = [
        s.first for s in impairments if s.first.details["caution"]["section"] in sections and s.covers(day.after)
    ]
    if (
        day.day.weekday() == MONDAY
        and carried
        and clock.now() > day.until
        and not day.own("bring_forward_restrictions")
    ):
        text = msg("The restrictions were not brought forward on Monday {day}.", day=f"{day.day:%d-%m-%Y}")
        yield Fault(text, entries=carried[:MOST_ENTRIES], at=day.until, key=str(day.day))


def _unsigned(day: Day) -> Iterator[Fault]:
    for order in day.authorities:
        if "cautions" in order.document.terms.effects and order.delivered_at and not order.handwritten:
            deliveries = entries_of(order).filter(action="deliver", outcome=Outcome.ACCEPTED)
            if not any(entry.details["request"].get("guard") for entry in deliveries):
                yield Fault(
                    msg("No Guard is on record as having signed {order}.", order=order),
                    entries=[day.entry_of(order)],
                    train=order.train,
                )


CHECKS = [
    Check(
        "silent_gate",
        title=msg("A gate did not answer, and no caution order followed"),
        rule=msg("App II"),
        danger=Danger.ENDANGERED,
        find=_silent_gates,
    ),
    Check(
        "not_cautioned",
        title=msg("A restriction was not on the crew's order"),
        rule="GR 4.09",
        danger=Danger.ENDANGERED,
        find=lambda day: _unwarned(day, gates=False),
    ),
    Check(
        "caution_register",
        title=msg("The caution order register is not in order"),
        rule=figure_is_ours(msg("App I"), ACKNOWLEDGE_WITHIN),
        danger=Danger.RECORDS,
        find=_caution_register,
    ),
    Check(
        "caution_unsigned",
        title=msg("A caution order lacks the Guard's signature"),
        rule=CHECKLIST,
        danger=Danger.RECORDS,
        find=_unsigned,
    ),
]
