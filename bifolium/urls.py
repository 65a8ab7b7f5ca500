from django.urls import include, path

from bifolium import views

urlpatterns = [
    path("", include("edition.urls")),
    path("", include("edition.search.urls")),
    path("", include("entities.urls")),
    path("iiif/", include("iiif.urls")),
    path("", include("edition.review.urls")),
    path("health", views.health, name="health"),
]
