from django.db import models

from railops.layout.models import Station
from railops.messages import in_sense, msg
from railops.stored_messages import MessageField


class Stage(models.TextChoices):
    NEW = "new", msg("New")
    NOTED = "noted", msg("Waiting for the station")
    REPLIED = "replied", msg("Waiting for the inspector")
    CLOSED = "closed", in_sense("of a finding", "Closed")


class Danger(models.IntegerChoices):
    """How near it came to an accident. The scale is ours, and all but the lowest count as serious."""

    RECORDS = 1, msg("Minor")
    PROCEDURE = 2, msg("Procedure broken")
    SAFEGUARD = 3, msg("Safeguard missed")
    ENDANGERED = 4, msg("Train endangered")
    COLLISION = 5, msg("Risk of collision")


MOST_DANGEROUS_FIRST = ("-danger", "-at", "-id")


class Finding(models.Model):
    """Worked out from the register. Each change of its stage is a register entry.

    Its title, rule and text are stored with their messages' parts, so no query may search or compare those columns.
    """

    station = models.ForeignKey(Station, models.PROTECT, related_name="findings")
    check_name = models.CharField(max_length=40)
    key = models.CharField(max_length=200, help_text="The same for the same fault, however often it is found")
    title = MessageField()
    rule = MessageField()
    serious = models.BooleanField()
    danger = models.PositiveSmallIntegerField(choices=Danger, default=Danger.RECORDS)
    parts = models.JSONField(default=list, help_text="The check and key of each fault that it has gathered")
    events = models.JSONField(default=list, help_text="The entries, runs and permissions that those faults share")
    at = models.DateTimeField()
    train = models.CharField(max_length=24, blank=True)
    text = MessageField()
    entries = models.JSONField(help_text="Pairs of station code and entry number")
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.NEW)
    talk = models.JSONField(default=list, help_text="The numbers of the entries that note, answer and close it")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "check_name", "key"], name="found_once")]
        indexes = [
            models.Index(fields=["station", "at"], name="finding_by_station"),
            models.Index(fields=["train", "at"], name="finding_by_train"),
            models.Index(fields=["station", "train", "at"], name="finding_by_own_train"),
            models.Index(fields=["station", "stage", "at"], name="finding_by_stage"),
            models.Index(fields=["station", "check_name", "at"], name="finding_by_check"),
            models.Index(fields=["station", "danger", "at"], name="worst_by_station"),
            models.Index(fields=["station", "train", "danger", "at"], name="worst_by_train"),
            models.Index(fields=["station", "stage", "danger", "at"], name="worst_by_stage"),
            models.Index(fields=["station", "check_name", "danger", "at"], name="worst_by_check"),
        ]

    def __str__(self) -> str:
        return msg("Finding {number}", number=self.pk)
