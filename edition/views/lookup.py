"""From the parts of an address to stored rows, or to a clear refusal."""

import re
from collections.abc import Collection, Sequence

from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from edition.display.surroundings import Target
from edition.models import Document, Links, Page, Passage
from edition.static_copy.remembering import unchanging
from edition.storage.named_files import has_anchor
from edition.storage.prepared import prepared


@unchanging
def find_document(id: str) -> Document:
    if found := _documents(id):
        return found[0]
    raise Http404(_("This edition has no document called “%(id)s”.") % {"id": id})


@prepared
def _documents(id: str) -> QuerySet[Document]:
    return Document.objects.filter(id=id)


def find_page(document: Document, key: str) -> Page:
    if page := document.pages.filter(key=key).first():
        return page
    message = _("“%(title)s” has no page called “%(page)s”.")
    raise Http404(message % {"title": document.title, "page": key})


def part_with_anchor(document: Document, anchor: str) -> int | None:
    rows = document.passages.order_by("number").values_list("part", "packed_markup")
    found = (part for part, markup in rows.iterator() if has_anchor(bytes(markup), anchor))
    return next(found, None)


def choice(request: HttpRequest, name: str, values: Collection[str]) -> str:
    """A parameter that must be one of a few values, or "" where it is not given."""
    value = request.GET.get(name, "")
    if value and value not in values:
        message = _("“%(name)s” must be one of: %(values)s.")
        raise BadRequest(message % {"name": name, "values": ", ".join(values)})
    return value


def whole_number(request: HttpRequest, name: str) -> int | None:
    text = request.GET.get(name, "").strip()
    if text and not (text.isascii() and text.isdigit() and len(text) < 10):
        message = _("“%(name)s” must be a whole number of at most nine digits.")
        raise BadRequest(message % {"name": name})
    return int(text) if text else None


def year(request: HttpRequest, name: str) -> int | None:
    """-44 is 44 BCE. Any that is further off than a date can be counts as the furthest."""
    text = request.GET.get(name, "").strip()
    if text and not re.fullmatch(r"-?[0-9]{1,9}", text):
        message = _("“%(name)s” must be a year, such as 1850, or -44 for 44 BCE.")
        raise BadRequest(message % {"name": name})
    return max(-9999, min(int(text), 9999)) if text else None


def entities_in(document: Document, passages: Sequence[Passage]) -> dict[int, list[Target]]:
    """Where each mention leads: to one entity, or to several."""
    named: dict[int, dict[str, Target]] = {}
    for link in Links.among(document.id, [passage.number for passage in passages]):
        target = Target(link.get_absolute_url(), link.label)
        named.setdefault(link.mention, {})[link.entity] = target
    return {mention: list(targets.values()) for mention, targets in named.items()}
