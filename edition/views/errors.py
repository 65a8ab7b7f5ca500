"""Refusals and failures: a page for readers, and JSON under /api/."""

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template import loader
from django.utils.translation import gettext as _

from edition.addresses.responses import absence_status, api_error, not_found_message


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django's other reasons for a 400 name settings, and are not for visitors.
    is_ours = isinstance(exception, BadRequest) and exception.args
    message = str(exception) if is_ours else _("The request is malformed or too large.")
    return _refusal(request, 400, message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _refusal(request, 403, _("You do not have permission to do this."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _refusal(request, absence_status(exception), not_found_message(exception))


def server_error(request: HttpRequest) -> HttpResponse:
    """Rendered without the request, since whatever failed may be needed for that."""
    if is_api(request):
        return api_error("The server has failed. Try again later.", 500)
    return HttpResponse(loader.render_to_string("500.html"), status=500)


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def _refusal(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if is_api(request):
        return api_error(message, status)
    return render(request, f"{status}.html", {"message": message}, status=status)
