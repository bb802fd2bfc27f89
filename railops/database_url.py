"""Reading `DATABASE_URL`. No message quotes it, since it can hold a password."""

from importlib.util import find_spec
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from railops import folders

_SHAPE = "DATABASE_URL must look like postgres://user:password@host/name, with a # in the password as %23, a / as %2F"


def database_settings(url: str) -> dict[str, Any]:
    try:
        named = dj_database_url.parse(url)
    except ValueError:
        raise ImproperlyConfigured(_SHAPE) from None
    if named["ENGINE"].endswith(".sqlite3"):
        return folders.sqlite_settings(named["NAME"])
    if not named["ENGINE"].endswith(".postgresql") or not (named["NAME"] or "service" in named.get("OPTIONS", {})):
        raise ImproperlyConfigured(_SHAPE)
    if not find_spec("psycopg"):
        raise ImproperlyConfigured('DATABASE_URL names PostgreSQL, which needs: pip install ".[postgres]"')
    options = {"connect_timeout": 3} | named.get("OPTIONS", {})
    return {**named, "ENGINE": "railops.backends.postgresql", "OPTIONS": options}
