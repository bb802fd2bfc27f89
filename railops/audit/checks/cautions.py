"""Checks of restrictions and caution orders."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import groupby

from railops import clock
from railops.audit.checks.day import CHECKLIST, HEURISTIC, Day, Found, Test, event_of
from railops.audit.spells import Spell
from railops.audit.trails import entries_of
from railops.authorities.models import Authority, Status
from railops.findings.models import Danger
from railops.interlocking.state import ORDER_HOLDS_FOR
from railops.messages import msg
from railops.register.models import Outcome

ACKNOWLEDGE_WITHIN, TRIES = timedelta(minutes=30), 3


def _was_cautioned(train: str, spell: Spell, entered: datetime) -> bool:
    """By an order from any station."""
    orders = Authority.objects.filter(train=train, issued_at__range=(entered - ORDER_HOLDS_FOR, entered))
    restriction = ("restriction", str(spell.first.details["caution"]["restriction"]))
    return any(
        "cautions" in order.document.terms.effects
        and (order.handwritten or restriction in [(item.kind, item.subject) for item in order.document.evidence])
        for order in orders.exclude(status=Status.CANCELLED)
    )


def _unwarned(day: Day, *, gates: bool) -> Iterator[Found]:
    for spell in day.restrictions:
        about = spell.first.details["caution"]
        for run in day.runs if bool(about["gate"]) == gates else ():
            entered = run.times.get("entered")
            meets = run.sent and str(run.side.section) == about["section"] and about["way"] in ("", run.direction)
            if (
                meets
                and entered
                and day.holds(entered)
                and spell.covers(entered)
                and not _was_cautioned(run.train, spell, entered)
            ):
                what = (
                    msg("gate {gate}, which did not answer", gate=about["gate"])
                    if gates
                    else msg("a restriction that was in force")
                )
                text = msg(
                    "Train {train} entered {section} with no caution order for {what}.",
                    train=run.train,
                    section=run.side.section,
                    what=what,
                )
                evidence = [spell.first, run.entries[-1] if run.handwritten else run.line_clear]
                left = run.own("train_entered") or evidence[-1]
                yield Found(text, evidence, run.train, entered, events=[event_of(left)])


def _silent_gates(day: Day) -> Iterator[Found]:
    yield from _unwarned(day, gates=True)
    talk = sorted(day.own_around("advise_gate", "gate_closed", "gate_not_answering"), key=lambda e: (e.subject, e.seq))
    for (gate, advising), group in groupby(talk, key=lambda e: (e.subject, e.action == "advise_gate")):
        tries = list(group)
        answered = any(e.subject == gate and e.seq > tries[-1].seq for e in talk)
        if advising and len(tries) >= TRIES and not answered and day.holds(tries[-1].at):
            text = msg(
                "Gate {gate} was advised {count} times with no answer, and no caution was imposed.",
                gate=gate,
                count=len(tries),
            )
            yield Found(text, tries[:10], tries[-1].train, key=str(tries[0].seq))


def _register(day: Day) -> Iterator[Found]:
    spells = day.restrictions
    own = [spell.first for spell in spells if spell.first.outcome != Outcome.RECEIVED]
    for entry in (entry for entry in own if day.holds(entry.at)):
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
            yield Found(text, [entry], key=msg("{entry} unanswered", entry=entry.seq))
        if about["serial"] > 1 and not any(e.details["caution"]["serial"] == about["serial"] - 1 for e in own):
            yield Found(
                msg(
                    "Restriction {serial} follows no serial {serial_2}.",
                    serial=about["serial"],
                    serial_2=about["serial"] - 1,
                ),
                [entry],
                key=msg("{entry} gap", entry=entry.seq),
            )
    sections = {str(side.section) for side in day.yard.sides}
    carried = [s.first for s in spells if s.first.details["caution"]["section"] in sections and s.covers(day.after)]
    if day.day.weekday() == 0 and carried and clock.now() > day.until and not day.own("bring_forward_restrictions"):
        text = msg("The restrictions were not brought forward on Monday {day}.", day=f"{day.day:%d-%m-%Y}")
        yield Found(text, carried[:10], at=day.until, key=str(day.day))


def _unsigned(day: Day) -> Iterator[Found]:
    for order in day.authorities:
        if "cautions" in order.document.terms.effects and order.delivered_at and not order.handwritten:
            deliveries = entries_of(order).filter(action="deliver", outcome=Outcome.ACCEPTED)
            if not any(entry.details["request"].get("guard") for entry in deliveries):
                yield Found(
                    msg("No Guard is on record as having signed {order}.", order=order),
                    [day.entry_of(order)],
                    order.train,
                )


TESTS = [
    Test(
        "silent_gate",
        msg("A gate did not answer, and no caution order followed"),
        msg("App II"),
        Danger.ENDANGERED,
        _silent_gates,
    ),
    Test(
        "not_cautioned",
        msg("A restriction was not on the crew's order"),
        "GR 4.09",
        Danger.ENDANGERED,
        lambda day: _unwarned(day, gates=False),
    ),
    Test(
        "caution_register",
        msg("The caution order register is not in order"),
        msg("App I; 30 minutes is a {heuristic}", heuristic=HEURISTIC),
        Danger.RECORDS,
        _register,
    ),
    Test("caution_unsigned", msg("A caution order lacks the Guard's signature"), CHECKLIST, Danger.RECORDS, _unsigned),
]
