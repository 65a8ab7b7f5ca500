"""Discarding the accessions and copies from which nothing published comes any longer."""

from collections.abc import Collection, Mapping

from django.conf import settings
from django.db import transaction
from django.db.models import Exists, OuterRef

from bifolium.ingest.stored_sources import StoredSource
from bifolium.models import Accession, Claim, CopyUse
from edition.models import Document, Stamp
from edition.releases.copies import released_copies
from edition.releases.models import Release
from edition.storage.copies import Copies
from edition.storage.database import among, batches, insert

# After so large a change it is worth looking for what an interrupted ingest has left, too.
_MANY = 100
_RELEASES = "releases whose copies are noted"


def note_copies(sources: Mapping[int, StoredSource]) -> None:
    """Those that each of a batch of accessions now has."""
    CopyUse.objects.filter(accession__in=among(sources)).delete()
    rows = ((id, name) for id, stored in sources.items() for name in set(stored.files.values()))
    insert(CopyUse, ("accession_id", "copy"), rows)


def note_released_copies() -> None:
    """After a release is made, or something is purged from them."""
    with transaction.atomic():
        CopyUse.objects.filter(accession=None).delete()
        insert(CopyUse, ("copy",), [(name,) for name in released_copies()])
        Stamp.write(_RELEASES, _releases())


def _releases() -> str:
    return " ".join(Release.objects.order_by("id").values_list("name", flat=True))


def discard_unused(former_tei: Collection[str] = ()) -> None:
    """`former_tei` has the copies of TEI that the last change may have left unused."""
    claims = Claim.objects.filter(accession=OuterRef("id"))
    superseded = Accession.objects.filter(~Exists(claims), is_current=False)
    unused, names = list(superseded.values_list("id", flat=True)), set(former_tei)
    for ids in batches(unused):
        names.update(CopyUse.objects.filter(accession__in=ids).values_list("copy", flat=True))
        Accession.objects.filter(id__in=ids).only("id").delete()
    if len(unused) > _MANY:
        discard_copies()
    elif names:
        Copies(settings.SITE.files).discard(names - _still_used(names))


def discard_copies() -> None:
    """All that nothing uses, also those that an interrupted ingest has left.

    It goes by the accessions themselves, so that a fault in `CopyUse` cannot cost every copy.
    """
    names = set(Document.objects.values_list("tei", flat=True)) | released_copies()
    for accession in Accession.objects.only("packed_source").iterator():
        names.update(accession.stored.files.values())
    Copies(settings.SITE.files).keep_only(names)


def _still_used(names: Collection[str]) -> set[str]:
    # They may have been loaded from another database.
    if Stamp.read(_RELEASES) != _releases():
        note_released_copies()
    used: set[str] = set()
    for batch in batches(names):
        used.update(Document.objects.filter(tei__in=batch).values_list("tei", flat=True))
        used.update(
            CopyUse.objects.filter(copy__in=batch).values_list("copy", flat=True).distinct()
        )
    return used
