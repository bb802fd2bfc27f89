"""Gear that is out of order, and sections whose block working is suspended."""

from django.db import models

from railops.layout.models import BlockSection, Station
from railops.stored_messages import MessageField
from railops.vocabulary import GearKind, Means


class Defect(models.Model):
    """Gear that has failed, or that is disconnected under a notice."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="defects")
    gear = models.CharField(max_length=80, help_text="Its name in the yard")
    kind = models.CharField(max_length=10, choices=GearKind)
    cause = MessageField()
    section = models.ForeignKey(
        BlockSection, models.PROTECT, null=True, related_name="+", help_text="Of an instrument, axle counter or gate"
    )
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField(help_text="By which the station knows it")
    silent = models.BooleanField(default=False, help_text="Of a gate: it does not answer, whatever its interlocking")
    stuck_off = models.BooleanField(default=False)
    reported = models.BooleanField(default=False, help_text="To the maintainer")
    acknowledged_by = models.JSONField(default=list, help_text="Each side whose station has answered the advice")
    notice = models.OneToOneField("authorities.Authority", models.PROTECT, null=True, related_name="+")
    joint_work = models.BooleanField(default=False)
    track_safe = models.BooleanField(default=False)
    tested = models.BooleanField(default=False)
    reset_pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the far end until it is read back")
    reset_asked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["station", "gear", "silent"], condition=models.Q(notice=None), name="fails_once"
            )
        ]


class Suspension(models.Model):
    """A section that is worked on paper line clear."""

    section = models.OneToOneField(BlockSection, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    cause = MessageField()
    means = models.CharField(max_length=20, choices=Means)
    pn = models.PositiveSmallIntegerField(help_text="Of the suspension, then of the resumption; secret until read back")
    agreed_at = models.DateTimeField(null=True)
    checked = models.JSONField(default=dict, help_text="Each end that has cross-checked, and whom it spoke to")
    resumed_by = models.ForeignKey(Station, models.PROTECT, null=True, related_name="+")
