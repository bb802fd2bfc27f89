import uuid
from collections.abc import Container

from django.db import models
from django.utils.functional import cached_property

from railops import piece_names
from railops.messages import join, msg
from railops.prepared import prepared
from railops.vocabulary import Limit, Position, RouteKind, Starter, direction_in_words, with_block_line

# The names of tracks. The English is what is stored.
SINGLE, DOWN, UP = "single", direction_in_words("Down"), direction_in_words("Up")  # English only


class Railway(models.Model):
    """The one railway that a database serves."""

    name = models.CharField(max_length=200)
    name_hi = models.CharField(max_length=200, blank=True)
    paper_language = models.CharField(max_length=20, blank=True, help_text="Papers print it beside English")
    approved_printing = models.CharField(max_length=200, blank=True, help_text="The approval to print every form")
    training = models.BooleanField(default=False)


@prepared
def _railways() -> models.QuerySet[Railway]:
    return Railway.objects.all()


def the_railway() -> Railway | None:
    """None until there is a layout."""
    return next(iter(_railways()), None)


class LayoutRevision(models.Model):
    """Each layout file that was adopted, word for word."""

    adopted_at = models.DateTimeField()
    text = models.TextField()
    digest = models.CharField(max_length=64)


class Signalling(models.TextChoices):
    TWO_ASPECT = "two_aspect"
    MULTIPLE_ASPECT = "multiple_aspect"
    MODIFIED_LOWER_QUADRANT = "modified_lower_quadrant"


class Station(models.Model):
    code = models.CharField(max_length=10, unique=True)
    name = models.CharField(max_length=200)
    on_paper = models.BooleanField(default=False)
    notice_station = models.BooleanField(default=False, help_text="It gives every train a caution order")
    retired = models.BooleanField(default=False, help_text="Left out of the layout, and kept for its records")
    order = models.PositiveIntegerField(default=0)
    station_class = models.CharField(max_length=10, default="B")
    signalling = models.CharField(max_length=30, choices=Signalling, default=Signalling.MULTIPLE_ASPECT)
    permits = models.JSONField(default=list)
    special_instructions = models.CharField(max_length=200, blank=True)
    record_lapse_minutes = models.PositiveSmallIntegerField(default=30)
    edition = models.UUIDField(default=uuid.uuid4, help_text="Changes with the layout; keys the yard cache")

    class Meta:
        ordering = ["order"]

    def __str__(self) -> str:
        return self.code


class Instrument(models.TextChoices):
    DOUBLE_LINE = "double_line", msg("double line instrument")
    TOKEN_BALL = "token_ball", msg("ball token")
    TOKEN_TABLET = "token_tablet", msg("tablet token")
    TOKENLESS_HANDLE = "tokenless_handle", msg("tokenless, handle")
    TOKENLESS_PUSH_BUTTON = "tokenless_push_button", msg("tokenless, push button")


TOKEN_INSTRUMENTS = (Instrument.TOKEN_BALL, Instrument.TOKEN_TABLET)


class BlockSection(models.Model):
    """Trains from `start` to `end` run Down."""

    start = models.ForeignKey(Station, models.PROTECT, related_name="+")
    end = models.ForeignKey(Station, models.PROTECT, related_name="+")
    block_line = models.CharField(max_length=10, blank=True, help_text="Tells it from others between these stations")
    single = models.BooleanField()
    instrument = models.CharField(max_length=30, choices=Instrument)
    running_minutes = models.PositiveSmallIntegerField()
    shunt_key = models.BooleanField(default=False)
    axle_counter = models.BooleanField(default=False, help_text="One proves each track clear")
    km_rise_down = models.BooleanField(default=True)
    token_class = models.CharField(max_length=40, blank=True)
    tokens = models.PositiveSmallIntegerField(null=True, help_text="How many the section is provided with")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["start", "end", "block_line"], name="one_section_per_block_line")
        ]

    def __str__(self) -> str:
        return with_block_line(f"{self.start}-{self.end}", self.block_line)

    @property
    def has_tokens(self) -> bool:
        return self.instrument in TOKEN_INSTRUMENTS

    @property
    def manual_part(self) -> str:
        """The part of the Block Working Manual that is for its instruments."""
        if self.has_tokens:
            return "A"
        return "B" if self.single else "C"


class Track(models.Model):
    """What one train occupies: a single line, or one line of a double line."""

    section = models.ForeignKey(BlockSection, models.CASCADE, related_name="tracks")
    name = models.CharField(max_length=6, choices=[(name, name) for name in (SINGLE, DOWN, UP)])

    class Meta:
        constraints = [models.UniqueConstraint(fields=["section", "name"], name="one_track_per_direction")]

    def __str__(self) -> str:
        if self.name == SINGLE:
            return msg("the {section} section", section=self.section)
        return msg("the {section} {direction} line", section=self.section, direction=direction_in_words(self.name))


