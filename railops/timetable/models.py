from django.db import models

from railops import words
from railops.layout.models import Station


class Train(models.Model):
    number = models.CharField(max_length=words.TRAIN_LENGTH, unique=True)
    name = models.CharField(max_length=200, blank=True)


class Call(models.Model):
    """A train's booked stop at one of our stations."""

    train = models.ForeignKey(Train, models.CASCADE, related_name="calls")
    station = models.ForeignKey(Station, models.CASCADE, related_name="calls")
    sequence = models.PositiveIntegerField()
    arrival = models.TimeField(null=True)
    departure = models.TimeField(null=True)
