"""Present state only. Rows go when their business is over; the register keeps the history."""

from django.db import models

from railops.interlocking.passage import Stage
from railops.layout.models import BlockSection, Gate, Line, Point, Route, Siding, Station, Track
from railops.vocabulary import BlockKind, Ending, GearKind, Item, Means, Position, Securing, Stoppage, TrainType
from railops.working import as_written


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
    to_examine = models.CharField(max_length=500, blank=True, help_text="Why it must be stopped and examined")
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
    reason = models.CharField(max_length=500)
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
        return f"{self.get_kind_display()} by {self.station}"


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
    what = models.CharField(max_length=600)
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
    """The last line clear PN that a station received from a neighbour."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    neighbour = models.ForeignKey(Station, models.CASCADE, related_name="+")
    block_line = models.CharField(max_length=10, blank=True)
    value = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "neighbour", "block_line"], name="one_heard_number")]


class StandingTrain(models.Model):
    """Two may have one number: yesterday's rake, and today's train."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="standing_trains")
    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    train = models.CharField(max_length=24)
    came_from = models.CharField(max_length=10, blank=True, help_text="Empty if it was only placed there")
    at = models.DateTimeField()
    entry_seq = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["at"]


class BlockedLine(models.Model):
    line = models.OneToOneField(Line, models.PROTECT, related_name="+")
    reason = models.CharField(max_length=500)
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


class Confirmation(Record):
    route = models.ForeignKey(Route, models.CASCADE, related_name="+")
    item = models.CharField(max_length=40, choices=Item)
    by = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["route", "train", "item"], name="one_confirmation")]


class Defect(models.Model):
    """Gear that has failed, or that is disconnected under a notice."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="defects")
    gear = models.CharField(max_length=80, help_text="Its name in the yard")
    kind = models.CharField(max_length=10, choices=GearKind)
    cause = models.CharField(max_length=500)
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
    cause = models.CharField(max_length=500)
    means = models.CharField(max_length=20, choices=Means)
    pn = models.PositiveSmallIntegerField(help_text="Of the suspension, then of the resumption; secret until read back")
    agreed_at = models.DateTimeField(null=True)
    checked = models.JSONField(default=dict, help_text="Each end that has cross-checked, and whom it spoke to")
    resumed_by = models.ForeignKey(Station, models.PROTECT, null=True, related_name="+")


class Counter(models.Model):
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    series = models.CharField(max_length=40)
    period = models.CharField(max_length=10)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "series"], name="one_counter_per_series")]


class Restriction(models.Model):
    section = models.ForeignKey(BlockSection, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+", help_text="Where it was imposed")
    serial = models.PositiveIntegerField(help_text="From 1 each January")
    km = models.JSONField(help_text="None, one or both ends, the lower first")
    speed = models.CharField(max_length=30, null=True, help_text="Such as 30, 75/50 or stop dead")
    direction = models.CharField(max_length=4, blank=True)
    reason = models.CharField(max_length=500)
    station_line = models.CharField(max_length=40, blank=True, help_text="If it is on one of the station's lines")
    met_by = models.JSONField(
        default=list, help_text="For that, or a gate: each section and direction whose trains may meet it"
    )
    gate = models.OneToOneField(Gate, models.PROTECT, null=True, related_name="+", help_text="One that does not answer")
    at = models.DateTimeField()
    acknowledged = models.BooleanField(default=False, help_text="By the other end, under PN")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"restriction {self.name}"

    @property
    def name(self) -> str:
        return f"{self.station}/{self.serial}"

    @property
    def span(self) -> list[tuple[int, int, int, str]]:
        """Its ends, in a form that sorts along the line."""
        return [as_written.places(end)[0].order() for end in self.km]

    @property
    def in_full(self) -> str:
        where = f"{self.station} line {self.station_line}" if self.station_line else f"{self.section} {self.direction}"
        place = [where.strip(), f"km {' to '.join(self.km)}" if self.km else ""]
        speed = as_written.speed_in_words(self.speed or "", " km/h")
        return ", ".join(filter(None, [str(self), *place, speed, self.reason]))


class Cautioned(models.Model):
    """A restriction that is on a train's caution order."""

    restriction = models.ForeignKey(Restriction, models.CASCADE, related_name="+")
    authority = models.ForeignKey("authorities.Authority", models.PROTECT, related_name="+")
    train = models.CharField(max_length=24, db_index=True)
    at = models.DateTimeField()
