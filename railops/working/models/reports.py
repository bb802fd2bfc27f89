"""What staff have reported for one train: points set, gates shut, and things seen."""

from django.db import models

from railops.layout.models import Gate, Point, Route
from railops.vocabulary import Ending, Item, Position, Securing


class Record(models.Model):
    """Something reported for one train. It lapses with time, and can be voided or used up."""

    train = models.CharField(max_length=24)
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()
    ending = models.CharField(max_length=6, choices=Ending, blank=True)
    ended_at = models.DateTimeField(null=True)
    age_unknown = models.BooleanField(default=False, help_text="The clock has stepped back since it was made")

    class Meta:
        abstract = True


class PointRecord(Record):
    """How a point lies and is secured."""

    point = models.ForeignKey(Point, models.CASCADE, related_name="+")
    position = models.CharField(max_length=10, choices=Position)
    secured = models.CharField(max_length=10, choices=Securing)
    weakened_at = models.DateTimeField(null=True, help_text="When a later record lowered `secured`")
    by = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["point", "train"], name="one_record_per_point")]


class GateAdvice(Record):
    """The gateman has been told of the train, with the station master's PN."""

    gate = models.ForeignKey(Gate, models.CASCADE, related_name="+")
    pn = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gate", "train"], name="one_advice_per_gate")]


class GateClosure(Record):
    """The gateman has answered, with a PN of their own, that the gate is shut."""

    gate = models.ForeignKey(Gate, models.CASCADE, related_name="+")
    advised_at = models.DateTimeField()
    pn_given = models.PositiveSmallIntegerField()
    pn_received = models.PositiveSmallIntegerField()
    gateman = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gate", "train"], name="one_closure_per_gate")]


class Confirmation(Record):
    """Something that has been seen to for a movement, such as that the train is at a stand."""

    route = models.ForeignKey(Route, models.CASCADE, related_name="+")
    item = models.CharField(max_length=40, choices=Item)
    by = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["route", "train", "item"], name="one_confirmation")]
