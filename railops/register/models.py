"""The register's tables. `guards.py` lists those that the database refuses to change."""

from collections.abc import Collection
from functools import reduce
from operator import attrgetter, or_
from typing import Any, Self

from django.conf import settings
from django.db import models

from railops.layout.models import Station
from railops.messages import in_sense, msg
from railops.stored_messages import MessageField, restore_messages


class Register(models.Model):
    """The head of a station's chain. Locking this row is what gives an action the station to itself."""

    station = models.OneToOneField(Station, models.PROTECT, primary_key=True, related_name="register")
    length = models.PositiveBigIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)
    written_at = models.DateTimeField(null=True, help_text="Of the last entry")


class Outcome(models.TextChoices):
    ACCEPTED = "accepted", msg("Accepted")
    REFUSED = "refused", msg("Refused")
    FLAGGED = "flagged", msg("Flagged")  # it was done, and broke a rule
    RECEIVED = "received", msg("Received")  # a signal or alarm from the far end of a section


class Ink(models.TextChoices):
    BLACK = "black", msg("Black")
    RED = "red", msg("Red")


# The entries of the failure and caution registers are so rare that reading back through the register to find them is
# slow, so they have an index of their own. A query uses it only if it filters by `OF_A_RARE_ACTION` itself.
# SQLite recognises the condition only as a chain of ORs.
_RARE_ACTIONS = (
    *("record_failure", "gate_not_answering", "report_failure", "acknowledge_failure", "restore_failure"),
    *("record_track_safe", "record_joint_test", "reconnect", "reset_axle_counter", "agree_reset", "issue"),
    *("impose_restriction", "acknowledge_restriction", "remove_restriction", "bring_forward_restrictions"),
)
OF_A_RARE_ACTION = reduce(or_, (models.Q(action=name) for name in _RARE_ACTIONS))


class Joined(models.Func):
    """A train's name without the spaces and hyphens that `words.joined` removes."""

    # Written out, since SQLite would not match a parameter with the expression of an index.
    _SEPARATORS = " -\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
    template = "REPLACE(" * len(_SEPARATORS) + "%(expressions)s" + "".join(f", '{mark}', '')" for mark in _SEPARATORS)


# Entries whose train is written with a space or a hyphen, such as `BALLAST 7`.
SPACED = ~models.Q(train=Joined("train"))


class Entry(models.Model):
    """One line of the register. It holds names, not foreign keys, so that no change elsewhere can alter its meaning.

    `seq` is its number in the station's register. `canonical` is the text that is hashed, as `chain.py` builds it.
    """

    station = models.ForeignKey(Station, models.PROTECT, related_name="entries", db_index=False)
    seq = models.PositiveBigIntegerField()
    at = models.DateTimeField(help_text="When it happened")
    written_at = models.DateTimeField()
    username = models.CharField(max_length=60)
    author = models.CharField(max_length=200)
    action = models.CharField(max_length=40)
    outcome = models.CharField(max_length=10, choices=Outcome)
    ink = models.CharField(max_length=5, choices=Ink)
    train = models.CharField(max_length=24, blank=True)
    neighbour = models.CharField(max_length=10, blank=True, help_text="Whose Train Signal Register it is in")
    subject = models.CharField(max_length=40, blank=True, help_text="The point, gate, line or route")
    pn = models.PositiveSmallIntegerField(null=True)
    authority = models.PositiveBigIntegerField(null=True)
    passage = models.PositiveBigIntegerField(null=True, help_text="Shared by one train's entries in one section")
    corrects = models.PositiveBigIntegerField(null=True, help_text="The entry that this one strikes through")
    text = models.TextField()
    details = models.JSONField(default=dict)
    canonical = models.TextField()
    hash = models.CharField(max_length=64)
    messages = models.TextField(null=True, help_text="The ids and parameters of the English in `text` and `details`")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "seq"], name="one_entry_per_number"),
            models.UniqueConstraint(
                fields=["station", "corrects"], condition=models.Q(corrects__isnull=False), name="struck_once"
            ),
        ]
        indexes = [
            models.Index(fields=["station", "at"], name="entry_by_time"),
            models.Index(fields=["station", "at"], name="refusal_by_station", condition=models.Q(outcome="refused")),
            models.Index(fields=["train", "at"], name="refusal_by_train", condition=models.Q(outcome="refused")),
            models.Index(fields=["station", "at"], name="seldom_by_station", condition=OF_A_RARE_ACTION),
            models.Index(fields=["train", "at"], name="entry_by_train"),
            models.Index(Joined("train"), "train", name="entry_by_spelling", condition=SPACED),
            models.Index(fields=["station", "action", "at"], name="entry_by_action"),
            models.Index(fields=["station", "written_at"], name="entry_by_writing"),
            models.Index(fields=["station", "passage"], name="entry_by_passage"),
            models.Index(fields=["authority"], name="entry_by_authority", condition=models.Q(authority__gt=0)),
        ]

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any], **options: Any) -> Self:
        """Its words come back as messages, which can be shown in any language."""
        entry = super().from_db(db, field_names, values, **options)
        restore_messages(vars(entry), vars(entry).get("messages"))
        return entry

    @property
    def late(self) -> bool:
        """Whether it was entered after it happened."""
        return self.at != self.written_at


