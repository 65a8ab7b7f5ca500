"""Django's settings, all derived from the site's own. Importing them writes nothing."""

import os
import secrets
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url

from bifolium.config import load_config

SITE = load_config()
# Where `serve` listens. The graph's URIs use it while there is no `base_url`.
LISTENING_AT = os.environ.get("BIFOLIUM_LISTENING_AT", "http://127.0.0.1:8000")
# Under `--watch`, a token for this run of the server.
WATCH_RUN = os.environ.get("BIFOLIUM_WATCH_RUN", "")
# What is for those who have an account. Everything else is the same for every visitor.
PRIVATE_PATHS = ("/accounts/", "/review/")

_PACKAGE = Path(__file__).parent
# A wheel has templates, static files and the sample inside the package; a checkout, beside it.
ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

SECRET_FILE = SITE.shared / "secret.key"
SECRET_KEY = (
    SECRET_FILE.read_text(encoding="utf-8") if SECRET_FILE.is_file() else secrets.token_urlsafe(50)
)

DEBUG = False
# With a base_url the Host header is never used, and without one links follow the request.
ALLOWED_HOSTS = ["*"]
ROOT_URLCONF = "bifolium.urls"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# Django's own default is the language of the source, in which commands and programs are answered.
LANGUAGE_CODE = "en"
# For a number in such an answer, and in a language whose formats Django does not know.
NUMBER_GROUPING = 3
TIME_ZONE = "UTC"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.sessions",
    "bifolium",
    "edition",
    "edition.collections",
    "edition.releases",
    "edition.review",
    "edition.search",
    "entities",
    "entities.decisions",
    "iiif",
]

MIDDLEWARE = [
    # First, so that no other can replace a response with one that lacks its headers.
    "bifolium.middleware.cross_origin",
    "bifolium.middleware.public_address",
    "django.middleware.security.SecurityMiddleware",
    "bifolium.middleware.content_security_policy",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "bifolium.middleware.TextGZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "bifolium.middleware.conditional",
    "bifolium.languages.choosing.readers_language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "bifolium.middleware.one_snapshot",
    "edition.views.forwarding.former_addresses",
    "entities.middleware.DocumentNegotiation",
]

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [SITE.home / "templates", ASSETS / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "bifolium.views.site_context",
                "bifolium.about.views.context",
            ],
            "builtins": [
                "django.templatetags.static",
                "bifolium.templatetags.paths",
                "bifolium.templatetags.wording",
            ],
            "libraries": {
                "humanize": "bifolium.templatetags.wording",
                "i18n": "bifolium.templatetags.translating",
            },
        },
    }
]
# Ours are meant to take the place of Django's `humanize` and `i18n`.
SILENCED_SYSTEM_CHECKS = ["templates.W003"]

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(SITE.database_url, conn_max_age=600, conn_health_checks=True)
    if SITE.database_url
    else {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": SITE.home / "bifolium.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            "timeout": 60,
            "init_command": "PRAGMA cache_size=-64000; PRAGMA journal_size_limit=50000000",
        },
    }
}

_BASE = urlsplit(SITE.base_url)
FORCE_SCRIPT_NAME = unquote(_BASE.path) or None

# Served from where they are, so that there is nothing to collect.
STATIC_URL = f"{_BASE.path}/static/"
STATICFILES_DIRS = [
    folder for folder in (SITE.home / "static", ASSETS / "static") if folder.is_dir()
]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 3600

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "edition:library"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword")
]
SESSION_COOKIE_PATH = CSRF_COOKIE_PATH = f"{_BASE.path}/"

if _BASE.scheme == "https":
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    # An edition often lives under an institution's domain, for whose other hosts it cannot speak.
    SILENCED_SYSTEM_CHECKS += ["security.W005", "security.W021"]

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"dated": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "dated"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    # Django's own handlers would mail administrators, and log every 404.
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
