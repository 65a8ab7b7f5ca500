from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse

from edition.addresses.pictures import IMAGE_CONTEXT
from edition.addresses.responses import api_error, open_to_all
from edition.storage.copies import Copies
from iiif.images import info
from iiif.images.decoding import BrokenImageError
from iiif.images.identifiers import Picture, find_picture
from iiif.images.parameters import MEDIA_TYPES, ImageRequest, ParameterError, parse_request
from iiif.images.pyramids import Pyramids
from iiif.images.rendering import render, render_stand_in
from iiif.responses import json_ld

# An identifier tells the content, so what it shows never changes.
_FOR_EVER = "public, max-age=31536000, immutable"
_PROFILE = '<http://iiif.io/api/image/3/level2.json>;rel="profile"'


@open_to_all
def service(request: HttpRequest, identifier: str) -> HttpResponse:
    _picture(identifier)
    information = request.build_absolute_uri(reverse("iiif:image_info", args=[identifier]))
    return HttpResponseRedirect(information, status=303)


@open_to_all
def information(request: HttpRequest, identifier: str) -> HttpResponse:
    size = _picture(identifier).size
    id = request.build_absolute_uri(reverse("iiif:image_service", args=[identifier]))
    return json_ld(request, info.describe(id, size), IMAGE_CONTEXT)


@open_to_all
def image(request: HttpRequest, identifier: str, parameters: str) -> HttpResponse:
    picture = _picture(identifier)
    try:
        wanted = parse_request(parameters, picture.size)
    except ParameterError as error:
        return api_error(str(error))
    content, caching = _render(picture, wanted)
    headers = {"Cache-Control": caching, "Link": _PROFILE}
    return HttpResponse(content, MEDIA_TYPES[wanted.format], headers=headers)


def _picture(identifier: str) -> Picture:
    if picture := find_picture(identifier, Copies(settings.SITE.files)):
        return picture
    raise Http404("There is no such image. A document's manifest names its images.")


def _render(picture: Picture, wanted: ImageRequest) -> tuple[bytes, str]:
    """The image, and how it may be cached."""
    if picture.original is None:
        return render_stand_in(wanted), _FOR_EVER
    pyramids = Pyramids(settings.SITE.derived / "pyramids", settings.SITE.image_cache_mb * 10**6)
    try:
        return render(picture.original, wanted, pyramids), _FOR_EVER
    except BrokenImageError:
        return render_stand_in(wanted), "no-store"
