"""Conditions inside the station: lines, points, gates and confirmations."""

from collections.abc import Collection, Iterator

from railops import clock, words
from railops.interlocking import hazards
from railops.interlocking.layout import Gate, Point, Route, Setting
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import PointRecord, first
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.vocabulary import Item, Securing


def train_on_line(case: Case, rule: str) -> Iterator[Check]:
    line, train = case.route.line, case.train
    label, places = msg("The train stands on {line}", line=line), case.state.places(line.station, train)
    if place := first(place for place in places if place.line == line):
        evidence = Evidence(
            kind="line", subject=line.code, label=msg('Line {line}', line=line.code), detail=msg('Train {train} stands on it', train=train),
            at=place.at, entry=place.entry_seq,
        )  # fmt: skip
        yield Check(label, rule, evidence=evidence)
        return
    where = msg("on {line}, not {line_2}", line=places[0].line, line_2=line) if places else msg("on no line here")
    reason = Reason(Code.TRAIN_NOT_ON_LINE, msg("Train {train} is recorded {where}", train=train, where=where), rule)
    yield Check(label, rule, [reason], Remedy("place_train", {"train": train, "line": line.code}))


def has_route(case: Case, rule: str, line: str) -> Iterator[Check]:
    message = msg("The layout has no route from line {line} towards {side}", line=line, side=case.side.name)
    yield Check(message, rule, [Reason(Code.NO_ROUTE, message, rule)])


def line_unobstructed(case: Case, rule: str) -> Iterator[Check]:
    """The line of the checklist under which the hazards of the reception line are shown."""
    line = case.route.line
    found = hazards.on_line(case.state, line)
    detail = msg("Obstructed by {found}", found=words.listed(found)) if found else msg("No train or block on record")
    evidence = Evidence(kind="line", subject=line.code, label=msg("Line {line}", line=line.code), detail=detail)
    label = msg("Line {line} is clear, or the paper warns that it is obstructed", line=line.code)
    yield Check(label, rule, evidence=evidence, asks_for="obstructed", topic=line)


def points(
    case: Case,
    rule: str,
    facing: str = Securing.NONE,
    trailing: str = Securing.NONE,
    only: Collection[str] | None = None,
) -> Iterator[Check]:
    """Once a shunting order is issued, its own train may reset the points of its further routes."""
    further = case.permission.routes[1:] if case.permission.since else ()
    free = dict.fromkeys(point for route in further for point in route.positions())
    for setting in case.route.settings:
        if setting.point not in free and (only is None or setting.point.code in only):
            yield lies(case, rule, setting, Securing(facing if setting.facing else trailing))
    yield from (_left_alone(case, rule, point) for point in free)


def lies(case: Case, rule: str, setting: Setting, need: Securing) -> Check:
    point, position = setting.point, setting.position
    label = msg(
        "Point {point} ({value}) is {position}",
        point=point.code,
        value="facing" if setting.facing else "trailing",
        position=position,
    )
    label += "" if need == Securing.NONE else f", {need.label}"
    record = case.state.point_record(point, case.train)
    if record and not case.why_not(record):
        faults = _faults(record, position, need)
    else:
        faults = {
            Code.POINT_NOT_SET: msg(
                "Point {point} is not on record as set {position}: {why_not}",
                point=point.code,
                position=position,
                why_not=case.why_not(record),
            )
        }
    if record and not faults:
        evidence = Evidence(
            kind="point", subject=point.code, label=msg('Point {point}', point=point.code),
            detail=f"{position.title()}, {Securing(record.secured).label}",
            by=record.by, at=record.at, entry=record.entry_seq,
        )  # fmt: skip
        return Check(label, rule, evidence=evidence, topic=point, stricter=True)
    reasons = [Reason(code, message, rule, point.code) for code, message in faults.items()]
    remedy = point_remedy(case, point, position, need)
    return Check(label, rule, reasons, remedy, topic=point, stricter=True, unrecorded=record is None)


def _faults(record: PointRecord, position: str, need: Securing) -> dict[Code, str]:
    code = record.point.code
    if record.position != position:
        return {
            Code.POINT_NOT_SET: msg(
                "Point {code} is recorded {position}, and must be {position_2}",
                code=code,
                position=record.position,
                position_2=position,
            )
        }
    if Securing.values.index(record.secured) >= Securing.values.index(need):
        return {}
    too_weak = {Code.POINT_NOT_SECURED: msg("Point {code} is set but not {need}", code=code, need=need.value)}
    if not record.weakened_at:
        return too_weak
    when = clock.hhmm(record.weakened_at)
    return {
        Code.POINT_NOT_SET: msg("The record of point {code} was voided by a weaker one at {when}", code=code, when=when)
    } | too_weak


def point_remedy(case: Case, point: Point, position: str, need: Securing = Securing.NONE) -> Remedy:
    fixed = {"train": case.train, "point": point.code}
    return Remedy("record_point", fixed, {"position": position, "secured": need.value})


def _left_alone(case: Case, rule: str, point: Point) -> Check:
    since_issue = (each for each in case.state.points if each.point == point and each.entry_seq > case.paper.entry_seq)
    latest = max(since_issue, key=lambda record: record.entry_seq, default=None)
    own = case.state.point_record(point, case.train)
    agrees = own and not own.ended_at and not own.weakened_at
    reasons = []
    if latest and latest.train != case.train and not agrees:
        message = msg(
            "Point {point} was worked for train {train} at {time}",
            point=point.code,
            train=latest.train,
            time=clock.hhmm(latest.at),
        )
        reasons.append(Reason(Code.POINT_NOT_SET, message, rule, point.code))
    return Check(msg("Point {point} is worked for this train alone", point=point.code), rule, reasons)


