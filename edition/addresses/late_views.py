"""Views that are imported at their first request.

An ingest needs the routes for the addresses in its graph, and should not wait for the libraries of
search and IIIF, which take half a second to import.
"""

from collections.abc import Callable
from importlib import import_module
from typing import cast

from django.http import HttpRequest, HttpResponse


def late(module: str, name: str) -> Callable[..., HttpResponse]:
    def view(request: HttpRequest, **arguments: object) -> HttpResponse:
        return cast("HttpResponse", getattr(import_module(module), name)(request, **arguments))

    return view
