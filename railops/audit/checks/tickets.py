"""Checks of paper line clear."""

from collections.abc import Iterator
from itertools import groupby

from railops import clock
from railops.audit.checks.day import CHECKLIST, Check, Day, Fault
from railops.authorities.models import Authority, Kind, Status
from railops.findings.models import Danger
from railops.messages import msg

ANNEXURE = msg("BWM ticket annexure")


def _pn_on(paper: Authority) -> int | None:
    return next((e.pn_received or e.pn_given for e in paper.document.evidence if e.kind == "line_clear"), None)


def _tickets(day: Day) -> list[Authority]:
    return [paper for paper in day.authorities if paper.document.terms.ticket and not paper.handwritten]


def _against_the_message(day: Day) -> Iterator[Fault]:
    for ticket in _tickets(day):
        entry = day.entry_of(ticket)
        run = next((run for run in day.runs if run.entries[0].passage == entry.passage), None)
        if run and run.pn != _pn_on(ticket):
            text = msg(
                "{paper} has PN {pn_on_paper}, and the line clear had PN {pn}.",
                paper=ticket,
                pn_on_paper=_pn_on(ticket),
                pn=run.pn,
            )
            yield Fault(text, entries=[run.line_clear, entry], train=ticket.train)
    for run in (run for run in day.runs if day.includes(run.times.get("entered"))):
        if any(entry.details.get("paper") for entry in run.entries):
            written = day.station.authorities.filter(pk__in=[e.authority for e in run.entries if e.authority])
            messages = [paper for paper in written if paper.document.terms.message]
            if not messages:
                text = msg(
                    "No {form} is on record for train {train}.",
                    form="T/A 1425" if run.sent else "T/B 1425",
                    train=run.train,
                )
                yield Fault(text, entries=[run.line_clear], train=run.train)
            elif not messages[-1].handwritten and _pn_on(messages[-1]) != run.pn:
                text = msg(
                    "{paper} has PN {pn_on_paper}, and the line clear had PN {pn}.",
                    paper=messages[-1],
                    pn_on_paper=_pn_on(messages[-1]),
                    pn=run.pn,
                )
                yield Fault(text, entries=[run.line_clear, day.entry_of(messages[-1])], train=run.train)


def _badly_made_out(day: Day) -> Iterator[Fault]:
    for ticket in _tickets(day):
        entry, side = day.entry_of(ticket), day.yard.sides.get(ticket.side)
        if ticket.document.station_name.upper() == ticket.station.code or (
            side and side.neighbour.name.upper() == side.neighbour.code
        ):
            yield Fault(
                msg("{ticket} gives a station's code in place of its name.", ticket=ticket),
                entries=[entry],
                train=ticket.train,
            )
        if ticket.delivered_at:
            orders = day.station.authorities.filter(
                train=ticket.train, kind=Kind.SHUNT, issued_at__lte=ticket.closed_at or clock.now()
            )
            late = orders.exclude(closed_at__lte=ticket.delivered_at).exclude(
                status=Status.CANCELLED, delivered_at=None
            )
            for order in (order for order in late if "beyond_first_stop_signal" not in order.document.terms.conditions):
                text = msg("{ticket} was with the Loco Pilot while {order} was live.", ticket=ticket, order=order)
                yield Fault(text, entries=[day.entry_of(order), entry], train=ticket.train)
    yield from _enquiries_misnumbered(day)


def _enquiries_misnumbered(day: Day) -> Iterator[Fault]:
    """The first to each neighbour that is out of step, since all that follow it will be too."""
    enquiries = sorted((e for e in day.own() if "enquiry" in e.details), key=lambda e: (e.neighbour, e.seq))
    for neighbour, entries in groupby(enquiries, key=lambda entry: entry.neighbour):
        for due, entry in enumerate(entries, start=1):
            if (number := entry.details["enquiry"]) != due:
                text = msg(
                    "The day's enquiry {due} to {neighbour} is numbered {number}.",
                    due=due,
                    neighbour=neighbour,
                    number=number,
                )
                yield Fault(text, entries=[entry], train=entry.train)
                break


CHECKS = [
    Check(
        "ticket_differs",
        title=msg("A ticket or message is missing, or has another PN"),
        rule=CHECKLIST,
        danger=Danger.PROCEDURE,
        find=_against_the_message,
    ),
    Check(
        "ticket_not_in_order",
        title=msg("A ticket or enquiry is not in order"),
        rule=ANNEXURE,
        danger=Danger.RECORDS,
        find=_badly_made_out,
    ),
]
