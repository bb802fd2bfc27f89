"""Importing a list of staff. Every row is taken, or none is."""

import re
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.db import transaction

from railops import clock, words
from railops.files.table import open_table
from railops.files.text import BadFile
from railops.staff.models import Certificate, Role, Staff
from railops.staff.roster import save_staff

ROW_LIMIT, FAULTS_LISTED = 20_000, 100

_HEADINGS = {
    "user name": {"user", "username", "userid", "login", "employeeno", "employeenumber", "empno", "pfno"},
    "name": {"name", "fullname", "staffname"},
    "role": {"role", "designation", "post"},
    "stations": {"station", "stations", "stationcode", "stationcodes", "posting", "postings", "postedat"},
    "in charge": {"incharge"},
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


@transaction.atomic
def import_staff(path: Path, name: str = "") -> str:
    """Says what changed. An empty cell leaves that detail as it was. Raises BadFile."""
    name, faults, tally = name or str(path), list[str](), Counter[str]()
    seen: dict[str, int] = {}
    with open_table(path, _HEADINGS, ("user name", "name", "role"), name) as table:
        for line, cells in table.rows:
            if not "".join(cells).strip(" \t\x1a\ufeff\u00a0") or cells == table.header:
                continue
            if len(seen) >= ROW_LIMIT:
                raise BadFile(f"{name}: has more than {ROW_LIMIT} people")
            try:
                row = {key: words.tidy(cells[at]) if at < len(cells) else "" for key, at in table.columns.items()}
                username = words.ascii_digits(row["user name"]).lstrip("'").lower()
                if seen.setdefault(username, line) != line:
                    raise ValueError(f"{username} is on line {seen[username]} too")
                before = _details(username)
                save_staff(username, **_changes(row))
                tally["added" if not before else "unchanged" if before == _details(username) else "changed"] += 1
            except ValueError as error:
                faults.append(f"{name}, line {line}: {error}")
            if len(faults) >= FAULTS_LISTED:
                break
    if faults or not tally:
        raise BadFile(faults or f"{name}: has nobody under its headings")
    return f"Staff added: {tally['added']}, changed: {tally['changed']}, unchanged: {tally['unchanged']}."


def _details(username: str) -> set[tuple[Any, ...]]:
    columns = ("name", "role", "in_charge", "postings", *(certificate.column for certificate in Certificate))
    return set(Staff.objects.filter(username=username).values_list(*columns))


def _changes(row: dict[str, str]) -> dict[str, Any]:
    spelt = re.sub(r"[\W_]", "", row["role"]).lower()
    role = next((role.value for role, spellings in _ROLES.items() if spelt in spellings), None)
    if row["role"] and not role:
        raise ValueError(f"the role '{row['role'][:40]}' must be {words.listed(Role.labels, 'or')}")
    changes: dict[str, Any] = {"name": row["name"] or None, "role": role}
    if stations := re.findall(r"[^\s,;/|]+", row.get("stations", "")):
        changes["stations"] = stations
    if answer := row.get("in charge", "").lower():
        if answer not in _ANSWERS:
            raise ValueError(f"in charge must be yes or no, not '{answer[:40]}'")
        changes["in_charge"] = _ANSWERS[answer]
    for certificate in Certificate:
        if typed := row.get(certificate.column):
            with suppress(ValueError):
                changes[certificate.column] = clock.day_of(typed)
                continue
            raise ValueError(f"the date of the {certificate.label}, '{typed[:40]}', must be such as 31-03-2027")
    return changes
