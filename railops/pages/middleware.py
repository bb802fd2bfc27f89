from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse

from railops.messages import msg
from railops.staff.models import Role

View = Callable[[HttpRequest], HttpResponse]

_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
# Only for a response that holds no record, and must open with the server gone.
KEPT_BY_THE_BROWSER = msg("private, max-age=31536000")


def private_pages(get_response: View) -> View:
    """Pages load nothing from elsewhere, and are never cached: a stale desk shows a section as it was."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Cache-Control") == KEPT_BY_THE_BROWSER:
            response.headers.pop("Vary")  # or it would be lost as soon as a cookie changed
        else:
            response["Cache-Control"] = "no-store"
        # A browser's PDF viewer needs more than a page does.
        if response.get("Content-Type") != "application/pdf":
            response["Content-Security-Policy"] = _POLICY
        return response

    return middleware


def small_requests(get_response: View) -> View:
    """Django's own limit leaves files aside. Only an administrator has any to send."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        large = length.isdecimal() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if (
            large
            and request.content_type == "multipart/form-data"
            and getattr(request.user, "role", "") != Role.ADMINISTRATOR
        ):
            raise RequestDataTooBig
        return get_response(request)

    return middleware
