"""What stands at an address of the edition: where it is now, and what it is called."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from django.conf import settings
from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.urls import ResolverMatch, get_script_prefix, resolve, reverse
from django.utils.encoding import iri_to_uri
from django.utils.translation import get_language, gettext
from lxml import html

from bifolium.about.problems import BrokenLinkError
from edition.addresses.former import Address, whereabouts
from edition.addresses.readable import Readable
from edition.addresses.references import find_unit, first_of_range, reference_url
from edition.addresses.responses import GoneError, not_found_message
from edition.models import Document, Page, Unit
from edition.views.forwarding import DOCUMENT_APPS
from entities.identity.following import follow
from entities.models import Entity


class Target(NamedTuple):
    url: str
    name: str = ""
    """For a link that has no text of its own."""
    language: str = ""


def target_at(path: str, query: str, revision: str) -> Target:
    """`path` has a route, is not quoted, and lacks the site's prefix. Raises BrokenLinkError."""
    return _remembered(path, query, revision, get_language(), get_script_prefix())


@lru_cache(maxsize=10_000)
def _remembered(path: str, query: str, *circumstances: str) -> Target:
    """Until the edition changes. A failure is not kept, since a new release changes nothing."""
    match = resolve(path)
    parts = {name: part for name, part in match.kwargs.items() if f"{name}>" in match.route}
    try:
        if match.view_name == "entities:entity":
            target = _entity(parts["path"])
        elif match.app_name in DOCUMENT_APPS and "id" in parts:
            target = _in_document(match, parts, QueryDict(query).get("tree"))
        else:
            target = Target(quote(get_script_prefix() + path[1:], safe="/:,"))
    except Http404 as error:
        raise BrokenLinkError(not_found_message(error).rstrip(".")) from error
    url, _, own_query = target.url.partition("?")
    query = "&".join(dict.fromkeys(filter(None, (own_query, iri_to_uri(query)))))
    # Only its view knows of a version, a collection or a release. A search would cost too much.
    is_doubtful = (parts and (query or not target.name)) or match.app_name == "compare"
    if is_doubtful and not path.startswith(settings.PRIVATE_PATHS):
        heading = _heading_at(url, query)
        target = target._replace(name=target.name or heading)
    return target._replace(url=f"{url}?{query}" if query else url)


def _entity(path: str) -> Target:
    entities = Entity.objects.only("label")
    try:
        entity = entities.filter(path=path).first() or entities.get(path=follow(path)[0])
    except GoneError:
        raise
    except (Http404, Entity.DoesNotExist) as error:
        # A document's own record has that document in its path, which nobody would guess.
        kind, _, id = path.partition("/")
        alike = list(entities.filter(kind=kind, path__endswith=f"/{id}").order_by("path")[:2])
        if len(alike) > 1:
            paths = " or ".join(each.path.replace("/", ":", 1) for each in alike)
            raise BrokenLinkError(f"several documents have this id; write {paths}") from error
        if not alike:
            ids = (other.partition("/")[2] for other in _column(entities.filter(kind=kind), "path"))
            raise BrokenLinkError(f"the edition has no such {kind}", id, ids) from error
        entity = alike[0]
    return Target(entity.get_absolute_url(), entity.label)


def _in_document(match: ResolverMatch, parts: dict[str, Any], tree: str | None) -> Target:
    document, page = _located(Address(parts["id"], parts.get("key", "")))
    title, language = document.title, document.metadata.title_language
    if match.view_name == "edition:at":
        typed = parts["ref"]
        readable: Readable[Unit] = document
        unit = find_unit(readable, typed, tree) or find_unit(readable, first_of_range(typed), tree)
        if unit is None:
            raise BrokenLinkError(f"“{title}” has no reference {typed}")
        ref = unit.ref if first_of_range(typed) == typed else typed
        return Target(reference_url(document.id, unit.ref, unit.numbering), f"{title} {ref}")
    moved = {"id": document.id} | ({"key": page.key} if page else {})
    url = reverse(match.view_name, kwargs=parts | moved)
    if page and match.view_name == "edition:page":
        names = {"title": title, "page": page.label}
        return Target(url, gettext("%(title)s, page %(page)s") % names)
    return Target(url, title, language) if match.view_name == "edition:document" else Target(url)


def _located(asked: Address) -> tuple[Document, Page | None]:
    """What has that address now, or else where its text went."""
    documents, pages = Document.objects.all(), Page.objects.only("key", "label")
    if asked.page:
        is_there = pages.filter(document=asked.document, key=asked.page).exists()
    else:
        is_there = documents.filter(id=asked.document).exists()
    (id, key), gone = (asked, None) if is_there else whereabouts(asked)
    if gone:
        raise gone
    if not (document := documents.filter(id=id).first()):
        raise BrokenLinkError(f"there is no document {id}", id, _column(documents, "id"))
    if not key:
        return document, None
    pages = pages.filter(document=id)
    found = list(pages.filter(key=key)) or list(pages.filter(label=key)[:2])
    if len(found) != 1:
        cause = f"“{document.title}” has {'more than one' if found else 'no'} page {key}"
        raise BrokenLinkError(cause, key, _column(pages, "key"))
    return document, found[0]


def _column(rows: QuerySet[Any], name: str) -> Iterator[str]:
    yield from rows.values_list(name, flat=True)


def _heading_at(url: str, query: str) -> str:
    """Asks the view itself, in this process. What is no web page has no heading."""
    request = HttpRequest()
    request.method, request.GET, request.path = "GET", QueryDict(query), unquote(url)
    request.path_info = "/" + request.path.removeprefix(get_script_prefix())
    request.META = {"HTTP_HOST": "localhost"}
    request.resolver_match = match = resolve(request.path_info)
    try:
        response = match.func(request, *match.args, **match.kwargs)
    except (Http404, BadRequest) as error:
        raise BrokenLinkError(not_found_message(error).rstrip(".")) from error
    if file := getattr(response, "file_to_stream", None):
        file.close()
    if response.status_code >= 400:
        raise BrokenLinkError(f"this address answers with the error {response.status_code}")
    is_page = response.status_code == 200 and response["Content-Type"].startswith("text/html")
    if not (is_page and isinstance(response, HttpResponse)):
        return ""
    return str(html.fromstring(response.text).xpath("normalize-space(//h1)"))
