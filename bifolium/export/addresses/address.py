"""An address of the server, and the answer that its own view gives there."""

from functools import lru_cache
from io import BytesIO
from typing import Any, NamedTuple, Self, cast
from urllib.parse import unquote, urlencode, urlsplit

from django.conf import settings
from django.core.exceptions import BadRequest
from django.core.handlers.wsgi import WSGIRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import ResolverMatch, get_script_prefix, resolve, reverse

from edition.static_copy.addresses import Place, place_of
from edition.views import errors
from edition.views.forwarding import former_addresses


class Address(NamedTuple):
    route: str
    path: str
    """Not quoted, and with neither the site's prefix nor a first slash."""
    query: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of(cls, route: str, *arguments: object) -> Self:
        path = unquote(reverse(route, args=arguments))
        return cls(route, path.removeprefix(get_script_prefix()))

    @property
    def place(self) -> Place:
        return place_of(self.route, self.path, self.query)

    @property
    def arguments(self) -> dict[str, Any]:
        return route_at(self.path).kwargs

    def request(self) -> HttpRequest:
        """That of a browser with no account and no cookie."""
        base = urlsplit(settings.SITE.base_url)
        request = WSGIRequest(
            {
                "REQUEST_METHOD": "GET",
                "HTTP_HOST": base.netloc,
                "HTTP_ACCEPT": "text/html",
                "PATH_INFO": f"/{self.path}".encode().decode("latin-1"),
                "QUERY_STRING": urlencode(self.query),
                "wsgi.url_scheme": base.scheme,
                "wsgi.input": BytesIO(),
            }
        )
        request.resolver_match = route_at(self.path) if self.route else None
        return request

    def answer(self) -> HttpResponse:
        return former_addresses(_view)(self.request())

    def __str__(self) -> str:
        return f"/{self.path}" + f"?{urlencode(self.query)}" * bool(self.query)


@lru_cache(maxsize=20_000)
def route_at(path: str) -> ResolverMatch:
    """Raises Resolver404. A path is asked about for its links, its page and that page's script."""
    return resolve(f"/{path}")


def _view(request: HttpRequest) -> HttpResponse:
    match = request.resolver_match
    assert match
    try:
        return cast("HttpResponse", match.func(request, **match.kwargs))
    except Http404 as error:
        return errors.not_found(request, error)
    except BadRequest as error:
        return errors.bad_request(request, error)
