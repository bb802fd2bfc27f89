"""Checks of written authorities and of shunting."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from django.db.models import QuerySet

from railops import clock, words
from railops.audit.checks.day import CHECKLIST, HEURISTIC, Check, Day, Fault
from railops.audit.checks.gates import shut_for, unproved_gates
from railops.authorities.document import Document
from railops.authorities.models import Authority, Status
from railops.findings.models import Danger
from railops.layout.models import Route
from railops.messages import msg
from railops.register.models import Entry
from railops.vocabulary import Permit, RouteKind

OPEN_TOO_LONG = timedelta(hours=4)
_SHUNT_ORDER_WITHIN = timedelta(hours=1)


def _badly_kept(day: Day) -> Iterator[Fault]:
    for authority in day.authorities:
        before = day.station.authorities.filter(form=authority.form, serial=authority.serial - 1)
        faults = list(_faults_of_wording(authority.document))
        if authority.serial > 1 and not before.exists():
            faults.insert(0, msg("follows no serial {serial}", serial=authority.serial - 1))
        if faults:
            text = msg("{authority} {faults}.", authority=authority, faults=words.listed(faults))
            yield Fault(text, entries=[day.entry_of(authority)], train=authority.train)
        correction = day.station.entries.filter(corrects=authority.entry_seq).first()
        if correction and authority.status != Status.CANCELLED:
            text = msg(
                "The entry of {authority} was corrected, and the authority was not cancelled.", authority=authority
            )
            yield Fault(text, entries=[day.entry_of(authority), correction], train=authority.train)


def _faults_of_wording(document: Document) -> Iterator[str]:
    not_struck = [[wording for wording in clause if not wording.struck] for clause in document.clauses]
    if any(run.filled and not run.text for clause in not_struck for wording in clause for run in wording.runs):
        yield msg("has a blank")
    if any(len(clause) > 1 for clause in not_struck):
        yield msg("leaves two alternatives standing")


def _unproved(day: Day, authority: Authority, route: Route) -> Iterator[str]:
    """What the route needed, and the register did not show when the authority was issued."""
    at, lapse = authority.issued_at, timedelta(minutes=day.station.record_lapse_minutes)
    on_signal = "by_shunt_signal" in authority.document.terms.conditions
    earlier = [entry for entry in day.own_around("record_point") if entry.at <= at and entry.seq < authority.entry_seq]
    for setting in route.settings.all():
        of_point = [entry for entry in earlier if entry.subject == setting.point.code]
        for_train = [entry for entry in of_point if entry.train == authority.train and at - entry.at <= lapse]
        # The last report for this train counts, and so does every one after it.
        reports = [entry.details["request"] for entry in of_point if for_train and entry.at >= for_train[-1].at]
        if not reports or any(report["position"] != setting.position for report in reports):
            yield msg("point {point} set", point=setting.point)
        elif setting.facing and not on_signal and any(report["secured"] == "none" for report in reports):
            yield msg("point {point} locked", point=setting.point)
    if authority.form == "T/510":
        for gate in route.gates.all():
            if not shut_for(day, gate.code, authority.train, at):
                yield msg("gate {gate} shut", gate=gate)


def _unproved_papers(day: Day) -> Iterator[tuple[Fault, bool]]:
    """Each authority that was issued without proof, and whether the proof may be in a paper register instead."""
    for authority in day.authorities:
        route = day.yard.routes.get(authority.route)
        # An earlier layout's route may have had other points.
        revised = day.station.entries.filter(
            action="adopt_layout", written_at__gt=authority.issued_at, seq__gt=authority.entry_seq
        )
        terms = authority.document.terms
        by_signal = terms.ticket and "over_points" not in terms.conditions and "no_starter" not in terms.conditions
        if not route or authority.kind == RouteKind.SHUNT or by_signal or revised.exists():
            continue
        if missing := list(_unproved(day, authority, route)):
            text = msg(
                "When {authority} was issued, the register did not show {missing}.",
                authority=authority,
                missing=words.listed(missing, "or"),
            )
            reports = (e for e in day.own_around("record_point", "gate_closed") if e.train == authority.train)
            lapse = timedelta(minutes=day.station.record_lapse_minutes)
            on_paper = authority.handwritten and not any(abs(e.at - authority.issued_at) <= lapse for e in reports)
            yield Fault(text, entries=[day.entry_of(authority)], train=authority.train), on_paper


def _issued_before_proof(day: Day) -> Iterator[Fault]:
    return (fault for fault, on_paper in _unproved_papers(day) if not on_paper)


def _proof_may_be_on_paper(day: Day) -> Iterator[Fault]:
    for fault, on_paper in (*_unproved_papers(day), *unproved_gates(day)):
        if on_paper:
            yield replace(
                fault,
                text=msg("{fault} This was done by hand: look for the proof in the paper books.", fault=fault.text),
            )


def _shunting_orders(day: Day, since: datetime, until: datetime) -> QuerySet[Authority]:
    """Shunting orders that were live at some time between the two."""
    issued = day.station.authorities.filter(kind=RouteKind.SHUNT, issued_at__range=(day.after - clock.A_DAY, until))
    return issued.exclude(closed_at__lt=since)


def _had_an_order(day: Day, train: str, since: datetime, until: datetime) -> bool:
    """An order that was cancelled before delivery does not count, and nor does a form that the railway added."""
    orders = _shunting_orders(day, since, until).filter(train=train).exclude(status=Status.CANCELLED, delivered_at=None)
    return any(not order.document.terms.added for order in orders)


def _shunting(day: Day) -> Iterator[Fault]:
    for entry in day.own("place_train"):
        was_on = entry.details.get("was_on", entry.subject)
        if (
            was_on != entry.subject
            and not entry.corrects
            and not _had_an_order(day, entry.train, entry.at - _SHUNT_ORDER_WITHIN, entry.at)
        ):
            text = msg(
                "Train {train} moved from line {from_line} to line {to_line} with no shunting order.",
                train=entry.train,
                from_line=was_on,
                to_line=entry.subject,
            )
            yield Fault(text, entries=[entry], train=entry.train)
    for back in day.own("return_shunt_key"):
        given = _opening_entry(day, "give_shunt_key", back)
        if given and not _had_an_order(day, given.train, given.at, back.at):
            yield Fault(
                msg("Train {train} had the shunt key with no shunting order.", train=given.train),
                entries=[given, back],
                train=given.train,
            )
    yield from _towards_a_train(day)


def _opening_entry(day: Day, action: str, entry: Entry) -> Entry | None:
    """The entry of `action` that `entry` closes: the last on its side, unless another has closed that already."""
    earlier = [e for e in day.own_around(action, entry.action) if e.neighbour == entry.neighbour and e.seq < entry.seq]
    return earlier[-1] if earlier and earlier[-1].action == action else None


def _towards_a_train(day: Day) -> Iterator[Fault]:
    for run in day.runs:
        given = run.times.get("given")
        if run.sent or not run.side.section.single or not given or not day.includes(given):
            continue
        over = run.clear or clock.now()
        for order in _shunting_orders(day, given, over).filter(side=str(run.side)).exclude(train=run.train):
            conditions = order.document.terms.conditions
            permitted = Permit.SHUNT_FACING_APPROACHING_TRAIN in day.station.permits and "within_station" in conditions
            if not permitted and "train_at_outer" not in conditions:
                text = msg(
                    "{order} was live towards {side} while train {train} had line clear from there.",
                    order=order,
                    side=run.side,
                    train=run.train,
                )
                yield Fault(text, entries=[run.line_clear, day.entry_of(order)], train=order.train)


def _never_signed_for(day: Day) -> Iterator[Fault]:
    completed = day.station.authorities.filter(
        issued_at__range=(day.after - clock.A_DAY, day.until), status=Status.COMPLETED
    )
    for authority in completed.filter(delivered_at=None, handwritten=False):
        if authority.document.terms.message or not authority.train:
            continue
        text = msg("{authority} was acted on, and nobody is on record as having signed for it.", authority=authority)
        yield Fault(text, entries=[day.entry_of(authority)], train=authority.train)


def _never_closed(day: Day) -> Iterator[Fault]:
    for authority in day.station.authorities.filter(
        closed_at=None, issued_at__lte=min(day.until, clock.now() - OPEN_TOO_LONG)
    ).exclude(train=""):
        text = msg(
            "{authority} was issued on {moment}, and was still live when checked.",
            authority=authority,
            moment=clock.day_and_time(authority.issued_at),
        )
        yield Fault(text, entries=[day.entry_of(authority)], train=authority.train)


CHECKS = [
    Check(
        "authority_badly_kept",
        title=msg("An authority is not in order"),
        rule=CHECKLIST,
        danger=Danger.RECORDS,
        find=_badly_kept,
    ),
    Check(
        "issued_before_points",
        title=msg("Issued before points or gates were proved"),
        rule="GR 5.09-5.12, SR 5.10.3",
        danger=Danger.SAFEGUARD,
        find=_issued_before_proof,
    ),
    Check(
        "see_the_paper",
        title=msg("Handwritten work to check against the paper"),
        rule="GR 5.07(2)",
        danger=Danger.RECORDS,
        find=_proof_may_be_on_paper,
    ),
    Check(
        "shunting",
        title=msg("Shunting with no order, or towards a train"),
        rule="SR 5.14.9, GR 8.09",
        danger=Danger.SAFEGUARD,
        find=_shunting,
    ),
    Check(
        "never_signed_for",
        title=msg("An authority was never signed for"),
        rule=HEURISTIC,
        danger=Danger.RECORDS,
        find=_never_signed_for,
    ),
    Check(
        "never_closed",
        title=msg("An authority was never closed"),
        rule=msg("RailOps heuristic: {hours} hours", hours=OPEN_TOO_LONG // timedelta(hours=1)),
        danger=Danger.RECORDS,
        find=_never_closed,
    ),
]
