from django.db import models

from railops.layout.models import Station


class Seal(models.Model):
    """The head of a station's register at one moment, signed. docs/records.md gives the format."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="seals", db_index=False)
    seq = models.PositiveBigIntegerField()
    signed_at = models.DateTimeField()
    occasion = models.CharField(max_length=40)
    line = models.TextField(help_text="As an inspector keeps it")

    class Meta:
        ordering = ["seq"]
        constraints = [models.UniqueConstraint(fields=["station", "seq"], name="one_seal_per_entry")]


class KeyChange(models.Model):
    """One signing key taking the place of another. docs/records.md gives the format."""

    number = models.PositiveIntegerField(unique=True)
    line = models.TextField(help_text="As an inspector keeps it")

    class Meta:
        ordering = ["number"]
