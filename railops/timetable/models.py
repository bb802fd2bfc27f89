from django.db import models

from railops import words
from railops.layout.models import Station
from railops.timetable.days import DAILY, in_words


class Train(models.Model):
    number = models.CharField(max_length=words.TRAIN_LENGTH, unique=True)
    name = models.CharField(max_length=200, blank=True)


class Call(models.Model):
    """A train's booked time at one of our stations."""

    train = models.ForeignKey(Train, models.CASCADE, related_name="calls")
    station = models.ForeignKey(Station, models.CASCADE, related_name="calls")
    sequence = models.PositiveIntegerField()
    arrival = models.TimeField(null=True)
    departure = models.TimeField(null=True)
    passes = models.BooleanField(default=False, help_text="Without stopping")
    days = models.CharField(max_length=7, default=DAILY, help_text="On which it is here; 1 is Monday")

    @property
    def day_names(self) -> list[str]:
        return in_words(self.days)
