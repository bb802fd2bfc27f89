from django.db import models

from railops.layout.models import Station


class Stage(models.TextChoices):
    NEW = "new"
    NOTED = "noted", "Waiting for the station"
    REPLIED = "replied", "Waiting for the inspector"
    CLOSED = "closed"


class Finding(models.Model):
    """Worked out from the register. Each change of stage is a register entry."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="findings")
    check_name = models.CharField(max_length=40)
    key = models.CharField(max_length=200, help_text="The same for the same fault, however often it is found")
    title = models.CharField(max_length=200)
    rule = models.CharField(max_length=200)
    serious = models.BooleanField()
    at = models.DateTimeField()
    train = models.CharField(max_length=24, blank=True)
    text = models.TextField()
    entries = models.JSONField(help_text="Pairs of station code and entry number")
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.NEW)
    talk = models.JSONField(default=list, help_text="The numbers of the entries that note, answer and close it")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "check_name", "key"], name="found_once")]
        indexes = [
            models.Index(fields=["at"], name="finding_by_time"),
            models.Index(fields=["station", "at"], name="finding_by_station"),
            models.Index(fields=["train", "at"], name="finding_by_train"),
            models.Index(fields=["station", "stage"], name="finding_by_stage"),
        ]

    def __str__(self) -> str:
        return f"Finding {self.pk}"