def gates(case: Case, rule: str, interlocked_too: bool = True) -> Iterator[Check]:
    """Each gate that is claimed. Signals that are OFF prove an interlocked one."""
    for claim in case.permission.claims:
        if isinstance(claim.piece, Gate) and (interlocked_too or not claim.piece.interlocked):
            yield gate_shut(case, rule, claim.piece)


def gate_shut(case: Case, rule: str, gate: Gate) -> Check:
    """A gate that is still held for the train has not opened, however long ago it was shut."""
    state, train, label = case.state, case.train, msg("Gate {gate} is shut, under an exchange of PNs", gate=gate.code)
    held = any(passage.train == train and gate in passage.held_gates for passage in state.passages)
    closure = state.closure(gate, train)
    why = state.why_not(closure, gate.station, age_counts=not (held or case.permission.since))
    if closure and not why:
        evidence = Evidence(
            kind="gate", subject=gate.code, label=msg('Gate {gate}', gate=gate.code),
            detail=msg('Shut. PN given {pn_given} at {time}; PN received {pn_received}', pn_given=words.figures_and_words(closure.pn_given), time=clock.hhmm(closure.advised_at), pn_received=words.figures_and_words(closure.pn_received)),
            by=closure.gateman, at=closure.at, entry=closure.entry_seq,
            pn_given=closure.pn_given, pn_received=closure.pn_received,
        )  # fmt: skip
        return Check(label, rule, evidence=evidence, topic=gate)
    if crew_sees_to_gate(case, gate):
        return Check(msg("Gate {gate} is on the train's caution order", gate=gate.code), rule, topic=gate)
    if any(each.gate == gate for each in state.restrictions):
        sender = _sender(case, gate)
        wanted = (
            msg("acknowledge that under PN")
            if state.stations[sender].on_paper
            else msg("give train {train} a caution order", train=train)
        )
        message = msg(
            "Gate {gate} does not answer: {sender} must first {wanted}", gate=gate.code, sender=sender, wanted=wanted
        )
        return Check(label, rule, [Reason(Code.GATE_PN_MISSING, message, rule, gate.code)], topic=gate)
    worked_from = msg(", which reports to {station},", station=gate.station) if gate.in_section else ""
    reason = Reason(
        Code.GATE_PN_MISSING,
        msg("Gate {gate}{worked_from} is not shut under PN: {why}", gate=gate.code, worked_from=worked_from, why=why),
        rule,
        gate.code,
    )
    return Check(label, rule, [reason], gate_remedy(case, gate), topic=gate, unrecorded=closure is None)


def _sender(case: Case, gate: Gate) -> str:
    holding = (each for each in case.state.passages if each.train == case.train and gate in each.held_gates)
    return next((passage.sender for passage in holding), case.permission.station)


def crew_sees_to_gate(case: Case, gate: Gate) -> bool:
    """A gate that does not answer gives no PN, and a caution order stands in."""
    silence = first(each for each in case.state.restrictions if each.gate == gate)
    return silence is not None and case.state.crew_told_of(silence, case.train, _sender(case, gate))


def gate_remedy(case: Case, gate: Gate) -> Remedy:
    unadvised = case.state.why_not(case.state.advice(gate, case.train), gate.station)
    return Remedy("advise_gate" if unadvised else "gate_closed", {"train": case.train, "gate": gate.code})


def confirmed(case: Case, rule: str, item: str, label: str = "", route: Route | None = None) -> Iterator[Check]:
    route, label = route or case.route, label or str(Item(item).label)
    record = case.state.confirmation(route, case.train, item)
    if record and not case.why_not(record):
        evidence = Evidence(
            kind="confirmation", subject=str(item), label=msg('Confirmed'), detail=label,
            by=record.by, at=record.at, entry=record.entry_seq,
        )  # fmt: skip
        yield Check(label, rule, evidence=evidence, topic=(route, item), stricter=True)
        return
    message = msg(
        "Not confirmed that {label}{label_2}: {why_not}",
        label=label[0].lower(),
        label_2=label[1:],
        why_not=case.why_not(record),
    )
    reasons, remedy = [Reason(Code.NOT_CONFIRMED, message, rule, str(item))], confirm_remedy(case, item)
    yield Check(label, rule, reasons, remedy, topic=(route, item), stricter=True, unrecorded=record is None)


def confirm_remedy(case: Case, item: str) -> Remedy:
    return Remedy("confirm", {"train": case.train, "route": case.route.code, "item": str(item)})


def shunt_signal(case: Case, rule: str) -> Iterator[Check]:
    """Offered where the route has one. An authority issued on it needs it OFF to the end."""
    label = msg("Shunt signal {shunt_signal} is OFF", shunt_signal=case.route.shunt_signal)
    if case.permission.held("by_shunt_signal"):
        yield from confirmed(case, rule, Item.SHUNT_SIGNAL_OFF, label)
    elif case.permission.held("has_shunt_signal"):
        remedy = confirm_remedy(case, Item.SHUNT_SIGNAL_OFF)
        yield Check(msg("{label}, so that the points need no clamps", label=label), rule, remedy=remedy, offer=True)
