"""Checks of written authorities and of shunting."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from django.db.models import QuerySet

from railops import clock, words
from railops.audit.checks.day import CHECKLIST, HEURISTIC, Day, Found, Test
from railops.audit.checks.gates import shut_for, unproved_gates
from railops.authorities.models import Authority, Status
from railops.findings.models import Danger
from railops.layout.models import Route
from railops.messages import msg
from railops.register.models import Entry
from railops.vocabulary import Permit, RouteKind

OPEN_TOO_LONG = timedelta(hours=4)
_SHUNT_ORDER_WITHIN = timedelta(hours=1)


def _badly_kept(day: Day) -> Iterator[Found]:
    for authority in day.authorities:
        before = day.station.authorities.filter(form=authority.form, serial=authority.serial - 1)
        clauses = [[wording for wording in clause if not wording.struck] for clause in authority.document.clauses]
        faults = {
            msg("follows no serial {serial}", serial=authority.serial - 1): authority.serial > 1
            and not before.exists(),
            "has a blank": any(run.filled and not run.text for kept in clauses for w in kept for run in w.runs),
            msg("leaves two alternatives standing"): any(len(kept) > 1 for kept in clauses),
        }
        if found := [fault for fault, so in faults.items() if so]:
            yield Found(f"{authority} {words.listed(found)}.", [day.entry_of(authority)], authority.train)
        correction = day.station.entries.filter(corrects=authority.entry_seq).first()
        if correction and authority.status != Status.CANCELLED:
            text = msg(
                "The entry of {authority} was corrected, and the authority was not cancelled.", authority=authority
            )
            yield Found(text, [day.entry_of(authority), correction], authority.train)


def _unproved(day: Day, authority: Authority, route: Route) -> Iterator[str]:
    at, lapse = authority.issued_at, timedelta(minutes=day.station.record_lapse_minutes)
    on_signal = "by_shunt_signal" in authority.document.terms.conditions
    reports = [entry for entry in day.own_around("record_point") if entry.at <= at and entry.seq < authority.entry_seq]
    for setting in route.settings.all():
        own = [
            e for e in reports if e.subject == setting.point.code and e.train == authority.train and at - e.at <= lapse
        ]
        since = [
            e.details["request"] for e in reports if own and e.subject == setting.point.code and e.at >= own[-1].at
        ]
        if not since or any(report["position"] != setting.position for report in since):
            yield msg("point {point} set", point=setting.point)
        elif setting.facing and not on_signal and any(report["secured"] == "none" for report in since):
            yield msg("point {point} locked", point=setting.point)
    if authority.form == "T/510":
        yield from (
            msg("gate {gate} shut", gate=gate)
            for gate in route.gates.all()
            if not shut_for(day, gate.code, authority.train, at)
        )


def _unproved_papers(day: Day) -> Iterator[tuple[Found, bool]]:
    """Each with whether its proof may be in a paper register, because ours says nothing of the train."""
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
            yield Found(text, [day.entry_of(authority)], authority.train), on_paper


def _before_the_points(day: Day) -> Iterator[Found]:
    return (found for found, on_paper in _unproved_papers(day) if not on_paper)


def _see_the_paper(day: Day) -> Iterator[Found]:
    for found, on_paper in (*_unproved_papers(day), *unproved_gates(day)):
        if on_paper:
            yield replace(
                found, text=msg("{text} This was done by hand: look for the proof in the paper books.", text=found.text)
            )


def _orders(day: Day, since: datetime, until: datetime) -> QuerySet[Authority]:
    """Shunting orders that were live at some time between the two."""
    issued = day.station.authorities.filter(kind=RouteKind.SHUNT, issued_at__range=(day.after - clock.A_DAY, until))
    return issued.exclude(closed_at__lt=since)


def _had_an_order(day: Day, train: str, since: datetime, until: datetime) -> bool:
    """One that was cancelled before it left the office covers nothing, and nor does a form that the railway added."""
    orders = _orders(day, since, until).filter(train=train).exclude(status=Status.CANCELLED, delivered_at=None)
    return any(not order.document.terms.added for order in orders)


def _shunting(day: Day) -> Iterator[Found]:
    for entry in day.own("place_train"):
        was_on = entry.details.get("was_on", entry.subject)
        if (
            was_on != entry.subject
            and not entry.corrects
            and not _had_an_order(day, entry.train, entry.at - _SHUNT_ORDER_WITHIN, entry.at)
        ):
            text = msg(
                "Train {train} moved from line {was_on} to line {subject} with no shunting order.",
                train=entry.train,
                was_on=was_on,
                subject=entry.subject,
            )
            yield Found(text, [entry], entry.train)
    for back in day.own("return_shunt_key"):
        given = _last_before(day, "give_shunt_key", back)
        if given and not _had_an_order(day, given.train, given.at, back.at):
            yield Found(
                msg("Train {train} had the shunt key with no shunting order.", train=given.train),
                [given, back],
                given.train,
            )
    yield from _towards_a_train(day)


def _last_before(day: Day, action: str, entry: Entry) -> Entry | None:
    earlier = [e for e in day.own_around(action, entry.action) if e.neighbour == entry.neighbour and e.seq < entry.seq]
    return earlier[-1] if earlier and earlier[-1].action == action else None


def _towards_a_train(day: Day) -> Iterator[Found]:
    for run in day.runs:
        given = run.times.get("given")
        if run.sent or not run.side.section.single or not given or not day.holds(given):
            continue
        over = run.clear or clock.now()
        for order in _orders(day, given, over).filter(side=str(run.side)).exclude(train=run.train):
            conditions = order.document.terms.conditions
            permitted = Permit.SHUNT_FACING_APPROACHING_TRAIN in day.station.permits and "within_station" in conditions
            if not permitted and "train_at_outer" not in conditions:
                text = msg(
                    "{order} was live towards {side} while train {train} had line clear from there.",
                    order=order,
                    side=run.side,
                    train=run.train,
                )
                yield Found(text, [run.line_clear, day.entry_of(order)], order.train)


def _never_signed_for(day: Day) -> Iterator[Found]:
    completed = day.station.authorities.filter(
        issued_at__range=(day.after - clock.A_DAY, day.until), status=Status.COMPLETED
    )
    for authority in completed.filter(delivered_at=None, handwritten=False):
        if authority.document.terms.message or not authority.train:
            continue
        text = msg("{authority} was acted on, and nobody is on record as having signed for it.", authority=authority)
        yield Found(text, [day.entry_of(authority)], authority.train)


def _never_closed(day: Day) -> Iterator[Found]:
    for authority in day.station.authorities.filter(
        closed_at=None, issued_at__lte=min(day.until, clock.now() - OPEN_TOO_LONG)
    ).exclude(train=""):
        text = msg(
            "{authority} was issued on {moment}, and was still live when checked.",
            authority=authority,
            moment=clock.day_and_time(authority.issued_at),
        )
        yield Found(text, [day.entry_of(authority)], authority.train)


TESTS = [
    Test("authority_badly_kept", msg("An authority is not in order"), CHECKLIST, Danger.RECORDS, _badly_kept),
    Test(
        "issued_before_points",
        msg("Issued before points or gates were proved"),
        "GR 5.09-5.12, SR 5.10.3",
        Danger.SAFEGUARD,
        _before_the_points,
    ),
    Test(
        "see_the_paper",
        msg("Handwritten work to check against the paper"),
        "GR 5.07(2)",
        Danger.RECORDS,
        _see_the_paper,
    ),
    Test(
        "shunting", msg("Shunting with no order, or towards a train"), "SR 5.14.9, GR 8.09", Danger.SAFEGUARD, _shunting
    ),
    Test("never_signed_for", msg("An authority was never signed for"), HEURISTIC, Danger.RECORDS, _never_signed_for),
    Test("never_closed", msg("An authority was never closed"), f"{HEURISTIC}: 4 hours", Danger.RECORDS, _never_closed),
]
