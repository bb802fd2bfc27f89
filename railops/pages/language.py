"""The reader's language, and the filter that marks a template's own words."""

from functools import lru_cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language
from django.utils.translation.trans_real import parse_accept_lang_header
from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup, escape, soft_str

from railops.messages import ENGLISH, plural_wording, reader
from railops.pages.middleware import View
from railops.translations import languages, own_name, speaking


def language_of(request: HttpRequest) -> str:
    """The one chosen with the button, or else the browser's own. Programs always get English."""
    if request.path.startswith("/api/"):
        return "en"
    preferred = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    wanted = [request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME), *(tag.partition("-")[0] for tag, _ in preferred)]
    known = languages()
    return next((code for code in wanted if code and code in known), "en")


def other_languages() -> dict[str, str]:
    """Those that the reader can change to, each by its code and its own name."""
    return {code: own_name(code) for code in languages() if code != get_language()}


def in_the_readers_language(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        language = request.LANGUAGE_CODE = language_of(request)
        with speaking(language):
            response = get_response(request)
        response.headers.setdefault("Content-Language", language)
        return response

    return middleware


@pass_context  # or Jinja would translate it once, when it compiles the template, for all readers
def tr(_: Context, english: str, many: str = "", /, *, sense: str = "", **blanks: object) -> Markup:
    """`"Bell {beats}"|tr(beats=x)`, or `"{count} train"|tr("{count} trains", count=n)`. A blank may hold markup."""
    translations = reader.get() or ENGLISH
    if many:
        wording = plural_wording(translations, english, many, int(str(blanks["count"])))
    else:
        wording = translations.pgettext(sense, english) if sense else translations.gettext(english)
    if not blanks:
        return _escaped(wording)
    # Both the wording and the blanks are escaped here. Markup's own `format_map` is several times slower.
    return Markup(str.format_map(_escaped(wording), {name: escape(soft_str(value)) for name, value in blanks.items()}))


@lru_cache(maxsize=8192)
def _escaped(wording: str) -> Markup:
    return escape(wording)
