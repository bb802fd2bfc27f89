"""A train keeps the spelling that it was first given, so that `Ballast-7` typed later finds `BALLAST 7`."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet

from railops import clock, words
from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.prepared import prepared
from railops.register.models import Outcome
from railops.timetable.models import Train
from railops.working import models

_REMEMBERED_FOR = timedelta(hours=12)  # so that a late entry finds a run that is over
_already_spelt = ContextVar("already_spelt", default=False)
_TABLES_WITH_A_TRAIN = (
    *(models.Passage, models.StandingTrain, models.SidingTrain, models.SignalledMove, models.Obstruction),
    *(models.ShuntKey, models.SidingKey, models.Cautioned),
    *(models.PointRecord, models.GateAdvice, models.GateClosure, models.Confirmation),
)


@contextmanager
def without_looking_up() -> Iterator[None]:
    """Within this, names are not looked up. It saves queries where they were read from the present state."""
    before = _already_spelt.set(True)
    try:
        yield
    finally:
        _already_spelt.reset(before)


@prepared
def _passages_of(train: str) -> QuerySet[models.Passage, int]:
    return models.Passage.objects.filter(train=train).values_list("pk", flat=True)[:1]


def first_spelling(station: Station, train: str) -> str:
    """As the present state of any station has it; or else this station's recent entries; or else the timetable."""
    if words.is_plain_number(train) or _already_spelt.get() or _passages_of(train):
        return train
    key = words.train_key(train)

    def like(rows: QuerySet[Any], column: str = "train") -> QuerySet[Any]:
        """A rough sieve that the database can apply: the names that contain the first character."""
        return rows.filter(**{f"{column}__contains": key[0]}).order_by().values_list(column, flat=True)

    tables = (like(model._default_manager.all()) for model in _TABLES_WITH_A_TRAIN)
    live = like(Authority.objects.filter(closed_at=None)).union(*tables)
    lately = station.entries.filter(at__gt=clock.now() - _REMEMBERED_FOR).exclude(outcome=Outcome.REFUSED)
    for names in (live, like(lately).distinct(), like(Train.objects.all(), "number")):
        if same := sorted(name for name in names if words.train_key(name) == key):
            # Data of stored format 1 may have two spellings as two different trains.
            return train if train in same else str(same[0])
    return key if words.is_plain_number(key) else train
