"""One train has one spelling: the first, for as long as the train is about."""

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
_on_record = ContextVar("on_record", default=False)
_NAMING_A_TRAIN = (
    *(models.Passage, models.StandingTrain, models.SidingTrain, models.SignalledMove, models.Obstruction),
    *(models.ShuntKey, models.SidingKey, models.Cautioned),
    *(models.PointRecord, models.GateAdvice, models.GateClosure, models.Confirmation),
)


@contextmanager
def taken_from_the_record() -> Iterator[None]:
    """For names that were read from the present state, and so need no looking up."""
    before = _on_record.set(True)
    try:
        yield
    finally:
        _on_record.reset(before)


@prepared
def _passages_of(train: str) -> QuerySet[models.Passage, int]:
    return models.Passage.objects.filter(train=train).values_list("pk", flat=True)[:1]


def first_spelling(station: Station, train: str) -> str:
    """As it is live anywhere on the railway; or else as this station lately wrote it, or as the timetable has it."""
    if words.is_plain_number(train) or _on_record.get() or _passages_of(train):
        return train
    key = words.train_key(train)

    def like(rows: QuerySet[Any], column: str = "train") -> QuerySet[Any]:
        return rows.filter(**{f"{column}__contains": key[0]}).order_by().values_list(column, flat=True)

    tables = (like(model._default_manager.all()) for model in _NAMING_A_TRAIN)
    live = like(Authority.objects.filter(closed_at=None)).union(*tables)
    lately = station.entries.filter(at__gt=clock.now() - _REMEMBERED_FOR).exclude(outcome=Outcome.REFUSED)
    for names in (live, like(lately).distinct(), like(Train.objects.all(), "number")):
        if same := sorted(name for name in names if words.train_key(name) == key):
            return train if train in same else str(same[0])  # stored format 1 may hold two as different trains
    return key if words.is_plain_number(key) else train
