from django.urls import include, path

from bifolium import crawlers, views
from edition.views import errors

urlpatterns = [
    path("", include("edition.urls")),
    path("", include("edition.search.urls")),
    path("", include("edition.dts.urls")),
    path("", include("edition.compare.urls")),
    path("collections/", include("edition.collections.urls")),
    path("releases/", include("edition.releases.urls")),
    path("", include("entities.urls")),
    path("iiif/", include("iiif.urls")),
    # No document's id begins with an underscore.
    path("review/_names/", include("bifolium.deciding.review.urls")),
    path("", include("edition.review.urls")),
    path("about/", include("bifolium.about.urls")),
    path("health", views.health, name="health"),
    path("revision", views.revision, name="revision"),
    path("robots.txt", crawlers.robots),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
    # A sitemap may list only what is in its own folder, or below.
    path("sitemap-<int:part>.xml", crawlers.sitemap_part, name="sitemap_part"),
]

handler400, handler403 = errors.bad_request, errors.forbidden
handler404, handler500 = errors.not_found, errors.server_error
