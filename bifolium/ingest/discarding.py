"""Discarding the accessions and copies from which nothing published comes any longer."""

from collections.abc import Collection

from django.conf import settings
from django.db.models import Exists, OuterRef, Q

from bifolium.models import Accession, Claim
from edition.models import Document
from edition.releases.copies import released_copies
from edition.storage.copies import Copies, digest_in

# To ask the database about more takes as long as to go through all that the site has.
_FEW = 8


def discard_unused(former_tei: Collection[str] = ()) -> None:
    """`former_tei` has the copies of TEI that the last change may have left unused."""
    claims = Claim.objects.filter(accession=OuterRef("id"))
    unused = Accession.objects.filter(~Exists(claims), is_current=False)
    some = unused[: _FEW + 1]
    names = {*former_tei, *(name for each in some for name in each.stored.files.values())}
    unused.delete()
    if max(len(some), len(names)) > _FEW:
        discard_copies()
    elif names:
        Copies(settings.SITE.files).discard(names - _still_used(names))


def discard_copies() -> None:
    """All that nothing uses, also those that an interrupted ingest has left."""
    names = set(Document.objects.values_list("tei", flat=True)) | released_copies()
    for accession in Accession.objects.only("packed_source").iterator():
        names.update(accession.stored.files.values())
    Copies(settings.SITE.files).keep_only(names)


def _still_used(names: Collection[str]) -> set[str]:
    naming = Q(*(("packed_source__contains", digest_in(name)) for name in names), _connector=Q.OR)
    used = set(Document.objects.filter(tei__in=names).values_list("tei", flat=True))
    for accession in Accession.objects.filter(naming).only("packed_source").iterator():
        used.update(accession.stored.files.values())
    return used | released_copies(names)
