"""What belongs to the site as a whole."""

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from bifolium.about.folder import fingerprint
from edition.models import Document, Stamp
from edition.static_copy.state import static_copy


def site_context(request: HttpRequest) -> dict[str, object]:
    """For every template. Not the whole configuration, which may hold a password."""
    site = settings.SITE
    return {
        "site": {
            "title": site.title,
            "introduction": site.introduction,
            "licence": site.licence,
            "has_stylesheet": (site.home / "static" / "site.css").is_file(),
        },
        "static_copy": static_copy(),
        "watched_revision": _revision() if _reloads(request) else "",
    }


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"status": "ok", "documents": Document.objects.count()})


@require_safe
@never_cache
def revision(request: HttpRequest) -> HttpResponse:
    if not settings.WATCH_RUN:
        raise Http404("This address answers only under --watch.")
    return HttpResponse(_revision(), "text/plain")


def _reloads(request: HttpRequest) -> bool:
    """Not where that would send a form again, or lose what a reviewer has not yet saved."""
    is_form = request.method != "GET" or request.path_info.startswith(settings.PRIVATE_PATHS)
    return bool(settings.WATCH_RUN) and not is_form


def _revision() -> str:
    """It changes with a restart too, after which the settings and the design may be others."""
    return f"{settings.WATCH_RUN}-{Stamp.read(Stamp.REVISION)}-{fingerprint()}"
