"""BEACON files, by which other sites link to the entities that they know by an identifier."""

from urllib.parse import quote

from django.conf import settings
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from edition.addresses.responses import open_to_all
from edition.static_copy.addresses import place_of
from edition.static_copy.remembering import unchanging
from edition.static_copy.state import static_copy
from entities.authorities import AUTHORITIES, Authority, identify
from entities.models import SameAs

_BY_NAME = {authority.prefixes.split()[0]: authority for authority in AUTHORITIES}


@unchanging
def beacons(kind: str = "") -> list[tuple[str, str]]:
    """The name and address of each file that has an entity of this kind, or of any."""
    rows = SameAs.objects.filter(entity__startswith=f"{kind}/" if kind else "")
    sizes = rows.aggregate(**{name: Count("id", filter=_of(a)) for name, a in _BY_NAME.items()})
    return [
        (authority.name, reverse("entities:beacon", args=[name]))
        for name, authority in _BY_NAME.items()
        if sizes[name]
    ]


@open_to_all
def beacon(request: HttpRequest, authority: str) -> HttpResponse:
    """It may have no links, which tells a harvester to drop those that it once had."""
    if not (known := _BY_NAME.get(authority)):
        raise Http404(f"There are BEACON files only for: {', '.join(_BY_NAME)}.")
    absolute, site = request.build_absolute_uri, settings.SITE
    fields = {
        "FORMAT": "BEACON",
        "PREFIX": known.uri.removesuffix("{}").format("{ID}"),
        "TARGET": absolute(reverse("entities:index")) + "{+ID}",
        "NAME": site.title,
        "INSTITUTION": site.publisher,
        "HOMEPAGE": absolute(reverse("edition:library")),
        "FEED": absolute(reverse("entities:beacon", args=[authority])),
    }
    head = [
        f"#{name}: {' '.join(value.split())}" for name, value in fields.items() if value.strip()
    ]
    rows = SameAs.objects.filter(_of(known)).values_list("uri", "entity")
    links = {f"{id.id}||{_target(path)}" for uri, path in rows if (id := identify(uri))}
    return HttpResponse("\n".join((*head, "", *sorted(links), "")), "text/plain; charset=utf-8")


def _target(path: str) -> str:
    if static_copy():
        return place_of("entities:entity", f"entities/{path}").address.removeprefix("entities/")
    return quote(path, "/:")


def _of(authority: Authority) -> Q:
    return Q(uri__startswith=authority.uri.partition("{}")[0])
