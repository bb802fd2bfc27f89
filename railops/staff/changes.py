"""The log of changes to staff. Whoever can set a password or a role can act in another's name, so each is on record."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from railops import clock
from railops.messages import msg
from railops.staff.models import Certificate, ChangeKind, Role, Staff, StaffChange

# Who made a change, where that is no user. The English is stored. No user name has a space, so none can match these.
COMMAND_LINE, BY_A_LINK, FIRST_SET_UP = msg("the command line"), msg("the holder of a link"), msg("the first set-up")
BETWEEN_CODES = ", "  # in a logged list of postings


def author_in_words(by: str) -> str:
    """A stored `StaffChange.by`, made translatable if it is not a user name."""
    return next((author for author in (COMMAND_LINE, BY_A_LINK, FIRST_SET_UP) if author == by), by)


class Change(NamedTuple):
    what: ChangeKind
    was: str = ""
    now: str = ""


def log(by: str, staff: Staff, what: ChangeKind) -> None:
    log_all(by, [(staff, Change(what))])


def log_all(by: str, made: Iterable[tuple[Staff, Change]]) -> None:
    at = clock.now()
    StaffChange.objects.bulk_create(
        StaffChange(at=at, by=by, staff_id=staff.pk, **change._asdict()) for staff, change in made
    )


def between(
    before: Staff | None, after: Staff, *, posted_before: list[str], posted_after: list[str]
) -> Iterator[Change]:
    """What to log when a person's record goes from `before` to `after`. `before` is None for a new person."""
    if before is None:
        yield Change(ChangeKind.ADDED, now=Role(after.role).label)
    else:
        was, now = _in_words(before), _in_words(after)
        yield from (Change(what, was[what], now[what]) for what in now if was[what] != now[what])
    if posted_before != posted_after:
        yield Change(ChangeKind.POSTINGS, was=BETWEEN_CODES.join(posted_before), now=BETWEEN_CODES.join(posted_after))
    if after.has_usable_password() and (before is None or before.password != after.password):
        yield Change(ChangeKind.PASSWORD)


def _in_words(staff: Staff) -> dict[ChangeKind, str]:
    dates = {ChangeKind(each.value): staff.valid_until(each) for each in Certificate}
    return {
        ChangeKind.NAME: staff.name,
        ChangeKind.ROLE: Role(staff.role).label,
        ChangeKind.IN_CHARGE: msg("Yes") if staff.in_charge else msg("No"),
        ChangeKind.DISABLED: msg("No") if staff.is_active else msg("Yes"),
        **{what: f"{day:%d-%m-%Y}" if day else "" for what, day in dates.items()},
    }


def revoke_tokens(by: str, staff: Staff) -> int:
    if revoked := staff.tokens.all().delete()[0]:
        log(by, staff, ChangeKind.TOKENS_REVOKED)
    return revoked
