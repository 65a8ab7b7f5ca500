"""Bringing mends to the published pages, from which all that readers get takes its boxes."""

import hashlib
from collections.abc import Collection, Iterable

from django.dispatch import Signal
from msgspec import msgpack
from msgspec.structs import replace

from edition.models import Document
from edition.review.models import FileZones, Mark
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof, proofs_of
from edition.source.geometry import Box
from edition.source.pages import Zone

zones_changed = Signal()
"""For whatever keeps boxes of its own. It is sent with a `document` and the numbers of `pages`."""


def publish(document: Document, proofs: Iterable[Proof]) -> None:
    version, changed = hashlib.sha256(document.version.encode()), set()
    for proof in proofs:
        page, packed = proof.page, msgpack.encode(published_zones(proof))
        # A verdict may move no box, and yet it changes the TEI.
        version.update(msgpack.encode((page.number, [i.state for i in proof.items.values()])))
        if packed != bytes(page.packed_zones):
            original = {"packed_zones": proof.packed_zones}
            FileZones.objects.get_or_create(document=document, page=page.number, defaults=original)
            document.pages.filter(pk=page.pk).update(packed_zones=packed)
            changed.add(page.number)
    document.version = version.hexdigest()[:32]
    document.save(update_fields=["version"])
    if changed:
        zones_changed.send(Document, document=document, pages=changed)


def republish(ids: Collection[str]) -> None:
    """For an ingest or a rebuild, once it has written these documents and their mentions afresh."""
    marked = set(Mark.objects.values_list("document", flat=True).distinct())
    for document in Document.objects.filter(id__in=marked.intersection(ids)):
        publish(document, proofs_of(document, only_marked=True))


def published_zones(proof: Proof) -> list[Zone]:
    def published(zone: Zone) -> Zone:
        copy = replace(zone, children=[published(child) for child in zone.children])
        item = proof.items.get(zone.id)
        return _as_mended(copy, item) if item else _around_its_lines(copy, zone)

    return [published(zone) for zone in proof.zones]


def _as_mended(zone: Zone, item: Item) -> Zone:
    if (ink := item.ink) and not item.is_wrong:
        return replace(zone, box=ink.box, polygon=ink.polygon, baseline=ink.baseline, rejected=None)
    # A word that has no ink of its own is still on its line.
    is_rejected = item.is_wrong or not item.parent
    rejected = (item.box or zone.box or zone.rejected) if is_rejected else None
    return replace(zone, box=None, polygon=[], baseline=[], rejected=rejected)


def _around_its_lines(region: Zone, before: Zone) -> Zone:
    """A column that only framed its lines follows them. Any other grows to hold one that strays."""
    old, new = ([child.box for child in zone.children if child.box] for zone in (before, region))
    if old == new or not new:
        return region
    if not region.polygon and region.box == (Box.union(old) if old else None):
        return replace(region, box=Box.union(new))
    frame = region.box
    if frame and (strays := [box for box in new if box not in old and not _holds(frame, box)]):
        return replace(region, box=Box.union([frame, *strays]), polygon=[])
    return region


def _holds(frame: Box, box: Box) -> bool:
    x, y = box.x + box.w / 2 - frame.x, box.y + box.h / 2 - frame.y
    return 0 <= x <= frame.w and 0 <= y <= frame.h
