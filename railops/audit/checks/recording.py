"""Turning what the checks found into findings: one for each event, and no fault twice."""

from dataclasses import dataclass

from django.db import transaction

from railops import citations, clock
from railops.audit.checks.day import Day, Found, Test, event_of, key_of, places_of
from railops.audit.checks.flagged import FLAGGED
from railops.audit.happenings import Happening
from railops.findings.models import Danger, Finding, Stage
from railops.messages import msg
from railops.register import chain

_AT_A_TIME = 25  # the desks wait while they are written


@dataclass(frozen=True)
class _Fault:
    test: Test
    found: Found
    key: str
    rule: str
    places: list[list[str | int]]
    events: list[str]

    @property
    def name(self) -> str:
        return f"{self.test.name} {self.key}"

    @property
    def happening(self) -> Happening:
        return self.found.happening or Happening(self.test.danger, self.test.title)


def record(day: Day, results: list[tuple[Test, Found]]) -> int:
    """Gives the number of new findings. Only the writing is done in a transaction."""
    faults = [_fault(day, test, found) for test, found in results]
    new = 0
    for start in range(0, len(faults), _AT_A_TIME):
        batch = faults[start : start + _AT_A_TIME]
        if _unrecorded(batch, _findings_near(day, batch)):
            with transaction.atomic():
                chain.lock([day.station])  # against a second check, and an inspector who moves a finding on
                findings = _findings_near(day, batch)
                new += sum(_write(day, fault, findings) for fault in _unrecorded(batch, findings))
    return new


def _fault(day: Day, test: Test, found: Found) -> _Fault:
    part = day.yard.manual_part(found.entries[-1].neighbour if found.entries else "")
    events = [*found.events] or [event_of(e) for e in found.entries[-1:] if e.station_id == day.station.pk]
    return _Fault(
        test,
        found,
        found.key or key_of(found.entries),
        citations.in_part(part, found.rule or test.rule),
        places_of(found.entries),
        events if test.danger >= Danger.SAFEGUARD else [],  # a fault of book-keeping stands alone
    )


def _findings_near(day: Day, faults: list[_Fault]) -> list[Finding]:
    """Those that are one of these faults, or may have gathered one."""
    own, margin = day.station.findings, 2 * clock.A_DAY
    same = own.filter(check_name__in={f.test.name for f in faults}, key__in={f.key for f in faults})
    near = own.filter(at__range=(day.after - margin, day.until + margin), danger__gte=Danger.SAFEGUARD)
    return sorted({*same, *near}, key=lambda finding: finding.pk)


def _unrecorded(faults: list[_Fault], findings: list[Finding]) -> list[_Fault]:
    known = {name for each in findings for name in (f"{each.check_name} {each.key}", *each.parts)}
    return list({fault.name: fault for fault in faults if fault.name not in known}.values())


def _write(day: Day, fault: _Fault, findings: list[Finding]) -> bool:
    """True if it made a new finding."""
    finding = next((each for each in findings if _belongs(fault, each)), None)
    if new := finding is None:
        at = fault.found.at or fault.found.entries[-1].at
        finding = Finding(station=day.station, check_name=FLAGGED.name, key=fault.key, danger=0, at=at, entries=[])
        findings.append(finding)
    assert finding
    if finding.check_name == FLAGGED.name and fault.test != FLAGGED:
        finding.check_name, finding.key = fault.test.name, fault.key
    if fault.happening.danger > finding.danger:
        finding.danger, finding.title = fault.happening
    finding.serious = finding.danger > Danger.RECORDS
    finding.train = finding.train or fault.found.train
    finding.text = _joined(finding.text, fault.found.text)
    finding.rule = ", ".join(dict.fromkeys(filter(None, f"{finding.rule}, {fault.rule}".split(", "))))[:200]
    finding.entries += [place for place in fault.places if place not in finding.entries]
    finding.events += [event for event in fault.events if event not in finding.events]
    finding.parts.append(fault.name)
    finding.save()
    return new


def _joined(said: str, more: str) -> str:
    """Each alarm about one permission begins with the same warning, and once is enough."""
    warning, stop, cause = more.partition(msg(" Stop the train. "))
    more = cause if stop and warning in said else more
    return said if more in said else f"{said} {more}".strip()


def _belongs(fault: _Fault, finding: Finding) -> bool:
    """One that an inspector has taken up stays as it was read. Each check keeps its own, so that its filter works."""
    checks = {fault.test.name, finding.check_name} - {FLAGGED.name}
    return finding.stage == Stage.NEW and len(checks) < 2 and bool({*fault.events} & {*finding.events})
