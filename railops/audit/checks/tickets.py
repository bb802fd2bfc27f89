"""Checks of paper line clear."""

from collections.abc import Iterator
from itertools import groupby

from railops import clock
from railops.audit.checks.day import CHECKLIST, Day, Found, Test
from railops.authorities.models import Authority, Kind, Status
from railops.findings.models import Danger
from railops.messages import msg

ANNEXURE = msg("BWM ticket annexure")


def _pn_on(paper: Authority) -> int | None:
    return next((e.pn_received or e.pn_given for e in paper.document.evidence if e.kind == "line_clear"), None)


def _tickets(day: Day) -> list[Authority]:
    return [paper for paper in day.authorities if paper.document.terms.ticket and not paper.handwritten]


def _against_the_message(day: Day) -> Iterator[Found]:
    for ticket in _tickets(day):
        entry = day.entry_of(ticket)
        run = next((run for run in day.runs if run.entries[0].passage == entry.passage), None)
        if run and run.pn != _pn_on(ticket):
            text = msg(
                "{ticket} has PN {pn_on}, and the line clear had PN {pn}.",
                ticket=ticket,
                pn_on=_pn_on(ticket),
                pn=run.pn,
            )
            yield Found(text, [run.line_clear, entry], ticket.train)
    for run in (run for run in day.runs if day.holds(run.times.get("entered"))):
        if any(entry.details.get("paper") for entry in run.entries):
            written = day.station.authorities.filter(pk__in=[e.authority for e in run.entries if e.authority])
            messages = [paper for paper in written if paper.document.terms.message]
            if not messages:
                text = msg(
                    "No T/{value} 1425 is on record for train {train}.", value="A" if run.sent else "B", train=run.train
                )
                yield Found(text, [run.line_clear], run.train)
            elif not messages[-1].handwritten and _pn_on(messages[-1]) != run.pn:
                text = msg(
                    "{messages} has PN {pn_on}, and the line clear had PN {pn}.",
                    messages=messages[-1],
                    pn_on=_pn_on(messages[-1]),
                    pn=run.pn,
                )
                yield Found(text, [run.line_clear, day.entry_of(messages[-1])], run.train)


def _badly_made_out(day: Day) -> Iterator[Found]:
    for ticket in _tickets(day):
        entry, side = day.entry_of(ticket), day.yard.sides.get(ticket.side)
        if ticket.document.station_name.upper() == ticket.station.code or (
            side and side.neighbour.name.upper() == side.neighbour.code
        ):
            yield Found(
                msg("{ticket} gives a station's code in place of its name.", ticket=ticket), [entry], ticket.train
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
                yield Found(text, [day.entry_of(order), entry], ticket.train)
    enquiries = sorted((e for e in day.own() if "enquiry" in e.details), key=lambda e: (e.neighbour, e.seq))
    for neighbour, entries in groupby(enquiries, key=lambda entry: entry.neighbour):
        numbered = enumerate(entries, start=1)
        if wrong := next(((due, entry) for due, entry in numbered if entry.details["enquiry"] != due), None):
            text = msg(
                "The day's enquiry {wrong} to {neighbour} is numbered {enquiry}.",
                wrong=wrong[0],
                neighbour=neighbour,
                enquiry=wrong[1].details["enquiry"],
            )
            yield Found(text, [wrong[1]], wrong[1].train)


TESTS = [
    Test(
        "ticket_differs",
        msg("A ticket or message is missing, or has another PN"),
        CHECKLIST,
        Danger.PROCEDURE,
        _against_the_message,
    ),
    Test("ticket_not_in_order", msg("A ticket or enquiry is not in order"), ANNEXURE, Danger.RECORDS, _badly_made_out),
]
