"""What is going on in a block section: trains, blocks, keys, tokens and obstructions."""

from django.db import models

from railops.interlocking.passage import Stage
from railops.layout.models import BlockSection, Gate, Siding, Station, Track
from railops.messages import msg
from railops.stored_messages import MessageField
from railops.vocabulary import BlockKind, Means, Stoppage, TrainType


class Passage(models.Model):
    """One train's business with one block section, from the enquiry to train out."""

    track = models.ForeignKey(Track, models.PROTECT, related_name="+")
    sender = models.ForeignKey(Station, models.PROTECT, related_name="+")
    receiver = models.ForeignKey(Station, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    stage = models.CharField(max_length=16, choices=[(stage.value, stage.value) for stage in Stage])
    train_type = models.CharField(max_length=10, choices=TrainType, blank=True)
    shunting = models.CharField(max_length=500, blank=True, help_text="Why it goes out only to come back")
    paper = models.CharField(max_length=20, choices=Means, blank=True, help_text="How, if not by instrument")
    enquiry = models.PositiveIntegerField(null=True, help_text="Its number in the day, if on paper")
    asked_at = models.DateTimeField(null=True)
    papers = models.JSONField(default=list, help_text="The messages written for it, each as station and form")
    warned = models.BooleanField(default=False, help_text="Of a defective reception signal")
    given_at = models.DateTimeField(null=True)
    pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the sender until it is read back")
    received_at = models.DateTimeField(null=True)
    received_seq = models.PositiveBigIntegerField(null=True)
    cancel_pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the receiver likewise")
    token = models.CharField(max_length=40, blank=True)
    token_class = models.CharField(max_length=40, blank=True)
    token_back = models.BooleanField(default=False)
    entered_at = models.DateTimeField(null=True)
    acknowledged_at = models.DateTimeField(null=True)
    line = models.CharField(max_length=40, blank=True, help_text="Where it arrived or returned")
    ran_on = models.BooleanField(default=False, help_text="It has already entered the next section")
    siding = models.ForeignKey(Siding, models.PROTECT, null=True, related_name="+")
    turned = models.BooleanField(default=False, help_text="It left a siding for the station that it came from")
    to_examine = MessageField(blank=True, help_text="Why it must be stopped and examined")
    may_foul = models.BooleanField(default=False, help_text="Stop and examine was signalled, which closes both lines")
    no_tail_lamp = models.BooleanField(default=False)
    overdue = models.BooleanField(default=False, help_text="The alarm has been raised")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["track", "sender", "train"], name="one_passage_per_train"),
            # Trains that share a track enter it one after another.
            models.UniqueConstraint(
                fields=["track"],
                condition=models.Q(stage__in=[Stage.GIVEN.value, Stage.IN_HAND.value]),
                name="one_unused_line_clear_per_track",
            ),
        ]


class GateHold(models.Model):
    """A gate in the section that must stay shut until the train has passed."""

    passage = models.ForeignKey(Passage, models.CASCADE, related_name="gate_holds")
    gate = models.ForeignKey(Gate, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["passage", "gate"], name="one_hold_per_gate")]


class Block(models.Model):
    """A track that `station` takes out of use, with the far end's consent under PN."""

    track = models.ForeignKey(Track, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=BlockKind)
    reason = MessageField()
    allowed_at = models.DateTimeField(null=True)
    pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from `station` until it is read back")
    received_at = models.DateTimeField(null=True)
    received_seq = models.PositiveBigIntegerField(null=True)
    lift_pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the far end likewise")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["track", "station"], name="one_block_per_end"),
            models.UniqueConstraint(
                fields=["track"], condition=models.Q(allowed_at__isnull=False), name="one_block_per_track"
            ),
        ]

    def __str__(self) -> str:
        return msg("{kind} by {station}", kind=BlockKind(self.kind).label, station=self.station)


class ShuntKey(models.Model):
    """A shunt key that is out of its instrument. `track` is the one that it lets a train on to."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    track = models.OneToOneField(Track, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()


class SidingKey(models.Model):
    """The key of an outlying siding on a tokenless section, while it is out with a train."""

    siding = models.OneToOneField(Siding, models.PROTECT, related_name="+")
    track = models.ForeignKey(Track, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)


class Obstruction(models.Model):
    """A danger signal that stands against a track until "obstruction removed"."""

    track = models.ForeignKey(Track, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+", help_text="Who reported it")
    kind = models.CharField(max_length=10, choices=Stoppage)
    train = models.CharField(max_length=24, blank=True, help_text="The one that has divided, or is stranded")
    what = MessageField()
    at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]


class TokenBalance(models.Model):
    """How many tokens are in one end's instrument: the last count, carried forward."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    section = models.ForeignKey(BlockSection, models.CASCADE, related_name="+")
    count = models.IntegerField()
    counted_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "section"], name="one_balance_per_instrument")]


class LostToken(models.Model):
    """It stays here after token working is restored, so that it cannot be issued again."""

    section = models.ForeignKey(BlockSection, models.CASCADE, related_name="+")
    token = models.CharField(max_length=40)
    suspends = models.BooleanField(default=True, help_text="Token working has not been restored yet")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["section", "token"], name="a_token_is_lost_once")]


class SidingTrain(models.Model):
    """A train locked into an outlying siding, clear of the section."""

    siding = models.ForeignKey(Siding, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    train_type = models.CharField(max_length=10, choices=TrainType, blank=True)
    bound_for = models.ForeignKey(Station, models.PROTECT, related_name="+")
    gave_up_token = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["siding", "train"], name="a_train_is_locked_in_once")]


class HeardNumber(models.Model):
    """The last line clear PN that a station received from a neighbour, so that a repeat can be noticed."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    neighbour = models.ForeignKey(Station, models.CASCADE, related_name="+")
    block_line = models.CharField(max_length=10, blank=True)
    value = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "neighbour", "block_line"], name="one_heard_number")]
