"""Requests that are turned away before any view sees them. The answer says what to change, and needs no database."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from railops.files.text import MEGABYTE
from railops.messages import msg
from railops.pages.middleware import View
from railops.workflow.answer import Answer

FROM_PROXY = "railops.from_proxy"  # in the WSGI environment: whether the connection is one of RAILOPS_PROXY's
FORWARDED = "railops.forwarded"  # and whether it has any proxy's headers, believed or not


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        host = request.META.get("HTTP_HOST", request.META.get("SERVER_NAME", ""))[:100]
        cause = msg(
            "This server does not answer to the name {host}. Its administrator can add that to RAILOPS_HOSTS.",
            host=host,
        )
        return _answer(request, "unknown_host", cause)
    if isinstance(exception, RequestDataTooBig):
        return _answer(request, "too_large", body_limit())
    return _answer(request, "parse_error", msg("It is malformed, or has too many fields."))


def turn_away_early(get_response: View) -> View:
    """Answers a request that is too large to read, or that did not come through the proxy as it should."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        if length.isdecimal() and int(length) >= settings.REQUEST_LIMIT:
            upload = request.content_type == "multipart/form-data" and not _is_for_the_api(request)
            return _answer(request, "too_large", _upload_limit() if upload else body_limit(), status=413)
        if _would_be_redirected_for_ever(request):
            return _answer(request, "not_through_proxy", _about_the_proxy(request))
        return get_response(request)

    return middleware


def _would_be_redirected_for_ever(request: HttpRequest) -> bool:
    """Whether the browser used HTTPS, but no trusted proxy says so. Django would send it back to the same address."""
    exempt = request.path == "/healthz" or request.path.startswith(settings.STATIC_URL)
    scheme_is_known = request.is_secure() or request.META.get("HTTP_X_FORWARDED_PROTO")
    # A browser sends Sec-Fetch-Site only to a secure address.
    was_secure = request.META.get(FORWARDED) or "HTTP_SEC_FETCH_SITE" in request.META
    return bool(settings.SECURE_SSL_REDIRECT and was_secure and not (exempt or scheme_is_known))


def _about_the_proxy(request: HttpRequest) -> str:
    if settings.PUBLIC_URL:
        advice = msg("Open RailOps at {address}.", address=settings.PUBLIC_URL)
    else:
        advice = msg("Open RailOps at its https address.")
    if request.META.get(FROM_PROXY):
        cure = msg("If you did, the proxy that RAILOPS_PROXY names must set the header X-Forwarded-Proto.")
    else:
        sender = request.META["REMOTE_ADDR"]
        cure = msg("If you did, RAILOPS_PROXY must name {address}, from which this request came.", address=sender)
    return advice + " " + cure


def _upload_limit() -> str:
    return msg(
        "The file is too large. A timetable may be up to {megabytes} MB, and any other file up to 5 MB.",
        megabytes=settings.UPLOAD_LIMIT // MEGABYTE,
    )


def body_limit() -> str:
    return msg("The body is larger than {kilobytes} kB.", kilobytes=settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 1024)


def _is_for_the_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _answer(request: HttpRequest, code: str, cause: str, *, status: int = 400) -> HttpResponse:
    if _is_for_the_api(request):
        return JsonResponse(Answer.invalid(code, cause).as_json(), status=status)
    return HttpResponse(render_to_string("400.html", {"cause": cause}), status=status)