class OnOneSide(models.Model):
    """Something that belongs to one side of a station: the one towards `neighbour`, by `block_line`."""

    neighbour = models.ForeignKey(Station, models.CASCADE, related_name="+")
    block_line = models.CharField(max_length=10, blank=True)

    class Meta:
        abstract = True

    @cached_property
    def side(self) -> str:
        return with_block_line(self.neighbour.code, self.block_line)


class Approach(OnOneSide):
    """What the layout says about one side of a station."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="approaches")
    block_section_limit_m = models.PositiveIntegerField(null=True)
    shunting_limit_m = models.PositiveIntegerField(null=True)
    post_telephone = models.CharField(max_length=200, blank=True, help_text="The special instructions for its use")


class StationPart(models.Model):
    """Something that a station knows by a code of its own."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="%(class)ss")
    code = models.CharField(max_length=40)
    order = models.PositiveIntegerField(default=0)

    class Meta:
        abstract = True
        ordering = ["order"]
        constraints = [models.UniqueConstraint(fields=["station", "code"], name="one_%(class)s_per_code")]

    def __str__(self) -> str:
        return self.code


class Line(StationPart):
    name = models.CharField(max_length=200, blank=True)
    reception_signal = models.BooleanField(default=True)
    starter = models.CharField(max_length=10, choices=Starter, default=Starter.OWN)
    detectors = models.JSONField(default=list, help_text="The track circuits and axle counters that cover it")


class Point(StationPart):
    ends = models.JSONField(default=list, help_text="As the plan names them")


class Gate(StationPart):
    """A level crossing. Its station is the one that the gateman reports to."""

    section = models.ForeignKey(BlockSection, models.CASCADE, null=True, related_name="gates")
    interlocked = models.BooleanField()
    gate_signals = models.BooleanField(default=False)
    g_marker = models.BooleanField(default=False)
    exemption = models.CharField(max_length=200, blank=True)


class Siding(StationPart):
    """An outlying siding. Its station is the one that controls it."""

    section = models.ForeignKey(BlockSection, models.CASCADE, related_name="sidings")
    token_exchanger = models.BooleanField(default=False)
    auxiliary_instrument = models.BooleanField(default=False)
    special_instructions = models.CharField(max_length=200, blank=True)


class Route(StationPart, OnOneSide):
    """The way between one line and one side of a station, for a reception, a departure or a shunt."""

    kind = models.CharField(max_length=10, choices=RouteKind)
    line = models.ForeignKey(Line, models.CASCADE, related_name="+")
    limit = models.CharField(max_length=30, choices=Limit, blank=True)
    wrong_line = models.BooleanField(default=False)
    signals = models.JSONField(default=list)
    shunt_signal = models.CharField(max_length=40, blank=True)
    gates = models.ManyToManyField(Gate, related_name="+")
    track = models.JSONField(
        null=True, help_text="The point ends, diamonds and section end that it uses; null with no plan"
    )
    overlap = models.JSONField(default=dict, help_text="Each point beyond the line, and how it must lie")
    overlap_track = models.JSONField(default=list)
    distants = models.JSONField(default=list)
    calling_on = models.JSONField(default=dict, help_text="Each Calling-on signal, by the stop signal above it")
    detectors = models.JSONField(default=list, help_text="Its track circuits and axle counters")
    detected = models.JSONField(default=dict, help_text="The gear between each stop signal and the next")
    signal_sides = models.JSONField(default=dict, help_text="The side that each signal goes by, if not the route's own")

    def points_run_over(self, only: Container[str] | None = None) -> list[str]:
        """The point ends that a train runs over, in order. `only` keeps those of certain points.

        With no plan the ends are not known, so this gives the points themselves.
        """
        points = [each.point for each in self.settings.all() if only is None or each.point.code in only]
        if self.track is None:
            return [point.code for point in points]
        ends = {piece_names.point(end): end for point in points for end in point.ends}
        return [ends[piece] for piece in self.track if piece in ends]

    @cached_property
    def description(self) -> str:
        line = msg("line {code}", code=self.line.code)
        if self.line.name:
            line = join(" ", (line, f"({self.line.name})"))
        if self.kind == RouteKind.RECEPTION and self.wrong_line:
            return msg("Receive from {side} by the wrong line on {line}", side=self.side, line=line)
        if self.kind == RouteKind.RECEPTION:
            return msg("Receive from {side} on {line}", side=self.side, line=line)
        if self.kind == RouteKind.DEPARTURE:
            return msg("Start from {line} towards {side}", line=line, side=self.side)
        limit = Limit(self.limit).label
        return msg("Shunt from {line} on the {side} side, {limit}", line=line, side=self.side, limit=limit)


class RoutePoint(models.Model):
    """How one point must lie for one route."""

    route = models.ForeignKey(Route, models.CASCADE, related_name="settings")
    point = models.ForeignKey(Point, models.CASCADE, related_name="+")
    position = models.CharField(max_length=10, choices=Position)
    facing = models.BooleanField()
    order = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["order"]
        constraints = [models.UniqueConstraint(fields=["route", "point"], name="one_setting_per_point")]
