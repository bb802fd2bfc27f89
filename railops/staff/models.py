import hashlib
import secrets
from datetime import date
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models

from railops import clock
from railops.layout.models import Station
from railops.messages import msg
from railops.stored_messages import MessageField


class Role(models.TextChoices):
    STATION_MASTER = "station_master", msg("Station master")
    INSPECTOR = "inspector", msg("Inspector")
    ADMINISTRATOR = "administrator", msg("Administrator")


class Certificate(models.TextChoices):
    """What a station master must keep in date."""

    COMPETENCY = "competency", msg("block competency certificate")
    REFRESHER = "refresher", msg("refresher course")
    MEDICAL = "medical", msg("medical examination")

    @property
    def column(self) -> str:
        """The field of `Staff` that holds its last valid day."""
        return "competent_until" if self == Certificate.COMPETENCY else f"{self.value}_until"

    @property
    def lapse_mark(self) -> str:
        """The key that is put in an entry's details if the author's certificate had run out."""
        return "certificate_lapsed" if self == Certificate.COMPETENCY else f"{self.value}_lapsed"


class StaffManager(BaseUserManager["Staff"]):  # English only
    def get_by_natural_key(self, username: str | None) -> "Staff":
        return self.get(username=(username or "").strip().lower())


class Staff(AbstractBaseUser):
    username = models.CharField(max_length=60, unique=True)
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20, choices=Role)
    postings = models.ManyToManyField(Station, related_name="staff")
    competent_until = models.DateField(null=True, help_text="The last day of the block competency certificate")
    refresher_until = models.DateField(null=True)
    medical_until = models.DateField(null=True)
    in_charge = models.BooleanField(default=False, help_text="The station master in charge, who signs each day")
    is_active = models.BooleanField(default=True)

    USERNAME_FIELD = "username"
    objects: ClassVar[StaffManager] = StaffManager()

    def __str__(self) -> str:
        return self.name

    def valid_until(self, certificate: Certificate) -> date | None:
        until: date | None = getattr(self, certificate.column)
        return until

    def lapsed_on(self, day: date) -> list[Certificate]:
        return [each for each in Certificate if (until := self.valid_until(each)) and until < day]

    def stations(self) -> models.QuerySet[Station]:
        """The stations whose records this person may read. An administrator reads none."""
        return self.postings.none() if self.role == Role.ADMINISTRATOR else self.postings.all()


class ApiToken(models.Model):
    """Only a digest is kept, so a copy of the database gives nobody a way in."""

    staff = models.ForeignKey(Staff, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField()

    @staticmethod
    def digest_of(token: str) -> str:
        return hashlib.sha256(token.encode()).hexdigest()

    @classmethod
    def make(cls, staff: Staff) -> str:
        token = secrets.token_hex(24)
        cls.objects.create(staff=staff, digest=cls.digest_of(token), made_at=clock.now())
        return token


class ChangeKind(models.TextChoices):
    """The kinds of change that are logged."""

    ADDED = "added", msg("Added")
    NAME = "name", msg("Name")
    ROLE = "role", msg("Role")
    POSTINGS = "postings", msg("Posted at")
    IN_CHARGE = "in_charge", msg("In charge")
    DISABLED = "disabled", msg("Disabled")
    COMPETENCY = "competency", msg("Block competency certificate")
    REFRESHER = "refresher", msg("Refresher course")
    MEDICAL = "medical", msg("Medical examination")
    PASSWORD = "password", msg("Password set")
    TOKEN_MADE = "token_made", msg("API token made")
    TOKENS_REVOKED = "tokens_revoked", msg("API tokens revoked")


class StaffChange(models.Model):
    """One line of the log that `staff.changes` keeps."""

    at = models.DateTimeField()
    by = models.CharField(max_length=60)
    staff = models.ForeignKey(Staff, models.PROTECT, related_name="changes")
    what = models.CharField(max_length=20, choices=ChangeKind)
    was = MessageField(blank=True)
    now = MessageField(blank=True)
