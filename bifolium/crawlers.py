"""What search engines are told: `/robots.txt` (RFC 9309) and the sitemap (Sitemaps 0.9)."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, NamedTuple

from django.db.models import DateField, QuerySet, Value
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import get_script_prefix, reverse
from django.utils.encoding import iri_to_uri
from lxml import etree

from bifolium.about.folder import FRONT_PAGE
from bifolium.about.pages import read_pages
from edition.addresses.responses import open_to_all
from edition.collections.models import Collection
from edition.models import Document, Page
from entities.models import Entity

PART_SIZE = 50_000
_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"

# They are private, costly to make, or without end. Each is the beginning of an address.
_DISALLOWED = (
    "search",
    "api/search",
    "iiif/*/search/",
    "iiif/*/autocomplete/",
    "sparql",
    "compare",
    "api/compare",
    "review/",
    "accounts/",
    "documents/*.zip$",
)

# The path of a page, and the day on which it last changed.
Entry = tuple[str, date | None]


class PageKind(NamedTuple):
    route: str
    rows: QuerySet[Any, Any] | list[tuple[Any, ...]]
    """In a lasting order. Each has the route's arguments, and then its day or None."""

    @property
    def size(self) -> int:
        return len(self.rows) if isinstance(self.rows, list) else self.rows.count()


def _kinds() -> list[PageKind]:
    """All that the sitemap lists."""
    pages, no_day = Page.objects.order_by("document_id", "number"), Value(None, DateField())
    about = read_pages().by_slug.values()
    versions = [(p.slug, p.tag_of(v), None) for p in about if p.versions[1:] for v in p.versions]
    return [
        PageKind("edition:library", [(None,)]),
        PageKind("about:page", [(page.slug, None) for page in about if page.slug != FRONT_PAGE]),
        PageKind("about:version", versions),
        PageKind(
            "edition:document", Document.objects.order_by("id").values_list("id", "changed_on")
        ),
        PageKind("collections:collection", Collection.objects.values_list("slug", no_day)),
        PageKind("entities:entity", Entity.objects.order_by("path").values_list("path", no_day)),
        PageKind("edition:page", pages.values_list("document_id", "key", "document__changed_on")),
    ]


@open_to_all
def robots(request: HttpRequest) -> HttpResponse:
    rules = "".join(f"Disallow: {iri_to_uri(get_script_prefix())}{path}\n" for path in _DISALLOWED)
    content = f"User-agent: *\n{rules}\nSitemap: {request.build_absolute_uri(reverse('sitemap'))}\n"
    return HttpResponse(content, "text/plain; charset=utf-8")


@open_to_all
def sitemap(request: HttpRequest) -> HttpResponse:
    """Every page or, if they are too many for one file, an index of parts."""
    parts = range(1, -(-sum(kind.size for kind in _kinds()) // PART_SIZE) + 1)
    if len(parts) == 1:
        return _listing(request, "urlset", "url", _entries(0, PART_SIZE))
    entries = ((reverse("sitemap_part", args=[part]), None) for part in parts)
    return _listing(request, "sitemapindex", "sitemap", entries)


@open_to_all
def sitemap_part(request: HttpRequest, part: int) -> HttpResponse:
    if not (entries := list(_entries((part - 1) * PART_SIZE, part * PART_SIZE))):
        raise Http404("The sitemap has no such part.")
    return _listing(request, "urlset", "url", entries)


def _entries(start: int, stop: int) -> Iterator[Entry]:
    """Counted through all kinds."""
    for kind in _kinds():
        size = kind.size
        if start < size and stop > 0:
            for *arguments, day in kind.rows[max(start, 0) : stop]:
                yield reverse(kind.route, args=arguments), day
        start, stop = start - size, stop - size


def _listing(request: HttpRequest, name: str, item: str, entries: Iterable[Entry]) -> HttpResponse:
    origin = f"{request.scheme}://{request.get_host()}"
    root = etree.Element(name, xmlns=_NAMESPACE)
    for path, day in entries:
        element = etree.SubElement(root, item)
        etree.SubElement(element, "loc").text = origin + path
        if day:
            etree.SubElement(element, "lastmod").text = day.isoformat()
    content = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return HttpResponse(content, "application/xml")
