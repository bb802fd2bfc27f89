import secrets
from datetime import UTC, datetime
from functools import cached_property

from django.db import models

from railops.authorities.document import Document
from railops.authorities.names import authority_name
from railops.layout.models import Station
from railops.messages import msg
from railops.register import chain
from railops.stored_messages import MessageField


class Kind(models.TextChoices):
    """What an authority is about. The first three are the kinds of route."""

    RECEPTION = "reception"
    DEPARTURE = "departure"
    SHUNT = "shunt"
    SECTION = "section"
    GEAR = "gear"


class Status(models.TextChoices):
    ISSUED = "issued", msg("Issued")
    DELIVERED = "delivered", msg("Delivered")
    COMPLETED = "completed", msg("Completed")
    CANCELLED = "cancelled", msg("Cancelled")


# Fixed for good: a column added later must not change the digests that are already chained.
_STATE_COLUMNS = (
    *("form", "serial", "train", "kind", "route", "also_routes", "side", "line", "issued_at", "issued_by"),
    *("entry_seq", "code", "handwritten", "status", "delivered_at", "delivered_to", "closed_at", "closing_note"),
    "prints",
)
LIVE = (Status.ISSUED, Status.DELIVERED)


# Crockford's alphabet has no I, L, O or U to misread. Twelve letters are 60 bits: too many to guess.
_CODE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"


def new_code() -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _ in range(12))


def read_code(typed: str) -> str:
    """The code that was meant, whatever its case and hyphens, and with O, I and L read as digits."""
    folded = typed.upper().translate(str.maketrans("OIL", "011"))
    return "".join(letter for letter in folded if letter in _CODE_LETTERS)


class Authority(models.Model):
    """Only the columns from `status` on can change; a trigger guards the rest."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="authorities", db_index=False)
    form = models.CharField(max_length=40)
    serial = models.PositiveIntegerField()
    train = models.CharField(max_length=24)
    kind = models.CharField(max_length=10, choices=Kind)
    route = models.CharField(max_length=40)
    also_routes = models.JSONField(default=list)
    side = models.CharField(max_length=10)
    line = models.CharField(max_length=40)
    issued_at = models.DateTimeField()
    issued_by = models.CharField(max_length=60)
    entry_seq = models.PositiveBigIntegerField()
    code = models.CharField(max_length=12, unique=True, default=new_code, help_text="For checking it with no login")
    handwritten = models.BooleanField(default=False)
    frozen = models.TextField(help_text="The Document as JSON; its digest is in the register entry")

    status = models.CharField(max_length=10, choices=Status, default=Status.ISSUED)
    delivered_at = models.DateTimeField(null=True)
    delivered_to = MessageField(blank=True)
    closed_at = models.DateTimeField(null=True)
    closing_note = MessageField(blank=True)
    prints = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "form", "serial"], name="one_serial_per_station_and_form")
        ]
        indexes = [
            models.Index(fields=["station", "closed_at"], name="authority_live"),
            models.Index(fields=["station", "issued_at"], name="authority_by_time"),
            models.Index(fields=["station", "status", "issued_at"], name="authority_by_status"),
            models.Index(fields=["train", "issued_at"], name="authority_by_train"),
        ]

    def __str__(self) -> str:
        return authority_name(self.form, self.serial)

    @property
    def live(self) -> bool:
        return self.status in LIVE

    @property
    def short_code(self) -> str:
        """The code as it is printed, in three groups of four."""
        return "-".join(self.code[start : start + 4] for start in (0, 4, 8))

    def state_digest(self) -> str:
        """A digest of the row. Each entry about the authority records it, so that `verify` can tell an alteration."""
        values = {name: getattr(self, name) for name in _STATE_COLUMNS}
        times = {k: v.astimezone(UTC).isoformat() for k, v in values.items() if isinstance(v, datetime)}
        return chain.digest(chain.canonical(values | times))

    @cached_property
    def document(self) -> Document:
        return Document.from_json(self.frozen)
