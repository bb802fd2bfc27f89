"""A station by its code, with whether somebody is posted there."""

from typing import Any

from django.db.models import Exists, OuterRef, QuerySet

from railops.layout.models import Station
from railops.prepared import prepared
from railops.staff.models import Staff


@prepared
def _stations(code: str, staff: int) -> QuerySet[Any]:
    postings = Staff.postings.through.objects.filter(station=OuterRef("pk"), staff=staff)
    return Station.objects.filter(code=code).annotate(posted=Exists(postings)).order_by()


def station_and_posting(code: str, staff: Staff) -> tuple[Station | None, bool]:
    could_be_a_code = code.isalnum() and len(code) <= 10
    station = next(iter(_stations(code, staff.pk or 0)), None) if could_be_a_code else None
    return station, bool(station and station.posted)
