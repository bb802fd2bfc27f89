"""Importing a list of staff. The whole list is checked before any of it is written."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, cast

from django.db import OperationalError

from railops import clock, words
from railops.database import in_short_turns
from railops.files.table import open_table
from railops.files.text import BadFile
from railops.messages import msg
from railops.staff.changes import COMMAND_LINE
from railops.staff.models import Certificate, Role
from railops.staff.roster import Details, Revision, Roster, administers, check_an_administrator_remains

ROW_LIMIT, FAULTS_LISTED = 20_000, 100

_HEADINGS = {
    msg("user name"): {"user", "username", "userid", "login", "employeeno", "employeenumber", "empno", "pfno"},
    "name": {"name", "fullname", "staffname"},
    "role": {"role", "designation", "post"},
    "stations": {"station", "stations", "stationcode", "stationcodes", "posting", "postings", "postedat"},
    msg("in charge"): {"incharge"},
    "competent_until": {"competentuntil", "competencyuntil", "competency", "competencydue"},
    "refresher_until": {"refresheruntil", "refresher", "refresherdue"},
    "medical_until": {"medicaluntil", "medical", "medicaldue"},
}
_ROLES = {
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
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0", "-"), False)


def import_staff(path: Path, name: str = "", by: str = COMMAND_LINE) -> str:
    """Says what changed. An empty cell leaves that detail as it was. Raises BadFile."""
    name = name or str(path)
    people = _read(path, name)
    revisions = [revision for revision, _ in people]
    try:
        check_an_administrator_remains(revisions)
    except ValueError as error:
        raise BadFile(f"{name}: {error}") from error
    # New administrators go first, so that there is one at every moment.
    waiting = sorted((each for each in people if each[0].alters), key=lambda each: not administers(each[0].after))
    try:
        in_short_turns(waiting, partial(_write, by=by), weight=lambda each: 4 + len(each[0].posted_after))
    except (ValueError, OperationalError) as error:
        raise BadFile(
            msg("{name}: was stopped, and may be partly imported. Import it again. ({error})", name=name, error=error)
        ) from error
    added = sum(not revision.before for revision in revisions)
    return msg(
        "Staff added: {added}, changed: {count}, unchanged: {count_2}.",
        added=added,
        count=len(waiting) - added,
        count_2=len(people) - len(waiting),
    )


def _write(people: Sequence[tuple[Revision, Details]], by: str) -> None:
    """Each is read again, so as not to undo a password that was chosen meanwhile."""
    wanted = {revision.after.username: details for revision, details in people}
    roster = Roster(wanted, locked=True)
    roster.write([roster.revise(username, **details) for username, details in wanted.items()], by)


def _read(path: Path, name: str) -> list[tuple[Revision, Details]]:
    roster, people, faults = Roster(), [], list[str]()
    seen: dict[str, int] = {}
    dates = [certificate.column for certificate in Certificate]
    with open_table(path, _HEADINGS, (msg("user name"), "name", "role"), name, dates=dates) as table:
        for line, cells in table.rows:
            if not "".join(cells).strip(" \t\x1a\ufeff\u00a0") or cells == table.header:
                continue
            if len(seen) >= ROW_LIMIT:
                raise BadFile(msg("{name}: has more than {row_limit} people", name=name, row_limit=ROW_LIMIT))
            try:
                row = {key: words.tidy(cells[at]) if at < len(cells) else "" for key, at in table.columns.items()}
                username = words.ascii_digits(row[msg("user name")]).lstrip("'").lower()
                if seen.setdefault(username, line) != line:
                    raise ValueError(msg("{username} is on line {seen} too", username=username, seen=seen[username]))
                details = _details(row)
                people.append((roster.revise(username, **details), details))
            except ValueError as error:
                faults.append(msg("{name}, line {line}: {error}", name=name, line=line, error=error))
            if len(faults) >= FAULTS_LISTED:
                break
    if faults or not people:
        raise BadFile(faults or msg("{name}: has nobody under its headings", name=name))
    return people


def _details(row: dict[str, str]) -> Details:
    spelt = re.sub(r"[\W_]", "", row["role"]).lower()
    role = next((role.value for role, spellings in _ROLES.items() if spelt in spellings), None)
    if row["role"] and not role:
        raise ValueError(
            msg("the role '{role}' must be {labels}", role=row["role"][:40], labels=words.listed(Role.labels, "or"))
        )
    changes: dict[str, Any] = {"name": row["name"] or None, "role": role}
    if stations := re.findall(r"[^\s,;/|]+", row.get("stations", "")):
        changes["stations"] = stations
    if answer := row.get(msg("in charge"), "").lower():
        if answer not in _ANSWERS:
            raise ValueError(msg("in charge must be yes or no, not '{answer}'", answer=answer[:40]))
        changes["in_charge"] = _ANSWERS[answer]
    for certificate in Certificate:
        if typed := row.get(certificate.column):
            with suppress(ValueError):
                changes[certificate.column] = clock.day_of(typed)
                continue
            raise ValueError(
                msg(
                    "the date of the {certificate}, '{typed}', must be such as 31-03-2027",
                    certificate=certificate.label,
                    typed=typed[:40],
                )
            )
    return cast(Details, changes)
