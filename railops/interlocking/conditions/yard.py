"""Conditions inside the station: lines, routes and confirmations."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import hazards
from railops.interlocking.conditions.wording import from_a_form
from railops.interlocking.layout import Route
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import first
from railops.messages import msg, uncapitalised
from railops.reasons import Code, Reason
from railops.vocabulary import Item


def train_on_line(case: Case, rule: str) -> Iterator[Check]:
    line, train = case.route.line, case.train
    label, places = msg("The train stands on {line}", line=line), case.state.places(line.station, train)
    if place := first(place for place in places if place.line == line):
        evidence = Evidence(
            kind="line",
            subject=line.code,
            label=msg("Line {line}", line=line.code),
            detail=msg("Train {train} stands on it", train=train),
            at=place.at,
            entry=place.entry_seq,
        )
        yield Check(label, rule, evidence=evidence)
        return
    if places:
        message = msg(
            "Train {train} is recorded on {recorded}, not {line}", train=train, recorded=places[0].line, line=line
        )
    else:
        message = msg("Train {train} is recorded on no line here", train=train)
    reason = Reason(Code.TRAIN_NOT_ON_LINE, message, rule)
    yield Check(label, rule, [reason], remedy=Remedy("place_train", {"train": train, "line": line.code}))


def has_route(case: Case, rule: str, line: str) -> Iterator[Check]:
    """This is never met. A token needs it only when the layout has no route for the train."""
    message = msg("The layout has no route from line {line} towards {side}", line=line, side=case.side.name)
    yield Check(message, rule, [Reason(Code.NO_ROUTE, message, rule)])


def line_unobstructed(case: Case, rule: str) -> Iterator[Check]:
    """It has no reasons of its own. Each hazard on the reception line adds its reason here, by sharing the topic."""
    line = case.route.line
    found = hazards.obstructions_on(case.state, line)
    detail = (
        msg("Obstructed by {obstructions}", obstructions=words.listed(found))
        if found
        else msg("No train or block on record")
    )
    evidence = Evidence(kind="line", subject=line.code, label=msg("Line {line}", line=line.code), detail=detail)
    label = msg("Line {line} is clear, or the paper warns that it is obstructed", line=line.code)
    yield Check(label, rule, evidence=evidence, asks_for="obstructed", topic=line)


def confirmed(case: Case, rule: str, item: str, label: str = "", route: Route | None = None) -> Iterator[Check]:
    """A form may give the item a `label` of its own."""
    return _confirmed(case, rule, item, label=from_a_form(label) or Item(item).label, route=route or case.route)


def _confirmed(case: Case, rule: str, item: str, *, label: str, route: Route) -> Iterator[Check]:
    record = case.state.confirmation(route, case.train, item)
    if record and case.counts(record):
        evidence = Evidence(
            kind="confirmation",
            subject=str(item),
            label=msg("Confirmed"),
            detail=label,
            by=record.by,
            at=record.at,
            entry=record.entry_seq,
        )
        yield Check(label, rule, evidence=evidence, topic=(route, item), stricter=True)
        return
    message = msg("Not confirmed that {item}: {why}", item=uncapitalised(label), why=case.why_not_counted(record))
    reasons = [Reason(Code.NOT_CONFIRMED, message, rule, subject=str(item))]
    remedy = _confirm_remedy(case, item)
    yield Check(label, rule, reasons, remedy=remedy, topic=(route, item), stricter=True, unrecorded=record is None)


def _confirm_remedy(case: Case, item: str) -> Remedy:
    return Remedy("confirm", {"train": case.train, "route": case.route.code, "item": str(item)})


def shunt_signal(case: Case, rule: str) -> Iterator[Check]:
    """A paper that is issued on the shunt signal needs it OFF to the end. Otherwise the signal is only offered."""
    signal, item = case.route.shunt_signal, Item.SHUNT_SIGNAL_OFF
    if case.permission.issued_when("by_shunt_signal"):
        label = msg("Shunt signal {signal} is OFF", signal=signal)
        yield from _confirmed(case, rule, item, label=label, route=case.route)
    elif case.permission.issued_when("has_shunt_signal"):
        label = msg("Shunt signal {signal} is OFF, so that the points need no clamps", signal=signal)
        yield Check(label, rule, remedy=_confirm_remedy(case, item), offer=True)
