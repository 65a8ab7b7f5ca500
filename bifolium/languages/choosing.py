"""A page's language: that of the reader's switch, else the browser's, else the site's."""

from collections.abc import Iterator, Sequence

from django.conf import settings
from django.http import HttpRequest, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.http import escape_leading_slashes
from django.utils.translation.trans_real import parse_accept_lang_header

from bifolium.config.languages import lineage
from bifolium.languages.activation import in_language
from bifolium.middleware import Handler
from edition.views.errors import is_api

_SWITCH = "interface-language"
_LONGEST_SWITCH = 100
_YEAR = 365 * 24 * 3600


def readers_language(get_response: Handler) -> Handler:
    """Views for programs outside /api/ turn translation off again, with `open_to_all`."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if is_api(request):
            with translation.override(None):
                return get_response(request)
        offered = settings.SITE.offered_languages
        if code := _switched_to(request):
            return _back_to_the_page(request, code if code in offered else "")
        code = next(_wanted(request, offered), settings.SITE.language)
        with in_language(code):
            response = get_response(request)
        is_redirect = 300 <= response.status_code < 400
        if response.get("Content-Type", "").startswith("text/html") and not is_redirect:
            response["Content-Language"] = code
            if len(offered) > 1:
                patch_vary_headers(response, ("Accept-Language", "Cookie"))
        return response

    return middleware


def _wanted(request: HttpRequest, offered: Sequence[str]) -> Iterator[str]:
    """Those on offer that the reader would take, the best first."""
    if (chosen := request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")) in offered:
        yield chosen
    for tag, weight in parse_accept_lang_header(request.headers.get("Accept-Language", "")):
        if tag == "*" or not weight:
            return
        kin = lineage(tag)
        yield from (code for code in reversed(kin) if code in offered)
        yield from (code for code in offered if lineage(code)[0] == kin[0])


def _switched_to(request: HttpRequest) -> str:
    """The switch is a form that is sent to the page on which it stands.

    So the browser keeps the whole address, with its fragment, and no parameter names a target.
    It has no CSRF token, which would make every page differ from reader to reader.
    """
    length = str(request.META.get("CONTENT_LENGTH", ""))
    is_short = length.isascii() and length.isdigit() and int(length[:9]) <= _LONGEST_SWITCH
    is_form = request.content_type == "application/x-www-form-urlencoded"
    if not (request.method == "POST" and is_form and is_short):
        return ""
    name, _, code = request.body.decode("latin-1").partition("=")
    return code if name == _SWITCH else ""


def _back_to_the_page(request: HttpRequest, code: str) -> HttpResponseRedirect:
    # A path that begins with two slashes would be read as the name of another host.
    response = HttpResponseRedirect(escape_leading_slashes(request.get_full_path()), status=303)
    if code:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            code,
            max_age=_YEAR,
            path=settings.SESSION_COOKIE_PATH,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )
    return response
