"""The span of time that a query asks for."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import Q


class Period(NamedTuple):
    """After one moment, up to and including another. Either end may be open."""

    after: datetime | None = None
    until: datetime | None = None

    def narrowed(self, after: datetime | None, until: datetime | None) -> "Period":
        latest_start = max(filter(None, (self.after, after)), default=None)
        return Period(latest_start, min(filter(None, (self.until, until)), default=None))

    def includes(self, moment: datetime) -> bool:
        return (not self.after or moment > self.after) and (not self.until or moment <= self.until)

    def as_condition(self) -> Q:
        return (Q(at__gt=self.after) if self.after else Q()) & (Q(at__lte=self.until) if self.until else Q())
