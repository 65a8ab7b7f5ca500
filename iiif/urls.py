from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.urls import path, re_path
from django.utils.module_loading import import_string
from django.views.decorators.csrf import csrf_exempt


def _view(name: str) -> Callable[..., HttpResponse]:
    """Imported when called: an ingest reverses these routes, and must not wait for iiif-prezi3."""

    def view(request: HttpRequest, **arguments: object) -> HttpResponse:
        response: HttpResponse = import_string(f"iiif.{name}")(request, **arguments)
        return response

    # They only read, and refuse other methods themselves.
    return csrf_exempt(view)


_SERVICE = r"^(?P<id>[^/]+)/{}/(?P<version>[12])$"

app_name = "iiif"
urlpatterns = [
    path("collection", _view("views.collection"), name="collection"),
    path("collection/<int:part>", _view("views.collection"), name="collection_part"),
    path("<id>/manifest", _view("views.manifest"), name="manifest"),
    path("<id>/viewer", _view("views.viewer"), name="viewer"),
    path("<id>/canvas/<key>", _view("views.canvas"), name="canvas"),
    path("<id>/canvas/<key>/<kind>", _view("views.annotations"), name="annotations"),
    path("<id>/canvas/<key>/<kind>/<name>", _view("views.annotation"), name="annotation"),
    re_path(_SERVICE.format("search"), _view("views.search"), name="search"),
    re_path(_SERVICE.format("autocomplete"), _view("views.autocomplete"), name="autocomplete"),
    # Last, since a document may be called "images". No image is called "manifest" or "canvas".
    path("images/<identifier>", _view("images.views.service"), name="image_service"),
    path("images/<identifier>/info.json", _view("images.views.information"), name="image_info"),
    path("images/<identifier>/<path:parameters>", _view("images.views.image"), name="image"),
]
