"""Whether the signing key and the backups are in order, for the pages of those who can see to it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from railops import clock
from railops.audit import signing
from railops.audit.keyring import Change, Keyring
from railops.audit.signing import Broken
from railops.backup import last_good
from railops.files.text import BadFile
from railops.jobs import nightly_backup
from railops.jobs.models import Job, State
from railops.layout.models import Railway
from railops.register.models import Entry

OVERDUE_AFTER = timedelta(hours=36)  # by then, one night's backup has been missed


@dataclass(frozen=True, kw_only=True)
class Backups:
    last: datetime | None
    overdue: bool
    nightly: bool
    error: str  # of the nightly one


@dataclass(frozen=True)
class SigningKey:
    fingerprint: str
    changes: list[Change]
    fault: str = ""


def state_of_backups() -> Backups:
    last = last_good.made_at()
    since = last or Entry.objects.order_by("pk").values_list("written_at", flat=True).first()
    overdue = bool(since and clock.now() - since > OVERDUE_AFTER) and not Railway.objects.filter(training=True).exists()
    failing = Job.objects.filter(state__in=(State.WAITING, State.RUNNING), kind="backup").exclude(error="").last()
    return Backups(
        last=last, overdue=overdue, nightly=nightly_backup.folder() is not None, error=failing.error if failing else ""
    )


def state_of_key() -> SigningKey:
    try:
        key = signing.private_key().public_key()
        return SigningKey(signing.fingerprint(key), Keyring(key, signing.changes_on_record()).changes)
    except (BadFile, Broken, OSError) as error:
        return SigningKey(fingerprint="", changes=[], fault=str(error))
