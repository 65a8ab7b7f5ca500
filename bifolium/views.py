"""What belongs to the site as a whole."""

from django.conf import settings
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from edition.models import Document


def site_context(request: HttpRequest) -> dict[str, object]:
    """For every template. Not the whole configuration, which may hold a password."""
    site = settings.SITE
    return {
        "site": {
            "title": site.title,
            "introduction": site.introduction,
            "licence": site.licence,
            "has_stylesheet": (site.home / "static" / "site.css").is_file(),
        }
    }


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"status": "ok", "documents": Document.objects.count()})