class Term(models.Model):
    """A row of the search index. Records are taken in blocks, and `bits` says which of one block have the term."""

    term = models.BigIntegerField(help_text="A hash of the dataset, the filter and the value")
    station = models.IntegerField()
    hour = models.IntegerField(help_text="Since 1970")
    block = models.IntegerField()
    bits = models.BigIntegerField(help_text="One for each record of the block")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["term", "station", "hour", "block"], name="term_by_time")]


class Indexed(models.Model):
    """How many of a station's entries are indexed. It is not in `Register`, whose row an indexer would have to lock."""

    station = models.IntegerField(primary_key=True)
    length = models.PositiveBigIntegerField()


class Alarm(models.Model):
    """A red entry that nobody at the station has acknowledged yet."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="alarms")
    entry = models.OneToOneField(Entry, models.PROTECT, related_name="+")


class SheetState(models.TextChoices):
    IN_HAND = "in_hand", msg("In hand")
    USED_UP = "used_up", msg("Used up")
    LOST = "lost", msg("Lost")
    WITHDRAWN = "withdrawn", msg("Withdrawn")
    # A printed reserve sheet has three states of its own. It is never IN_HAND, so RailOps never draws from it.
    PRINTED = "printed", msg("Printed")
    REPLACED = "replaced", msg("Replaced")
    MISSING = "missing", in_sense("of a sheet", "Missing")


PRINTED_STATES = (SheetState.PRINTED, SheetState.REPLACED, SheetState.MISSING)


class Sheet(models.Model):
    """A sheet of private numbers. No page, answer or log may show `secret`."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="sheets")
    serial = models.PositiveIntegerField()
    secret = models.TextField(help_text="The two-digit numbers, run together")
    spent = models.PositiveIntegerField(default=0)  # how many numbers are scored out
    state = models.CharField(max_length=10, choices=SheetState, default=SheetState.IN_HAND)
    supplied_at = models.DateTimeField()
    supplied_by = models.CharField(max_length=200)

    class Meta:
        ordering = ["serial"]
        constraints = [models.UniqueConstraint(fields=["station", "serial"], name="one_sheet_per_serial")]
        indexes = [models.Index(fields=["station", "state", "serial"], name="sheet_by_state")]

    @property
    def size(self) -> int:
        return len(self.secret) // 2

    @property
    def left(self) -> int:
        return self.size - self.spent

    def number_at(self, position: int) -> int:
        """The first position is 1."""
        return int(self.secret[2 * position - 2 : 2 * position])


class PrivateNumber(models.Model):
    """A number that has been scored out: given, or cancelled with a remark."""

    # The columns that its entry repeats, so that the hash chain covers them.
    CHAINED = ("sheet__serial", "position", "value", "train", "purpose", "line_clear_to", "cancelled")

    station = models.ForeignKey(Station, models.PROTECT, related_name="private_numbers", db_index=False)
    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="numbers", db_index=False)
    position = models.PositiveIntegerField()
    value = models.PositiveSmallIntegerField()
    at = models.DateTimeField()
    train = models.CharField(max_length=24, blank=True)
    purpose = MessageField()
    line_clear_to = models.CharField(max_length=10, blank=True)
    cancelled = models.BooleanField(default=False)
    entry_seq = models.PositiveBigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sheet", "position"], name="each_number_once")]
        indexes = [
            models.Index(fields=["station", "at"], name="pn_by_station"),
            models.Index(fields=["station", "entry_seq"], name="pn_by_entry"),
            models.Index(fields=["station", "line_clear_to", "entry_seq"], name="pn_by_neighbour"),
        ]

    def as_chained(self) -> list[Any]:
        """The values of `CHAINED`, for its entry."""
        return [attrgetter(column.replace("__", "."))(self) for column in self.CHAINED]


class Duty(models.Model):
    """Who has charge of a station. `reliever` has been handed over to, and has yet to take charge."""

    station = models.OneToOneField(Station, models.PROTECT, primary_key=True, related_name="duty")
    staff = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    since = models.DateTimeField()
    reliever = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    counters = models.CharField(max_length=500, blank=True, help_text="As read at the handover")
