"""Holds each request to the time limits of `patience.py`, counted from when it reached the server."""

from django.http import HttpRequest, HttpResponse

from railops.pages.middleware import View
from railops.patience import somebody_waiting

ARRIVED_AT = "railops.arrived_at"  # in the WSGI environment, by `time.monotonic`


def with_time_limits(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        with somebody_waiting(request.META.get(ARRIVED_AT)):
            return get_response(request)

    return middleware
