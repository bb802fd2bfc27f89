"""Turning what the checks found into findings: one for each event, and no fault twice."""

from dataclasses import dataclass

from django.db import transaction

from railops import citations, clock
from railops.audit.checks.day import CHECKLIST, Check, Day, Fault, key_of, places_of
from railops.audit.checks.flagged import FLAGGED
from railops.audit.events import entry_event
from railops.audit.ratings import Rating
from railops.findings.models import Danger, Finding, Stage
from railops.messages import join
from railops.reasons import OURS
from railops.register import chain

_AT_A_TIME = 25  # faults written in one transaction, during which the station's desk waits
_BETWEEN_RULES = ", "


@dataclass(frozen=True, kw_only=True)
class _Result:
    """A fault with its check, and with its defaults filled in."""

    check: Check
    fault: Fault
    key: str
    rules: list[str]
    events: list[str]

    @property
    def name(self) -> str:
        """As `Finding.parts` stores it."""
        return f"{self.check.name} {self.key}"

    @property
    def rating(self) -> Rating:
        return self.fault.rating or Rating(self.check.danger, self.check.title)


def record(day: Day, faults: list[tuple[Check, Fault]]) -> int:
    """Gives the number of new findings. Only the writing is done in a transaction."""
    results = [_result(day, check, fault) for check, fault in faults]
    new = 0
    for start in range(0, len(results), _AT_A_TIME):
        batch = results[start : start + _AT_A_TIME]
        if _unrecorded(batch, _findings_near(day, batch)):
            with transaction.atomic():
                chain.lock([day.station])  # against a second check, and an inspector who moves a finding on
                findings = _findings_near(day, batch)
                new += sum(_write(day, result, findings) for result in _unrecorded(batch, findings))
    return new


def _result(day: Day, check: Check, fault: Fault) -> _Result:
    last = fault.entries[-1] if fault.entries else None
    events = list(fault.events)
    if not events and last and last.station_id == day.station.pk:
        events = [entry_event(last)]
    return _Result(
        check=check,
        fault=fault,
        key=fault.key or key_of(fault.entries),
        rules=_cited_in(day.yard.manual_part(last.neighbour if last else ""), [*fault.rules] or [check.rule]),
        events=events if check.danger >= Danger.SAFEGUARD else [],  # a fault of book-keeping stands alone
    )


def _cited_in(manual_part: str, rules: list[str]) -> list[str]:
    """One citation to an item, in that part of the Block Working Manual. Those that are words stay messages."""
    as_message = {rule: rule for rule in (*rules, OURS, CHECKLIST)}
    cited = citations.in_part(manual_part, _BETWEEN_RULES.join(rules))
    return [as_message.get(citation, citation) for citation in cited.split(_BETWEEN_RULES) if citation]


def _findings_near(day: Day, results: list[_Result]) -> list[Finding]:
    """Those that are one of these faults, or may have gathered one."""
    own, margin = day.station.findings, 2 * clock.A_DAY
    same = own.filter(check_name__in={each.check.name for each in results}, key__in={each.key for each in results})
    near = own.filter(at__range=(day.after - margin, day.until + margin), danger__gte=Danger.SAFEGUARD)
    return sorted({*same, *near}, key=lambda finding: finding.pk)


def _unrecorded(results: list[_Result], findings: list[Finding]) -> list[_Result]:
    known = {name for each in findings for name in (f"{each.check_name} {each.key}", *each.parts)}
    return list({result.name: result for result in results if result.name not in known}.values())


def _write(day: Day, result: _Result, findings: list[Finding]) -> bool:
    """Add it to the finding of its event, or else start a finding. True if it started one."""
    if finding := next((each for each in findings if _may_join(result, each)), None):
        _add(result, finding)
        return False
    at = result.fault.at or result.fault.entries[-1].at
    finding = Finding(station=day.station, check_name=FLAGGED.name, key=result.key, danger=0, at=at, entries=[])
    findings.append(finding)
    _add(result, finding)
    return True


def _may_join(result: _Result, finding: Finding) -> bool:
    """A finding grows only until an inspector takes it up.

    It gathers flagged entries and the faults of one other check, so that filtering by check still finds it.
    """
    checks = {result.check.name, finding.check_name} - {FLAGGED.name}
    return finding.stage == Stage.NEW and len(checks) < 2 and bool({*result.events} & {*finding.events})


def _add(result: _Result, finding: Finding) -> None:
    fault = result.fault
    if finding.check_name == FLAGGED.name and result.check != FLAGGED:
        finding.check_name, finding.key = result.check.name, result.key
    if result.rating.danger > finding.danger:
        finding.danger, finding.title = result.rating
    finding.serious = finding.danger > Danger.RECORDS
    finding.train = finding.train or fault.train
    finding.text = _without_repeating(finding.text, fault)
    cited = finding.rule.split(_BETWEEN_RULES)
    new_rules = [rule for rule in dict.fromkeys(result.rules) if rule not in cited]
    finding.rule = join(_BETWEEN_RULES, filter(None, [finding.rule, *new_rules]))
    finding.entries += [place for place in places_of(fault.entries) if place not in finding.entries]
    finding.events += [event for event in result.events if event not in finding.events]
    finding.parts.append(result.name)
    finding.save()


def _without_repeating(text: str, fault: Fault) -> str:
    """The text with the fault's added. Each alarm about one permission has the same warning, and once is enough."""
    more = fault.text if fault.warning in text else join(" ", (fault.warning, fault.text))
    return text if more in text else join(" ", filter(None, (text, more)))
