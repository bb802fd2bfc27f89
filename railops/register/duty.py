"""Who is on duty."""

from django.db.models import QuerySet

from railops.layout.models import Station
from railops.prepared import prepared
from railops.register.models import Duty


@prepared
def _duties(station: Station) -> QuerySet[Duty]:
    return Duty.objects.filter(station=station).select_related("staff")


def duty_at(station: Station) -> Duty | None:
    return next(iter(_duties(station)), None)
