from django.urls import path, register_converter
from django.urls.converters import IntConverter

from iiif import views
from iiif.images import views as images


class SearchVersion(IntConverter):
    regex = "[12]"


register_converter(SearchVersion, "search_version")

app_name = "iiif"
urlpatterns = [
    path("collection", views.collection, name="collection"),
    path("collection/<int:part>", views.collection, name="collection_part"),
    path("<id>/manifest", views.manifest, name="manifest"),
    path("<id>/viewer", views.viewer, name="viewer"),
    path("<id>/canvas/<key>", views.canvas, name="canvas"),
    path("<id>/canvas/<key>/<kind>", views.annotations, name="annotations"),
    path("<id>/canvas/<key>/<kind>/<name>", views.annotation, name="annotation"),
    path("<id>/search/<search_version:version>", views.search, name="search"),
    path("<id>/autocomplete/<search_version:version>", views.autocomplete, name="autocomplete"),
    path("collections/<slug>", views.named_collection, name="named_collection"),
    # Last, since a document may be called "images". No image is called "manifest" or "canvas".
    path("images/<identifier>", images.service, name="image_service"),
    path("images/<identifier>/info.json", images.information, name="image_info"),
    path("images/<identifier>/<path:parameters>", images.image, name="image"),
]
