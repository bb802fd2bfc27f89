"""Django settings. docs/running.md lists the environment variables."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.conf import settings
from django.utils.functional import SimpleLazyObject

from railops import folders

DATA_DIR = folders.data_folder()
FORMS_DIR = Path(os.environ["RAILOPS_FORMS"]).expanduser() if os.environ.get("RAILOPS_FORMS") else None

SIGNING_KEY_FILE = (
    Path(os.environ["RAILOPS_SIGNING_KEY"]).expanduser() if os.environ.get("RAILOPS_SIGNING_KEY") else None
)
PUBLIC_URL = os.environ.get("RAILOPS_URL", "").rstrip("/")
REDIS_URL = os.environ.get("REDIS_URL", "")

# Lazy, so that commands which serve no page leave the data folder alone.
SECRET_KEY = SimpleLazyObject(lambda: folders.secret_key(settings.DATA_DIR))
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("RAILOPS_HOSTS", "").replace(",", " ").split()
ALLOWED_HOSTS += filter(None, [urlsplit(PUBLIC_URL).hostname])

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(os.environ["DATABASE_URL"])
    if os.environ.get("DATABASE_URL")
    else folders.sqlite_settings(DATA_DIR / folders.DATABASE_FILE)
}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"] = folders.sqlite_settings(DATABASES["default"]["NAME"])
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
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
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "railops.pages.middleware.private_pages",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "railops.pages.middleware.small_requests",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
]

APPEND_SLASH = False  # a redirect would lose the body of a POST
ROOT_URLCONF = "railops.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [folders.shipped("templates")],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "railops.pages.context.railway",
            ],
            "builtins": ["railops.pages.formatting"],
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
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
SESSION_COOKIE_AGE = 16 * 60 * 60  # outlasts the longest shift
DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 1024
UPLOAD_LIMIT = 40 * 1024 * 1024
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.TemporaryFileUploadHandler"]

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("hi", "Hindi")]
LANGUAGE_COOKIE_NAME = "language"
TIME_ZONE = "Asia/Kolkata"
USE_TZ = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["railops.api.plumbing.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["railops.api.plumbing.ShallowJSONParser"],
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
    "POSTPROCESSING_HOOKS": ["railops.api.schema.add_actions"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "loggers": {name: {"handlers": ["stderr"], "level": "ERROR"} for name in ("django", "railops")},
}
