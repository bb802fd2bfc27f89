from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

View = Callable[[HttpRequest], HttpResponse]

_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"


def private_pages(get_response: View) -> View:
    """Pages load nothing from elsewhere, and are never cached: a stale desk shows a section as it was."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response["Cache-Control"] = "no-store"
        # A browser's PDF viewer needs more than a page does.
        if response.get("Content-Type") != "application/pdf":
            response["Content-Security-Policy"] = _POLICY
        return response

    return middleware
