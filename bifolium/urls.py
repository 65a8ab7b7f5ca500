from django.urls import include, path

from bifolium import views
from edition.views import errors

urlpatterns = [
    path("", include("edition.urls")),
    path("", include("edition.search.urls")),
    path("", include("edition.dts.urls")),
    path("", include("entities.urls")),
    path("iiif/", include("iiif.urls")),
    path("", include("edition.review.urls")),
    path("health", views.health, name="health"),
]

handler400, handler403 = errors.bad_request, errors.forbidden
handler404, handler500 = errors.not_found, errors.server_error
