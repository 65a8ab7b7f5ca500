"""The application that `serve` runs."""

import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "bifolium.settings")
_django = get_wsgi_application()
# Import the views now, so that the first reader does not wait for them.
get_resolver().check()


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Under a path prefix, it makes no difference whether the proxy takes the prefix off."""
    prefix = (settings.FORCE_SCRIPT_NAME or "").encode().decode("latin-1")
    path = environ["PATH_INFO"]
    if prefix and (path == prefix or path.startswith(prefix + "/")):
        environ["PATH_INFO"] = path.removeprefix(prefix)
    return _django(environ, start_response)
