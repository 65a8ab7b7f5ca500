"""What every request and response has in common."""

from collections.abc import Callable
from contextlib import nullcontext
from hashlib import sha256
from io import BytesIO
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import get_conditional_response, set_response_etag

from edition.addresses.responses import READING_METHODS
from edition.storage.database import one_moment
from entities.views import endpoint

Handler = Callable[[HttpRequest], HttpResponseBase]

# An edition's images, and their `info.json`, may be on any host. Nothing else may.
POLICY = (
    "default-src 'self'; img-src 'self' data: blob: http: https:; connect-src 'self' http: https:;"
    " style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self';"
    " frame-ancestors 'none'"
)


def cross_origin(get_response: Handler) -> Handler:
    """CORS: a page on another site may read all that is public, and every refusal and redirect.

    A browser sends no cookie with such a request, so it reads only what any visitor can.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path_info.startswith(settings.PRIVATE_PATHS):
            return get_response(request)
        # A preflight passes even where nothing is, or the script could not learn of the 404.
        response = _options(request) if request.method == "OPTIONS" else get_response(request)
        response["Access-Control-Allow-Origin"] = "*"
        response["Access-Control-Expose-Headers"] = "Content-Disposition, ETag, Link, Retry-After"
        return response

    return middleware


def _options(request: HttpRequest) -> HttpResponse:
    methods = endpoint.METHODS if request.path_info == "/sparql" else READING_METHODS
    headers = {
        "Allow": methods,
        "Access-Control-Allow-Methods": methods,
        "Access-Control-Allow-Headers": "*",
        "Access-Control-Max-Age": "86400",
    }
    return HttpResponse(status=204, headers=headers)


def conditional(get_response: Handler) -> Handler:
    """ETags and 304s. Django's own leaves out HEAD and downloads, and leaves their files open.

    A view that streams a file from the disk gives its own ETag.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        is_kept = response.status_code == 200 and "no-store" not in response.get(
            "Cache-Control", ""
        )
        if request.method not in ("GET", "HEAD") or not is_kept:
            return response
        file = getattr(response, "file_to_stream", None)
        if "ETag" not in response:
            set_response_etag(response)
            if isinstance(file, BytesIO):
                response["ETag"] = f'"{sha256(file.getvalue()).hexdigest()[:32]}"'
        answer = get_conditional_response(request, response.get("ETag"), response=response)  # type: ignore[arg-type]
        if file and answer is not response:
            file.close()
        return answer or response

    return middleware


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
