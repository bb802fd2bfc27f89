"""Limits on what a browser may cache, load and send."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse

from railops.staff.models import Role

View = Callable[[HttpRequest], HttpResponse]

_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
# Only for a response that holds no record, and must open with the server gone.
KEPT_BY_THE_BROWSER = "private, max-age=31536000"  # English only


def private_pages(get_response: View) -> View:
    """Pages load nothing from elsewhere, and are never cached: a stale desk shows a section as it was."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Cache-Control") == KEPT_BY_THE_BROWSER:
            # With this header, the browser would drop its copy as soon as a cookie changed.
            response.headers.pop("Vary")  # English only
        else:
            response["Cache-Control"] = "no-store"
        # A browser's PDF viewer needs more than a page does.
        if response.get("Content-Type") != "application/pdf":
            response["Content-Security-Policy"] = _POLICY
        return response

    return middleware


def limit_uploads(get_response: View) -> View:
    """Only an administrator may send a large upload. Django's own limit on a body does not count files."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        large = length.isdecimal() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        upload = request.content_type == "multipart/form-data"
        if large and upload and getattr(request.user, "role", "") != Role.ADMINISTRATOR:
            raise RequestDataTooBig
        return get_response(request)

    return middleware
