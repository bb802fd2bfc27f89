"""The page that shows the last known state when the server is gone, with the files that it needs.

None of them holds a record, so a browser may keep them whoever is signed in. They are served from here, and not
as static files, because on plain HTTP only the browser's own cache can keep them, and it must do so for long.
"""

from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.views.decorators.http import conditional_page, require_GET

from railops.pages.middleware import KEPT_BY_THE_BROWSER
from railops.printing.typesetting import FONTS

_SCRIPT = "text/javascript; charset=utf-8"  # English only
_STYLES = "text/css; charset=utf-8"  # English only
# Each with its content type. keeping.js names the first four, and keeps whichever fonts the page has used.
FILES = {
    "railops/railops.css": _STYLES,
    "railops/outage.css": _STYLES,
    "railops/last-known.js": _SCRIPT,
    "railops/copies.js": _SCRIPT,
    **{f"fonts/{font.name}": "font/ttf" for font in FONTS.glob("*.ttf")},
}


@login_not_required
@require_GET
def page(request: HttpRequest) -> HttpResponse:
    context = {"language": get_language(), "night": request.COOKIES.get("theme") == "night"}
    html = render_to_string("outage/fallback.html", context)
    return HttpResponse(html, headers={"Cache-Control": KEPT_BY_THE_BROWSER})


@login_not_required
@require_GET
@conditional_page
def file(request: HttpRequest, name: str) -> HttpResponse:
    if name not in FILES:
        raise Http404
    return HttpResponse(_static(name), content_type=FILES[name], headers={"Cache-Control": KEPT_BY_THE_BROWSER})


@login_not_required
@require_GET
def worker(request: HttpRequest) -> HttpResponse:
    """A service worker may answer only for addresses below its own, so this one is served from the root."""
    return HttpResponse(_static("railops/last-known-worker.js"), content_type=_SCRIPT)


def _static(name: str) -> bytes:
    return Path(str(finders.find(name))).read_bytes()
