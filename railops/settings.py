"""Django settings. docs/running.md lists the environment variables."""

import os
import re
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import SimpleLazyObject

from railops import folders
from railops.database_url import database_settings

DATA_DIR = folders.data_folder()
if DATA_DIR.is_file():
    raise ImproperlyConfigured(f"RAILOPS_DATA must be a folder, and {DATA_DIR} is a file")


def _path_in(variable: str) -> Path | None:
    return Path(os.environ[variable]).expanduser() if os.environ.get(variable) else None


FORMS_DIR = _path_in("RAILOPS_FORMS")
TRANSLATIONS_DIR = _path_in("RAILOPS_TRANSLATIONS")
SIGNING_KEY_FILE = _path_in("RAILOPS_SIGNING_KEY")
PUBLIC_URL = os.environ.get("RAILOPS_URL", "").rstrip("/")
PROXY = os.environ.get("RAILOPS_PROXY", "").strip()
REDIS_URL = os.environ.get("REDIS_URL", "")

# Lazy, so that commands which serve no page leave the data folder alone.
SECRET_KEY = SimpleLazyObject(lambda: folders.secret_key(settings.DATA_DIR))
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
# A name may be copied from a browser, with its scheme, port and path.
ALLOWED_HOSTS += [
    re.sub(r"^\w+://|(:\d+)?(/.*)?$", "", address)
    for address in f"{os.environ.get('RAILOPS_HOSTS', '')} {PUBLIC_URL}".replace(",", " ").split()
]

DATABASES: dict[str, Any] = {
    "default": database_settings(url)
    if (url := os.environ.get("DATABASE_URL", "").strip())
    else folders.sqlite_settings(DATA_DIR / folders.DATABASE_FILE)
}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "rest_framework",
    "drf_spectacular",
    "railops",
    "railops.layout",
    "railops.staff",
    "railops.timetable",
    "railops.register",
    "railops.working",
    "railops.authorities",
    "railops.workflow",
    "railops.findings",
    "railops.audit",
    "railops.jobs",
    "railops.pages",
]

MIDDLEWARE = [
    "railops.pages.language.in_the_readers_language",
    "railops.pages.turning_away.turn_away_early",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "railops.pages.time_limits.with_time_limits",
    "railops.pages.middleware.private_pages",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "railops.pages.sessions.renewed_while_used",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "railops.pages.middleware.limit_uploads",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "axes.middleware.AxesMiddleware",
]

# Behind a proxy that speaks TLS. The web server takes the scheme and the client's address from that proxy alone.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = bool(PROXY)
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = bool(PROXY)
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if PROXY else 0
SECURE_REDIRECT_EXEMPT = ["^healthz$", "^static/"]
CSRF_COOKIE_HTTPONLY = True

APPEND_SLASH = False  # a redirect would lose the body of a POST
ROOT_URLCONF = "railops.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [folders.shipped("templates")],
        "OPTIONS": {
            "context_processors": [
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "railops.pages.context.for_every_page",
            ],
            "environment": "railops.pages.templating.environment",
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [("fonts", folders.PACKAGE / "printing" / "fonts")]
WHITENOISE_USE_FINDERS = True  # no collectstatic step after installation

AUTH_USER_MODEL = "staff.Staff"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By name and address together, so that a stranger cannot lock a station master out of their own desk.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT, AXES_COOLOFF_TIME = 10, timedelta(minutes=5)
AXES_USERNAME_CALLABLE = "railops.pages.signing_in.name_tried"
AXES_LOCKOUT_CALLABLE = "railops.pages.signing_in.locked_out"
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = AXES_VERBOSE = False
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
SESSION_ENGINE = "railops.pages.sessions"
SESSION_COOKIE_AGE = 16 * 60 * 60  # from its last renewal
DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 1024
UPLOAD_LIMIT = 40 * 1024 * 1024
REQUEST_LIMIT = UPLOAD_LIMIT + 1024 * 1024  # the web server takes in no more; below it, a view names the file
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.TemporaryFileUploadHandler"]

LANGUAGE_CODE = "en"
LANGUAGE_COOKIE_NAME = "language"
TIME_ZONE = "Asia/Kolkata"
USE_TZ = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["railops.api.requests.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["railops.api.requests.ShallowJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "railops.api.errors.answer_error",
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "RailOps",
    "DESCRIPTION": "Train Signal Register, private numbers and written authorities.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "POSTPROCESSING_HOOKS": [f"railops.api.schema.{hook}" for hook in ("add_actions", "add_errors", "mend_paging")],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": "railops.logs.Discreet", "format": "%(asctime)s %(message)s"}},
    "filters": {"seldom": {"()": "railops.logs.OncePerMinute"}, "hosts": {"()": "railops.logs.NamingOurSetting"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "discreet"},
        "retries": {"class": "logging.StreamHandler", "formatter": "discreet", "filters": ["seldom"]},
    },
    "loggers": {
        **{name: {"handlers": ["stderr"], "level": "ERROR"} for name in ("django", "railops", "waitress", "axes")},
        **{name: {"handlers": ["retries"], "level": "ERROR"} for name in ("celery", "kombu")},
        "django.security.DisallowedHost": {"filters": ["hosts"]},
    },
}
