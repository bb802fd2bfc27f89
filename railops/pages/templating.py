"""What every template can call. They are Jinja's, which draws a desk several times faster than Django's own."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from django.template import defaultfilters
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils.translation import get_language
from jinja2 import ChainableUndefined, Environment, pass_context
from jinja2.runtime import Context
from markupsafe import Markup, soft_str

from railops.pages.addresses import address_of
from railops.pages.formatting import FILTERS
from railops.pages.language import other_languages
from railops.pages.safekeeping import state_of_backups, state_of_key


@pass_context
def querystring(context: Context, **changes: Any) -> str:
    """This page's query with those changes. None takes one out."""
    query = context["request"].GET.copy()
    for name, value in changes.items():
        query.setlist(name, [] if value is None else [value])
    return f"?{query.urlencode()}"


def layer(name: str, things: Iterable[tuple[Any, ...]]) -> Markup:
    """One layer of the diagram, such as its signals. A large yard has hundreds of them, and they seldom change.

    One drawing is kept for the readers of every language, so a layer must hold names and no message.
    """
    return _drawn(name, tuple(things))


@lru_cache(maxsize=1024)
def _drawn(name: str, things: tuple[tuple[Any, ...], ...]) -> Markup:
    return Markup(render_to_string(f"parts/diagram/{name}.html", {"things": things}))


class _KeysFirst(Environment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """`row.lines` of a dict is its key. Jinja would try the attribute first, which is slow and finds `items`."""
        return obj[attribute] if type(obj) is dict and attribute in obj else super().getattr(obj, attribute)


def environment(**options: Any) -> Environment:
    options |= {"undefined": ChainableUndefined, "keep_trailing_newline": True}
    # With `finalize`, `{{ thing }}` is translated even when the message comes from the thing's `__str__`.
    jinja = _KeysFirst(finalize=soft_str, **options)
    jinja.globals |= {
        "url": address_of,
        "static": lru_cache(static),
        "querystring": querystring,
        "layer": layer,
        "current_language": get_language,
        "other_languages": other_languages,
        "state_of_backups": state_of_backups,
        "state_of_key": state_of_key,
    }
    jinja.filters |= FILTERS
    jinja.filters |= {name: getattr(defaultfilters, name) for name in ("date", "time", "linebreaksbr")}
    jinja.filters["slugify"] = lru_cache(4096)(defaultfilters.slugify)  # of the English, so ids suit every language
    return jinja
