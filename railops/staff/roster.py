"""Adding and changing staff. A `Roster` tries changes in memory, so that only its writing holds the database."""

import re
from collections.abc import Collection, Iterable
from copy import copy
from dataclasses import dataclass
from datetime import date
from typing import TypedDict, Unpack

from django.contrib.auth.hashers import make_password
from django.db import transaction

from railops import words
from railops.layout.models import Station
from railops.messages import msg
from railops.staff import changes
from railops.staff.models import ApiToken, Certificate, Role, Staff
from railops.staff.password_rules import check_password_rules

_Posting = Staff.postings.through
_COLUMNS = ("name", "role", "in_charge", "is_active", "password", *(each.column for each in Certificate))


class Details(TypedDict, total=False):
    """What is left out, or None, stays as it was."""

    name: str | None
    role: str | None
    stations: Iterable[str] | None
    active: bool | None
    in_charge: bool | None
    competent_until: date | None
    refresher_until: date | None
    medical_until: date | None


@dataclass(frozen=True, kw_only=True)
class Revision:
    """One person's record and postings, before and after a change that may not have been written yet."""

    before: Staff | None
    after: Staff
    posted_before: list[str]
    posted_after: list[str]

    @property
    def changes_anything(self) -> bool:
        same = self.before and all(getattr(self.before, name) == getattr(self.after, name) for name in _COLUMNS)
        return not same or self.posted_before != self.posted_after


class Roster:
    """The people who have these user names, or else everyone, as they are on record."""

    def __init__(self, usernames: Collection[str] | None = None, *, locked: bool = False) -> None:
        people = Staff.objects.all() if usernames is None else Staff.objects.filter(username__in=usernames)
        self._people = {each.username: each for each in (people.select_for_update(no_key=True) if locked else people)}
        self._stations = {station.code: station for station in Station.objects.only("code", "on_paper")}
        self._posted: dict[str, list[str]] = {}
        for username, code in _Posting.objects.filter(staff__in=people).values_list("staff__username", "station__code"):
            self._posted.setdefault(username, []).append(code)

    def revise(self, username: str, **details: Unpack[Details]) -> Revision:
        """Work out the change, and write nothing. Raises ValueError."""
        if not re.fullmatch(r"[a-z0-9][a-z0-9._@-]{0,59}", username):
            raise ValueError(
                msg("'{username}' is not a user name: use up to 60 letters, digits and . _ @ -", username=username[:80])
            )
        before = self._people.get(username)
        staff = copy(before) if before else Staff(username=username, password="!")  # which no password matches
        name, active, in_charge = details.get("name"), details.get("active"), details.get("in_charge")
        staff.name = staff.name if name is None else words.tidy(name)
        staff.role = details.get("role") or staff.role
        staff.is_active = staff.is_active if active is None else active
        staff.in_charge = staff.in_charge if in_charge is None else in_charge
        for certificate in Certificate:
            setattr(staff, certificate.column, details.get(certificate.column) or staff.valid_until(certificate))
        if not 0 < len(staff.name) <= 200:
            raise ValueError(msg("{username} needs a name, of at most 200 characters", username=username))
        if staff.role not in Role.values:
            raise ValueError(
                msg("{username} needs a role: {roles}", username=username, roles=words.listed(Role.values, "or"))
            )
        posted, wanted = sorted(self._posted.get(username, [])), details.get("stations")
        posted_after = posted if wanted is None else sorted({*map(self._checked_station, wanted)})
        return Revision(before=before, after=staff, posted_before=posted, posted_after=posted_after)

    def _checked_station(self, code: str) -> str:
        station = self._stations.get(words.key(code))
        if station is None:
            raise ValueError(msg("The layout has no station {code}", code=code))
        if station.on_paper:
            raise ValueError(msg("{station} works on paper, so nobody can be posted there", station=station))
        return station.code

    def write(self, revisions: Collection[Revision], by: str) -> None:
        """Store the changes and log them. Call it inside a transaction. Raises ValueError."""
        altered = [each for each in revisions if each.changes_anything]
        check_an_administrator_remains(altered)
        Staff.objects.bulk_create([each.after for each in altered if not each.before])
        Staff.objects.bulk_create(  # much quicker than bulk_update
            [each.after for each in altered if each.before],
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=_COLUMNS,
        )
        moved = [each for each in altered if each.posted_before != each.posted_after]
        _Posting.objects.filter(staff__in=[each.after.pk for each in moved]).delete()
        _Posting.objects.bulk_create(
            _Posting(staff_id=each.after.pk, station_id=self._stations[code].pk)
            for each in moved
            for code in each.posted_after
        )
        ApiToken.objects.filter(staff__in=[each.after.pk for each in revisions if not each.after.is_active]).delete()
        changes.log_all(by, ((each.after, change) for each in altered for change in _changes_of(each)))


def is_an_active_administrator(staff: Staff | None) -> bool:
    return bool(staff and staff.is_active and staff.role == Role.ADMINISTRATOR)


def check_an_administrator_remains(revisions: Collection[Revision]) -> None:
    """Raises ValueError if these revisions would remove the last one."""
    leaving = [each.after.username for each in revisions if is_an_active_administrator(each.before)]
    if leaving and not any(is_an_active_administrator(each.after) for each in revisions):
        others = Staff.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exclude(username__in=leaving)
        if not others.exists():
            raise ValueError(msg("{username} is the only administrator: make another first", username=leaving[-1]))


def _changes_of(revision: Revision) -> Iterable[changes.Change]:
    return changes.between(
        revision.before, revision.after, posted_before=revision.posted_before, posted_after=revision.posted_after
    )


def save_staff(
    username: str,
    *,
    by: str = changes.COMMAND_LINE,
    new: bool = False,
    password: str | None = None,
    **details: Unpack[Details],
) -> Staff:
    """Add a member of staff, or change what is given of an existing one. Raises ValueError."""
    username = username.strip().lower()
    hashed = None if password is None else _hashed(password)  # hashing is slow, so it is done before the lock
    with transaction.atomic():
        roster = Roster([username], locked=True)
        revision = roster.revise(username, **details)
        if new and revision.before:
            raise ValueError(msg("There is already a user {username}", username=username))
        revision.after.password = hashed or revision.after.password
        roster.write([revision], by)
    return revision.after


def _hashed(password: str) -> str:
    check_password_rules(password)
    return make_password(password)
