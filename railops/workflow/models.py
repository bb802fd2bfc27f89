"""What the engine keeps for itself. Neither table is part of the register."""

from django.conf import settings
from django.db import models

from railops.layout.models import Station


class Receipt(models.Model):
    """The answer first given under an idempotency key."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="+", db_index=False)
    staff = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    key = models.CharField(max_length=64, help_text="Digest of the key")
    request = models.CharField(max_length=64, help_text="Digest of the action and its body")
    answer = models.JSONField()
    messages = models.TextField(null=True, help_text="The ids and parameters of the English in `answer`")
    at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "staff", "key"], name="one_answer_per_key")]


class Reversal(models.Model):
    """The rows of present state that an entry changed, kept for some hours so that it can be taken back."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+", db_index=False)
    entry_seq = models.PositiveBigIntegerField()
    edition = models.UUIDField(help_text="Of the station, whose layout the rows belong to")
    at = models.DateTimeField()
    rows = models.JSONField(help_text="Each as table, id, before and after. They may hold a PN that is still secret")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "entry_seq"], name="one_reversal_per_entry")]
