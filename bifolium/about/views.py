"""The pages, their files, and their part in every other page."""

from pathlib import PurePath
from typing import NamedTuple

from django.conf import settings
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from bifolium.about import rendering
from bifolium.about.folder import FRONT_PAGE
from bifolium.about.links import PICTURE_TYPES, published_files
from bifolium.about.pages import EditorialPage, Version, read_pages
from edition.addresses.responses import INERT
from edition.static_copy.languages import once_per_language

# A browser may show these itself. All others are sent as files to save.
_SHOWN = PICTURE_TYPES | {".pdf": "application/pdf"}


class MenuEntry(NamedTuple):
    slug: str
    url: str
    title: str
    language: str


def context(request: HttpRequest) -> dict[str, object]:
    """For every template. The files are read only if it asks."""
    return {"about": {"menu": _menu, "front_page": _front_page}}


@require_safe
def first_page(request: HttpRequest) -> HttpResponse:
    if menu := _menu():
        return redirect(menu[0].url)
    raise Http404(gettext("This edition has no editorial pages."))


@require_safe
def page(request: HttpRequest, slug: str, language: str = "") -> HttpResponse:
    pages = read_pages().by_slug
    if not (found := pages.get(slug)):
        raise Http404(gettext("This edition has no page called “%(name)s”.") % {"name": slug})
    if slug == FRONT_PAGE and not language:
        return redirect(found.url)
    versions = {found.tag_of(version): version for version in reversed(found.versions)}
    if not (version := versions.get(language.lower()) if language else found.shown):
        raise Http404(gettext("This page is not available in that language."))
    text = rendering.render(pages, version)
    values = {"version": version, "text": text, "others": _others(found, version)}
    return render(request, "about/page.html", values)


@require_safe
def file(request: HttpRequest, name: str) -> HttpResponseBase:
    """Found in a list and not on the disk, so that no address can lead out of the folder."""
    pages = read_pages().by_slug
    if name.partition("/")[0] in pages and not (PurePath(name).suffix or name.endswith("/")):
        return redirect(f"{request.path}/", permanent=True)
    try:
        path = published_files(pages)[name]
        status, stream = path.stat(), path.open("rb")
    except (KeyError, OSError):
        raise Http404(gettext("No editorial page has such a file.")) from None
    kind = _SHOWN.get(path.suffix.lower())
    # Browsers do not show a PDF in a sandbox, and give it none of the site's rights anyway.
    headers = {} if kind == "application/pdf" else INERT
    headers = headers | {
        "ETag": f'"{status.st_size:x}-{status.st_mtime_ns:x}"',
        "Cache-Control": "no-cache",
    }
    media_type = kind or "application/octet-stream"
    return FileResponse(stream, as_attachment=not kind, content_type=media_type, headers=headers)


def _front_page() -> dict[str, object]:
    if FRONT_PAGE not in (pages := read_pages().by_slug):
        return {}
    version = pages[FRONT_PAGE].shown
    text = rendering.render(pages, version, with_h1=version.heading == settings.SITE.title)
    return {"version": version, "text": text, "others": _others(pages[FRONT_PAGE], version)}


@once_per_language
def _menu() -> list[MenuEntry]:
    pages = (page for page in read_pages().by_slug.values() if page.slug != FRONT_PAGE)
    return [MenuEntry(p.slug, p.url, p.shown.title, p.shown.language) for p in pages]


def _others(page: EditorialPage, shown: Version) -> list[tuple[str, str]]:
    """The language and the address of its other versions, which the interface may not have."""
    tags = {page.tag_of(version): page.url_of(version) for version in page.versions}
    return [(tag, url) for tag, url in tags.items() if tag not in (page.tag_of(shown), "und")]
