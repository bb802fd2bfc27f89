"""Importing a list of staff. The whole list is checked before any of it is written."""

import re
from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, cast

from railops import clock, words
from railops.database import in_short_turns, may_stop_part_way
from railops.files.table import open_table
from railops.files.text import BadFile, at_line
from railops.messages import in_english, join, msg
from railops.staff.changes import COMMAND_LINE
from railops.staff.models import Certificate, Role
from railops.staff.roster import Details, Revision, Roster, check_an_administrator_remains, is_an_active_administrator

ROW_LIMIT, FAULTS_LISTED = 20_000, 100

_USER_NAME = "user name"  # English only
_HEADINGS = {
    _USER_NAME: {"user", "username", "userid", "login", "employeeno", "employeenumber", "empno", "pfno"},
    "name": {"name", "fullname", "staffname"},
    "role": {"role", "designation", "post"},
    "stations": {"station", "stations", "stationcode", "stationcodes", "posting", "postings", "postedat"},
    "in_charge": {"incharge"},
    "competent_until": {"competentuntil", "competencyuntil", "competency", "competencydue"},
    "refresher_until": {"refresheruntil", "refresher", "refresherdue"},
    "medical_until": {"medicaluntil", "medical", "medicaldue"},
}
_ROLE_SPELLINGS = {
    Role.STATION_MASTER: {
        "stationmaster",
        "sm",
        "asm",
        "dyss",
        "ss",
        "assistantstationmaster",
        "stationsuperintendent",
    },
    Role.INSPECTOR: {"inspector", "ti", "trafficinspector"},
    Role.ADMINISTRATOR: {"administrator", "admin"},
}
_PADDING = " \t\x1a\ufeff\u00a0"
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0", "-"), False)


class _Person(NamedTuple):
    details: Details  # as the list gives them
    revision: Revision


def import_staff(path: Path, name: str = "", *, by: str = COMMAND_LINE) -> str:
    """Returns a sentence that says what changed. An empty cell leaves that detail as it was. Raises BadFile."""
    name = name or str(path)
    people = _read(path, name)
    try:
        check_an_administrator_remains([person.revision for person in people])
    except ValueError as error:
        raise BadFile(join(": ", (name, error))) from error
    to_write = [person for person in people if person.revision.changes_anything]
    # Administrators go first, so that there is one at every moment.
    to_write.sort(key=lambda person: not is_an_active_administrator(person.revision.after))
    with may_stop_part_way(name):
        in_short_turns(to_write, partial(_write, by=by), weight=lambda person: 4 + len(person.revision.posted_after))
    added = sum(not person.revision.before for person in people)
    return msg(
        "Staff added: {added}, changed: {changed}, unchanged: {unchanged}.",
        added=added,
        changed=len(to_write) - added,
        unchanged=len(people) - len(to_write),
    )


def _write(people: Sequence[_Person], by: str) -> None:
    """Each person is read again under the lock, so as not to undo a password that was chosen meanwhile."""
    wanted = {person.revision.after.username: person.details for person in people}
    roster = Roster(wanted, locked=True)
    roster.write([roster.revise(username, **details) for username, details in wanted.items()], by)


def _read(path: Path, name: str) -> list[_Person]:
    roster = Roster()
    people: list[_Person] = []
    faults: list[str] = []
    seen: dict[str, int] = {}  # the line of each user name
    dates = [certificate.column for certificate in Certificate]
    with open_table(path, _HEADINGS, (_USER_NAME, "name", "role"), name, dates=dates) as table:
        for line, cells in table.rows:
            if not "".join(cells).strip(_PADDING) or cells == table.header:
                continue
            if len(seen) >= ROW_LIMIT:
                raise BadFile(msg("{file}: has more than {limit} people", file=name, limit=ROW_LIMIT))
            try:
                row = {key: words.tidy(cells[at]) if at < len(cells) else "" for key, at in table.columns.items()}
                username = words.ascii_digits(row[_USER_NAME]).lstrip("'").lower()
                if seen.setdefault(username, line) != line:
                    raise ValueError(msg("{username} is on line {line} too", username=username, line=seen[username]))
                details = _details(row)
                people.append(_Person(details, roster.revise(username, **details)))
            except ValueError as error:
                faults.append(at_line(name, line, error))
            if len(faults) >= FAULTS_LISTED:
                break
    if faults or not people:
        raise BadFile(faults or msg("{file}: has nobody under its headings", file=name))
    return people


def _details(row: dict[str, str]) -> Details:
    spelt = re.sub(r"[\W_]", "", row["role"]).lower()
    role = next((role.value for role, spellings in _ROLE_SPELLINGS.items() if spelt in spellings), None)
    if row["role"] and not role:
        # They are given in English, since that is how they must be written in the file.
        roles = words.listed(map(in_english, Role.labels), "or")
        raise ValueError(msg("the role '{role}' must be {roles}", role=row["role"][:40], roles=roles))
    changes: dict[str, Any] = {"name": row["name"] or None, "role": role}
    if stations := re.findall(r"[^\s,;/|]+", row.get("stations", "")):
        changes["stations"] = stations
    if answer := row.get("in_charge", "").lower():
        if answer not in _ANSWERS:
            raise ValueError(msg("in charge must be yes or no, not '{answer}'", answer=answer[:40]))
        changes["in_charge"] = _ANSWERS[answer]
    for certificate in Certificate:
        if typed := row.get(certificate.column):
            changes[certificate.column] = _last_day(certificate, typed)
    return cast(Details, changes)


def _last_day(certificate: Certificate, typed: str) -> date:
    try:
        return clock.day_of(typed)
    except ValueError:
        fault = msg("the date of the {certificate}, '{typed}', must be such as 31-03-2027")
        raise ValueError(fault.filled(certificate=certificate.label, typed=typed[:40])) from None
