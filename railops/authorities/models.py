from functools import cached_property

from django.db import models

from railops.authorities.document import Document
from railops.layout.models import RouteKind, Station


class Status(models.TextChoices):
    ISSUED = "issued"
    DELIVERED = "delivered"
    COMPLETED = "completed"
    CANCELLED = "cancelled"


LIVE = (Status.ISSUED, Status.DELIVERED)


class Authority(models.Model):
    """Only the columns from `status` on can change; a trigger guards the rest."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="authorities", db_index=False)
    form = models.CharField(max_length=40)
    serial = models.PositiveIntegerField()
    train = models.CharField(max_length=24)
    kind = models.CharField(max_length=10, choices=RouteKind)
    route = models.CharField(max_length=40)
    also_routes = models.JSONField(default=list)
    side = models.CharField(max_length=10)
    line = models.CharField(max_length=40)
    issued_at = models.DateTimeField()
    issued_by = models.CharField(max_length=60)
    entry_seq = models.PositiveBigIntegerField()
    handwritten = models.BooleanField(default=False)
    frozen = models.TextField(help_text="The Document as JSON; its digest is in the register entry")

    status = models.CharField(max_length=10, choices=Status, default=Status.ISSUED)
    delivered_at = models.DateTimeField(null=True)
    delivered_to = models.CharField(max_length=200, blank=True)
    closed_at = models.DateTimeField(null=True)
    closing_note = models.CharField(max_length=500, blank=True)
    prints = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "form", "serial"], name="one_serial_per_station_and_form")
        ]
        indexes = [
            models.Index(fields=["station", "closed_at"], name="authority_live"),
            models.Index(fields=["station", "issued_at"], name="authority_by_time"),
            models.Index(fields=["train"], name="authority_by_train"),
        ]

    def __str__(self) -> str:
        return f"{self.form} No. {self.serial}"

    @property
    def live(self) -> bool:
        return self.status in LIVE

    @cached_property
    def document(self) -> Document:
        return Document.model_validate_json(self.frozen)
