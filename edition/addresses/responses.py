"""What the public, read-only routes have in common."""

from collections.abc import Callable
from datetime import date
from functools import wraps
from typing import Concatenate, ParamSpec

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.csrf import csrf_exempt

from edition.source.dates.phrases import day_in_figures

Arguments = ParamSpec("Arguments")
View = Callable[Concatenate[HttpRequest, Arguments], HttpResponseBase]

# A browser runs XHTML scripts and stylesheets that it finds in XML. This forbids both.
INERT = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}

READING_METHODS = "GET, HEAD, OPTIONS"

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


class GoneError(Http404):
    """What had this address was taken out. A withdrawal leaves no title."""

    def __init__(self, title: str, day: date | None) -> None:
        if title and day:
            message = _("“%(title)s” was removed from this edition on %(day)s.")
        elif title:
            message = _("“%(title)s” was removed from this edition.")
        elif day:
            message = _("What stood here was withdrawn from this edition on %(day)s.")
        else:
            message = _("What stood here was withdrawn from this edition.")
        super().__init__(message % {"title": title, "day": day and day_in_figures(day, pgettext)})


def absence_status(error: Exception) -> int:
    return 410 if isinstance(error, GoneError) else 404


def api_error(message: str, status: int = 400) -> JsonResponse:
    """`message` says what is wrong, and what to do."""
    return JsonResponse({"error": message}, status=status)


def inert_cell(text: str) -> str:
    """For CSV: a spreadsheet would run a cell that begins like a formula."""
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text


def not_found_message(error: Exception) -> str:
    """Our own sentence, if there is one. The URL resolver's argument is a list of patterns."""
    cause = error.args[0] if error.args else None
    return cause if isinstance(cause, str) else _("There is nothing at this address.")


def open_to_all(view: View[Arguments]) -> View[Arguments]:
    """For programs: it is only read, needs no token, refuses in JSON, and is not translated."""

    @wraps(view)
    def opened(
        request: HttpRequest, /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> HttpResponseBase:
        if request.method not in ("GET", "HEAD"):
            response = api_error("This address can only be read. Use GET.", 405)
            response["Allow"] = READING_METHODS
            return response
        try:
            with translation.override(None):
                return view(request, *args, **kwargs)
        except Http404 as error:
            return api_error(not_found_message(error), absence_status(error))
        except BadRequest as error:
            return api_error(str(error))

    return csrf_exempt(opened)
