"""The application that `serve` runs."""

import gc
import os
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from io import BytesIO
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "bifolium.settings")
_django = get_wsgi_application()


@receiver(connection_created)
def _limit_cache(connection: BaseDatabaseWrapper, **_: object) -> None:
    """Every thread would fill a large one of its own, with pages that the system keeps anyway."""
    if connection.vendor == "sqlite":
        connection.cursor().execute("PRAGMA cache_size=-8000")


def _warm_up() -> None:
    """Load the views and the index now, so that the first reader does not wait for them."""
    from bifolium.languages.activation import in_language
    from edition.search.pages.warming import warm_up

    with in_language(settings.SITE.language):
        get_resolver().check()
    import_module("iiif.views")
    # If the database is away, it is for the requests to say so.
    with suppress(DatabaseError):
        warm_up()
    connections.close_all()
    # The collector need never look at all this again, which would stall a request.
    gc.freeze()


_warm_up()


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Under a path prefix, it makes no difference whether the proxy takes the prefix off."""
    prefix = (settings.FORCE_SCRIPT_NAME or "").encode().decode("latin-1")
    path = environ["PATH_INFO"]
    if prefix and (path == prefix or path.startswith(prefix + "/")):
        environ["PATH_INFO"] = path.removeprefix(prefix)
    if environ["REQUEST_METHOD"] == "POST" and not environ.get("CONTENT_LENGTH"):
        _measure_body(environ)
    return _django(environ, start_response)


def _measure_body(environ: WSGIEnvironment) -> None:
    """Django takes a body that comes in chunks for empty, since it has no Content-Length."""
    # One byte more than Django allows is enough for it to refuse the request.
    body, bound = BytesIO(), settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1
    while body.tell() < bound and (chunk := environ["wsgi.input"].read(bound - body.tell())):
        body.write(chunk)
    environ |= {"CONTENT_LENGTH": str(body.tell()), "wsgi.input": body}
    body.seek(0)
