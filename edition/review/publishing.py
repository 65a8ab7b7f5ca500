"""Bringing mended boundaries to the published pages, where search and IIIF take their boxes."""

import hashlib
from collections.abc import Collection, Sequence

from msgspec import msgpack
from msgspec.structs import replace

from edition.models import Document
from edition.review.marked_pages import Item, Proof, proofs_of
from edition.review.models import Mark
from edition.source.geometry import Box, Point
from edition.source.pages import Zone


def stretched(points: Sequence[Point], old: Box | None, new: Box | None) -> list[Point]:
    if not (old and new):
        return []
    across, down = new.w / max(old.w, 1), new.h / max(old.h, 1)
    return [
        (round(new.x + (x - old.x) * across), round(new.y + (y - old.y) * down)) for x, y in points
    ]


def reshaped(item: Item) -> Zone:
    """Its zone with the box that it has now, and its outline and baseline stretched to that."""
    zone = item.zone
    if item.box == zone.box:
        return zone
    polygon, baseline = (stretched(p, zone.box, item.box) for p in (zone.polygon, zone.baseline))
    return replace(zone, box=item.box, polygon=polygon, baseline=baseline)


def publish(proof: Proof) -> None:
    moved = [item for item in proof.items.values() if item.box != item.zone.box]
    if not moved:
        return
    for item in moved:
        new = reshaped(item)
        item.zone.box, item.zone.polygon, item.zone.baseline = new.box, new.polygon, new.baseline
    page, document = proof.page, proof.page.document
    page.packed_zones = msgpack.encode(page.zones)
    page.save(update_fields=["packed_zones"])
    document.version = hashlib.sha256(document.version.encode() + page.packed_zones).hexdigest()[
        :32
    ]
    document.save(update_fields=["version"])


def republish(ids: Collection[str]) -> None:
    """For an ingest or a rebuild to call, once it has written these documents afresh."""
    marked = set(Mark.objects.values_list("document", flat=True).distinct())
    for document in Document.objects.filter(id__in=marked.intersection(ids)):
        for proof in list(proofs_of(document, only_marked=True)):
            publish(proof)
