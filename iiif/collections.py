"""The collection of all manifests, and one for each of the edition's own."""

from collections.abc import Sequence

import iiif_prezi3 as prezi  # type: ignore[import-untyped]
from django.conf import settings
from django.db.models import Exists, F, OuterRef, Q

from edition.collections.lookup import holding, members_of, subject
from edition.collections.models import Collection, Content
from edition.models import Document, Page
from iiif.canvases import Json, linked, thumbnail
from iiif.ids import Ids
from iiif.manifests import dump, part_of, provider, usable
from iiif.texts import untagged

# A larger site's collection is made of parts of this size.
COLLECTION_SIZE = 1000


def edition(ids: Ids, part: int | None) -> Json | None:
    """The whole, or one of its parts. None if there is no such part."""
    site, documents = settings.SITE, Document.objects.filter(page_count__gt=0).order_by("id")
    starts = range(0, documents.count(), COLLECTION_SIZE)
    if part is not None and not 1 <= part <= len(starts):
        return None
    if part is None and len(starts) > 1:
        items = [_part(ids, number) for number in range(1, len(starts) + 1)]
    else:
        start = starts[part - 1] if part else 0
        items = _items(ids, list(documents.only("title")[start : start + COLLECTION_SIZE]))
    if part is None:
        items += _items(ids, list(Collection.objects.filter(_has_pages("slug"), is_top=True)))
    described = prezi.Collection(
        id=_part(ids, part).id if part else ids.of("iiif:collection"),
        label=_part(ids, part).label if part else {"none": [site.title]},
        summary=untagged([site.introduction]) if site.introduction else None,
        provider=provider(ids),
        homepage=[linked(ids.of("edition:library"), "Text", "Library", "text/html")],
        items=items,
    )
    return dump(described)


def collection(ids: Ids, own: Collection) -> Json:
    """A member without pages has no manifest, and is left out."""
    members = members_of(own).filter(Q(document__page_count__gt=0) | _has_pages("part"))
    home = ids.of("collections:collection", own.slug)
    described = prezi.Collection(
        id=ids.of("iiif:named_collection", own.slug),
        label={"none": [own.title]},
        provider=provider(ids),
        homepage=[linked(home, "Text", "Collection", "text/html")],
        partOf=part_of(ids, holding(own)),
        items=_items(ids, [subject(member) for member in members.iterator()]),
    )
    return dump(described)


def _has_pages(column: str) -> Exists:
    return Exists(Content.objects.filter(collection=OuterRef(column), document__page_count__gt=0))


def _part(ids: Ids, number: int) -> prezi.CollectionRef:
    label = {"none": [f"{settings.SITE.title} ({number})"]}
    id = ids.of("iiif:collection_part", number)
    return prezi.CollectionRef(id=id, type="Collection", label=label)


def _items(
    ids: Ids, members: Sequence[Document | Collection]
) -> list[prezi.ManifestRef | prezi.CollectionRef]:
    documents = [each.id for each in members[:COLLECTION_SIZE] if isinstance(each, Document)]
    covers = Page.objects.filter(document__in=documents, number=F("document__cover"))
    thumbnails = {p.document_id: thumbnail(ids, p.canvas) for p in covers.defer("packed_zones")}
    return [
        prezi.ManifestRef(
            id=ids.of("iiif:manifest", each.id),
            label={"none": [each.title]},
            thumbnail=usable(thumbnails.get(each.id)),
        )
        if isinstance(each, Document)
        else prezi.CollectionRef(
            id=ids.of("iiif:named_collection", each.slug),
            type="Collection",
            label={"none": [each.title]},
        )
        for each in members
    ]
