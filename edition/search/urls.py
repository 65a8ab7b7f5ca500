from collections.abc import Callable
from importlib import import_module

from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt


def _view(name: str) -> Callable[[HttpRequest], HttpResponse]:
    """Imported late: an ingest needs the routes for its graph, and should not wait for NumPy."""
    return lambda request: getattr(import_module("edition.search.pages.views"), name)(request)


app_name = "search"
urlpatterns = [
    path("search", _view("page"), name="page"),
    path("search.csv", csrf_exempt(_view("table")), name="csv"),
    path("api/search", csrf_exempt(_view("api")), name="api"),
]
