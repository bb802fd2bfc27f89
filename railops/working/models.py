"""Present state only. Rows go when their business is over; the register keeps the history."""

from django.db import models

from railops.layout.models import BlockSection, Gate, Line, Point, Position, Route, Station, Track


class Passage(models.Model):
    """One train's business with one block section, from the enquiry to train out."""

    track = models.ForeignKey(Track, models.PROTECT, related_name="+")
    sender = models.ForeignKey(Station, models.PROTECT, related_name="+")
    receiver = models.ForeignKey(Station, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    given_at = models.DateTimeField(null=True)
    pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the sender until it is read back")
    received_at = models.DateTimeField(null=True)
    received_seq = models.PositiveBigIntegerField(null=True)
    cancelled_at = models.DateTimeField(null=True)
    cancel_pn = models.PositiveSmallIntegerField(null=True, help_text="Secret from the receiver likewise")
    token = models.CharField(max_length=40, blank=True)
    token_back = models.BooleanField(default=False)
    entered_at = models.DateTimeField(null=True)
    acknowledged_at = models.DateTimeField(null=True)
    arrived_at = models.DateTimeField(null=True)
    returned_at = models.DateTimeField(null=True)
    line = models.CharField(max_length=40, blank=True, help_text="Where it arrived or returned")
    complete = models.BooleanField(default=False)
    ran_on = models.BooleanField(default=False, help_text="It has already entered the next section")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["track", "sender", "train"], name="one_passage_per_train"),
            models.UniqueConstraint(
                fields=["track"], condition=models.Q(given_at__isnull=False), name="one_line_clear_per_track"
            ),
        ]

    @property
    def started(self) -> bool:
        """Either end has reported the train as having left."""
        return bool(self.entered_at or self.acknowledged_at or self.arrived_at)

    @property
    def in_section(self) -> bool:
        """As far as the register knows. An arrival frees nothing until train out."""
        return self.started and not (self.returned_at and self.complete)

    @property
    def running(self) -> bool:
        """Some part of the train is still out on the line."""
        return self.started and not self.complete

    @property
    def holds_track(self) -> bool:
        return bool(self.given_at) or self.started

    @property
    def has_line_clear(self) -> bool:
        return bool(self.received_at and not self.cancelled_at)

    @property
    def token_out(self) -> bool:
        return bool(self.token) and not self.token_back


class GateHold(models.Model):
    """A gate in the section that must stay shut until the train has passed."""

    passage = models.ForeignKey(Passage, models.CASCADE, related_name="gate_holds")
    gate = models.ForeignKey(Gate, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["passage", "gate"], name="one_hold_per_gate")]


class HeardNumber(models.Model):
    """The last line clear PN that a station received from a neighbour."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    neighbour = models.ForeignKey(Station, models.CASCADE, related_name="+")
    value = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "neighbour"], name="one_heard_number")]


class Hold(models.Model):
    """One thing that a live authority holds. The database lets no two hold one point, line or track."""

    authority = models.ForeignKey("authorities.Authority", models.PROTECT, related_name="holds")
    point = models.OneToOneField(Point, models.PROTECT, null=True, related_name="+")
    line = models.OneToOneField(Line, models.PROTECT, null=True, related_name="+")
    track = models.OneToOneField(Track, models.PROTECT, null=True, related_name="+")
    gate = models.ForeignKey(Gate, models.PROTECT, null=True, related_name="+")
    shunting_towards = models.ForeignKey(BlockSection, models.PROTECT, null=True, related_name="+")


class StandingTrain(models.Model):
    station = models.ForeignKey(Station, models.CASCADE, related_name="standing_trains")
    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["at"]
        constraints = [models.UniqueConstraint(fields=["station", "train"], name="a_train_stands_on_one_line")]


class BlockedLine(models.Model):
    line = models.OneToOneField(Line, models.PROTECT, related_name="+")
    reason = models.CharField(max_length=500)
    at = models.DateTimeField()


class Ending(models.TextChoices):
    VOIDED = "voided"
    USED = "used"


class Record(models.Model):
    """Something reported for one train. It lapses with time, and can be voided or used up."""

    train = models.CharField(max_length=24)
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()
    ending = models.CharField(max_length=6, choices=Ending, blank=True)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class Securing(models.TextChoices):
    """From weakest to strongest."""

    NONE = "none", "not secured"
    LOCKED = "locked", "locked"
    CLAMPED = "clamped", "clamped and padlocked"


class PointRecord(Record):
    point = models.ForeignKey(Point, models.CASCADE, related_name="+")
    position = models.CharField(max_length=10, choices=Position)
    secured = models.CharField(max_length=10, choices=Securing)
    weakened_at = models.DateTimeField(null=True, help_text="When a later record lowered `secured`")
    by = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["point", "train"], name="one_record_per_point")]


class GateAdvice(Record):
    gate = models.ForeignKey(Gate, models.CASCADE, related_name="+")
    pn = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gate", "train"], name="one_advice_per_gate")]


class GateClosure(Record):
    gate = models.ForeignKey(Gate, models.CASCADE, related_name="+")
    advised_at = models.DateTimeField()
    pn_given = models.PositiveSmallIntegerField()
    pn_received = models.PositiveSmallIntegerField()
    gateman = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gate", "train"], name="one_closure_per_gate")]


class Item(models.TextChoices):
    """What a station master can confirm for a movement."""

    TRAIN_STOPPED = "train_stopped", "The train is at a stand"
    LINE_CLEAR_TO_STOP = "line_clear_to_stop", "The line is clear up to where the train must stop"
    SIGNALS_ON = "signals_on", "The reception signals are ON and will be kept ON"
    CONFLICTING_MOVES_STOPPED = "conflicting_moves_stopped", "Every conflicting movement has been stopped"
    STOP_HAND_SIGNAL = "stop_hand_signal", "A stop hand signal stands 45 m or more short of the obstruction"
    SHUNT_SIGNAL_OFF = "shunt_signal_off", "The shunt signal for the route is OFF"
    TAIL_LAMP = "tail_lamp", "The last vehicle carries a tail lamp or board"


class Confirmation(Record):
    route = models.ForeignKey(Route, models.CASCADE, related_name="+")
    item = models.CharField(max_length=40, choices=Item)
    by = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["route", "train", "item"], name="one_confirmation")]
