"""Speed restrictions, and the trains that have been told of them."""

from django.db import models

from railops.layout.models import BlockSection, Gate, Station
from railops.messages import join, msg
from railops.stored_messages import MessageField
from railops.vocabulary import direction_in_words
from railops.working import as_written


class Restriction(models.Model):
    """A place where trains must go with caution, and of which each must be told by a caution order."""

    section = models.ForeignKey(BlockSection, models.PROTECT, related_name="+")
    station = models.ForeignKey(Station, models.PROTECT, related_name="+", help_text="Where it was imposed")
    serial = models.PositiveIntegerField(help_text="From 1 each January")
    km = models.JSONField(help_text="None, one or both ends, the lower first")
    speed = models.CharField(max_length=30, null=True, help_text="Such as 30, 75/50 or stop dead")
    direction = models.CharField(max_length=4, blank=True)
    reason = MessageField()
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
        return msg("restriction {name}", name=self.name)

    @property
    def name(self) -> str:
        return f"{self.station}/{self.serial}"

    @property
    def span(self) -> list[tuple[int, int, int, str]]:
        """Its ends, in a form that sorts along the line."""
        return [as_written.places(end)[0].order() for end in self.km]

    @property
    def in_full(self) -> str:
        return join(", ", (self, self.particulars))

    @property
    def particulars(self) -> str:
        """Where it is, its speed and its reason."""
        if self.station_line:
            where = msg("{station} line {line}", station=self.station, line=self.station_line)
        else:
            where = join(" ", filter(None, (self.section, direction_in_words(self.direction))))
        km = msg("km {km}", km=as_written.stretch(self.km)) if self.km else ""
        speed = as_written.speed_in_words(self.speed, with_unit=True) if self.speed else ""
        return join(", ", filter(None, (where, km, speed, self.reason)))


class Cautioned(models.Model):
    """A restriction that is on a train's caution order."""

    restriction = models.ForeignKey(Restriction, models.CASCADE, related_name="+")
    authority = models.ForeignKey("authorities.Authority", models.PROTECT, related_name="+")
    train = models.CharField(max_length=24, db_index=True)
    at = models.DateTimeField()
