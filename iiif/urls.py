from django.urls import path, re_path

from iiif import views
from iiif.images import views as images

app_name = "iiif"
urlpatterns = [
    path("collection", views.collection, name="collection"),
    path("collection/<int:part>", views.collection, name="collection_part"),
    path("<id>/manifest", views.manifest, name="manifest"),
    path("<id>/viewer", views.viewer, name="viewer"),
    path("<id>/canvas/<key>", views.canvas, name="canvas"),
    path("<id>/canvas/<key>/<kind>", views.annotations, name="annotations"),
    path("<id>/canvas/<key>/<kind>/<name>", views.annotation, name="annotation"),
    re_path(r"^(?P<id>[^/]+)/search/(?P<version>[12])$", views.search, name="search"),
    re_path(
        r"^(?P<id>[^/]+)/autocomplete/(?P<version>[12])$",
        views.search,
        {"completes": True},
        name="autocomplete",
    ),
    # Last, since a document may be called "images". No image is called "manifest" or "canvas".
    path("images/<identifier>", images.service, name="image_service"),
    path("images/<identifier>/info.json", images.information, name="image_info"),
    path("images/<identifier>/<path:parameters>", images.image, name="image"),
]
