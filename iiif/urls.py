from collections.abc import Callable

from django.http import HttpResponse
from django.urls import path, register_converter
from django.urls.converters import IntConverter
from django.views.decorators.csrf import csrf_exempt

from edition.addresses.late_views import late
from iiif.images import views as images


class SearchVersion(IntConverter):
    regex = "[12]"


def _open(name: str) -> Callable[..., HttpResponse]:
    return csrf_exempt(late("iiif.views", name))


register_converter(SearchVersion, "search_version")

app_name = "iiif"
urlpatterns = [
    path("collection", _open("collection"), name="collection"),
    path("collection/<int:part>", _open("collection"), name="collection_part"),
    path("<id>/manifest", _open("manifest"), name="manifest"),
    path("<id>/viewer", late("iiif.views", "viewer"), name="viewer"),
    path("<id>/canvas/<key>", _open("canvas"), name="canvas"),
    path("<id>/canvas/<key>/<kind>", _open("annotations"), name="annotations"),
    path("<id>/canvas/<key>/<kind>/<name>", _open("annotation"), name="annotation"),
    path("<id>/search/<search_version:version>", _open("search"), name="search"),
    path("<id>/autocomplete/<search_version:version>", _open("autocomplete"), name="autocomplete"),
    path("collections/<slug>", _open("named_collection"), name="named_collection"),
    # Last, since a document may be called "images". No image is called "manifest" or "canvas".
    path("images/<identifier>", images.service, name="image_service"),
    path("images/<identifier>/info.json", images.information, name="image_info"),
    path("images/<identifier>/<path:parameters>", images.image, name="image"),
]
