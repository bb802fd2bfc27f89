"""How things stand at a station: its lines, signals, gates and weather."""

from django.db import models

from railops.layout.models import Gate, Line, Route, Station
from railops.stored_messages import MessageField


class StandingTrain(models.Model):
    """A train on one of a station's lines. Two may have the same number: yesterday's rake, and today's train."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="standing_trains")
    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    came_from = models.CharField(max_length=10, blank=True, help_text="Empty if it was only placed there")
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["at"]


class BlockedLine(models.Model):
    """A station line that is obstructed by something other than a train."""

    line = models.OneToOneField(Line, models.PROTECT, related_name="+")
    reason = MessageField()
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()


class OpenGate(models.Model):
    """A gate that was found open, and has not been shut under PN since."""

    gate = models.OneToOneField(Gate, models.CASCADE, related_name="+")
    at = models.DateTimeField()


class SignalledMove(models.Model):
    """Signals are OFF for this train over this route."""

    route = models.OneToOneField(Route, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    at = models.DateTimeField()
    put_back_at = models.DateTimeField(null=True, help_text="The signals are ON again, and the route is still held")
    from_a_stand = models.BooleanField(default=False, help_text="The train had stopped, so it needs no overlap")


class Fog(models.Model):
    """Thick, foggy or stormy weather at a station."""

    station = models.OneToOneField(Station, models.CASCADE, primary_key=True, related_name="+")
    since = models.DateTimeField()


class Outage(models.Model):
    """The station has worked trains on paper, and has yet to write them up."""

    station = models.OneToOneField(Station, models.CASCADE, primary_key=True, related_name="+")
    at = models.DateTimeField()


class Counter(models.Model):
    """The last serial number in a series, such as restrictions, that starts again from 1 in each day or year."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    series = models.CharField(max_length=40)
    period = models.CharField(max_length=10)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "series"], name="one_counter_per_series")]
