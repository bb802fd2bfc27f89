"""Adding and changing staff."""

import re
from collections.abc import Iterable
from datetime import date

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction

from railops import words
from railops.layout.models import Station
from railops.staff.models import Role, Staff


@transaction.atomic
def save_staff(
    username: str,
    *,
    new: bool = False,
    name: str | None = None,
    role: str | None = None,
    stations: Iterable[str] | None = None,
    password: str | None = None,
    active: bool | None = None,
    in_charge: bool | None = None,
    competent_until: date | None = None,
    refresher_until: date | None = None,
    medical_until: date | None = None,
) -> Staff:
    """Add a member of staff, or change what is given of an existing one. Raises ValueError."""
    username = username.strip().lower()
    if not re.fullmatch(r"[a-z0-9][a-z0-9._@-]{0,59}", username):
        raise ValueError(f"'{username}' is not a user name: use up to 60 letters, digits and . _ @ -")
    staff = Staff.objects.filter(username=username).first() or Staff(username=username)
    if new and staff.pk:
        raise ValueError(f"There is already a user {username}")
    was_administrator = staff.role == Role.ADMINISTRATOR and staff.is_active
    staff.name = words.tidy(name) if name is not None else staff.name
    staff.role = role or staff.role
    if not 0 < len(staff.name) <= 200:
        raise ValueError(f"{username} needs a name, of at most 200 characters")
    if staff.role not in Role.values:
        raise ValueError(f"{username} needs a role: {words.listed(Role.values, 'or')}")
    staff.competent_until = competent_until or staff.competent_until
    staff.refresher_until = refresher_until or staff.refresher_until
    staff.medical_until = medical_until or staff.medical_until
    if in_charge is not None:
        staff.in_charge = in_charge
    if active is not None:
        staff.is_active = active
    if password is not None:
        try:
            validate_password(password)
        except ValidationError as error:
            raise ValueError(" ".join(error.messages)) from error
        staff.set_password(password)
    elif staff.pk is None:
        staff.set_unusable_password()
    staff.save()
    if not staff.is_active:
        staff.tokens.all().delete()
    if was_administrator and not Staff.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
        raise ValueError(f"{username} is the only administrator: make another first")
    if stations is not None:
        staff.postings.set([_posting(code) for code in stations])
    return staff


def _posting(code: str) -> Station:
    station = Station.objects.filter(code=words.key(code)).first()
    if station is None:
        raise ValueError(f"The layout has no station {code}")
    if station.on_paper:
        raise ValueError(f"{station} works on paper, so nobody can be posted there")
    return station
