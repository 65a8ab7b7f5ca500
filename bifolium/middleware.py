"""What every request and response has in common."""

from collections.abc import Callable
from contextlib import nullcontext
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponseBadRequest
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware

from edition.storage.database import one_moment

Handler = Callable[[HttpRequest], HttpResponseBase]

# An edition's images, and their `info.json`, may be on any host. Nothing else may.
POLICY = (
    "default-src 'self'; img-src 'self' data: blob: http: https:; connect-src 'self' http: https:;"
    " style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self';"
    " frame-ancestors 'none'"
)


def public_address(get_response: Handler) -> Handler:
    """Make a request look as if it came to `base_url`, whatever a proxy has done to it."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return HttpResponseBadRequest("An address cannot hold a null character.")
        if settings.SITE.base_url:
            base = urlsplit(settings.SITE.base_url)
            request.META |= {"HTTP_HOST": base.netloc, "wsgi.url_scheme": base.scheme}
            request.META["SERVER_PORT"] = str(base.port or {"https": 443}.get(base.scheme, 80))
        return get_response(request)

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def one_snapshot(get_response: Handler) -> Handler:
    """A reader sees the site as it was at one moment, even while an ingest commits."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        with one_moment() if request.method in ("GET", "HEAD") else nullcontext():
            return get_response(request)

    return middleware


class TextGZipMiddleware(GZipMiddleware):
    """Images, fonts and archives are compressed already."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        kind = response.headers.get("Content-Type", "")
        if kind.startswith(("image/", "font/", "application/zip")) and "svg" not in kind:
            return response
        return super().process_response(request, response)
