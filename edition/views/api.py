"""The documents as JSON."""

from collections.abc import Callable

from django.http import HttpRequest, JsonResponse
from django.urls import reverse
from django.utils.http import urlencode

from edition.addresses.responses import open_to_all
from edition.collections.lookup import collections_of, neighbours
from edition.letters.heads import neighbouring_letters
from edition.models import Document
from edition.source.dates.date import Date
from edition.source.dates.labels import label
from edition.storage.parallels import parallels_of
from edition.views.lookup import find_document
from edition.views.selections import of_version

_PER_ANSWER = 100


@open_to_all
def documents(request: HttpRequest) -> JsonResponse:
    """In the order of their ids, so that an ingest between two answers loses none."""
    after = Document.objects.filter(id__gt=request.GET.get("after", "")).order_by("id")
    rows = list(after.only("title", "page_count")[: _PER_ANSWER + 1])
    absolute, following = request.build_absolute_uri, None
    if len(rows) > _PER_ANSWER:
        rows.pop()
        following = absolute(f"{reverse('edition:api')}?{urlencode({'after': rows[-1].id})}")
    listed = [_entry(row, absolute) for row in rows]
    return JsonResponse({"total": Document.objects.count(), "next": following, "documents": listed})


@open_to_all
def document(request: HttpRequest, id: str) -> JsonResponse:
    """Its entry in the list, and what the list would take too long to say of each."""
    found = find_document(id)
    letters = neighbouring_letters(found)
    previous, following = letters if any(letters) else neighbours(found)
    return JsonResponse(
        {
            **_entry(found, request.build_absolute_uri),
            "language": found.language or None,
            "date": _date(found.date) if found.date else None,
            "changed": found.changed_on,
            "versions": [
                {"id": v.id, "kind": v.kind, "label": of_version(v).label} for v in found.versions
            ],
            "parallels": parallels_of(found),
            "collections": [collection.slug for collection in collections_of(found)],
            "previous": previous,
            "next": following,
        }
    )


def _entry(row: Document, absolute: Callable[[str], str]) -> dict[str, object]:
    return {
        "id": row.id,
        "title": row.title,
        "pages": row.page_count,
        "url": absolute(row.get_absolute_url()),
        "manifest": absolute(reverse("iiif:manifest", args=[row.id])) if row.page_count else None,
    }


def _date(date: Date) -> dict[str, str | None]:
    first, last = (day.iso if day else None for day in (date.first, date.last))
    return {"first": first, "last": last, "label": label(date)}
