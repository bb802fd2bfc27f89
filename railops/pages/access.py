"""Who may read what. Who may *do* what is the engine's business."""

from typing import cast

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.messages import msg
from railops.staff.models import Role, Staff
from railops.staff.postings import station_and_posting


def signed_in(request: HttpRequest) -> Staff:
    return cast(Staff, request.user)  # LoginRequiredMiddleware lets nobody else reach a view


def public_address(request: HttpRequest, path: str) -> str:
    """For a link that someone will open on another device."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def readable_station(staff: Staff, code: str) -> Station:
    station, posted = station_and_posting(code.upper(), staff)
    if station is None:
        raise Http404(msg("There is no such station."))
    _check_reader(staff, station, posted=posted)
    return station


def readable_authority(staff: Staff, pk: int) -> Authority:
    authority = Authority.objects.filter(pk=pk).select_related("station").first()
    if authority is None:
        raise Http404(msg("There is no such authority."))
    _check_reader(staff, authority.station, posted=authority.station.staff.filter(pk=staff.pk).exists())
    return authority


def _check_reader(staff: Staff, station: Station, *, posted: bool) -> None:
    if staff.role == Role.ADMINISTRATOR or not posted:
        raise PermissionDenied(msg("You may not read the records of {station}.", station=station))
