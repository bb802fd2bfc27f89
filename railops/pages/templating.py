"""What every template can call. They are Jinja's, which draws a desk several times faster than Django's own."""

from functools import lru_cache
from typing import Any

from django.template import defaultfilters
from django.templatetags.static import static
from jinja2 import ChainableUndefined, Environment, pass_context
from jinja2.runtime import Context

from railops.pages.addresses import address_of
from railops.pages.formatting import FILTERS
from railops.pages.safekeeping import state_of_backups, state_of_key


@pass_context
def querystring(context: Context, **changes: Any) -> str:
    """This page's query with those changes. None takes one out."""
    query = context["request"].GET.copy()
    for name, value in changes.items():
        query.setlist(name, [] if value is None else [value])
    return f"?{query.urlencode()}"


def environment(**options: Any) -> Environment:
    made = Environment(**options | {"undefined": ChainableUndefined, "keep_trailing_newline": True})
    made.globals |= {"url": address_of, "static": lru_cache(static), "querystring": querystring}
    made.globals |= {"state_of_backups": state_of_backups, "state_of_key": state_of_key}
    made.filters |= FILTERS
    made.filters |= {name: getattr(defaultfilters, name) for name in ("capfirst", "date", "time", "linebreaksbr")}
    made.filters |= {name: lru_cache(4096)(getattr(defaultfilters, name)) for name in ("slugify", "truncatechars")}
    return made
