"""The site's sources, as a catalogue sees them."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from django.db.models import QuerySet

from bifolium.ingest.presence import parts_of
from bifolium.models import Accession, Claim
from edition.formats.catalogue.matching import Catalogue
from edition.formats.catalogue.places import Holding
from edition.models import Document
from edition.storage.database import batches

# The id of each published document of a source, the name that it asked for, and its file.
Documents = list[tuple[str, str, str]]


def holding(accession: Accession) -> Holding:
    stored = accession.stored
    if stored.format != "tei":
        return Holding(accession.path, Path(accession.path), parts_of(stored), {})
    includes = {Path(stored.root, name): name for name in stored.includes}
    return Holding(accession.path, Path(accession.path), (), includes)


def former_places(
    accessions: Sequence[Accession], catalogues: Iterable[Catalogue]
) -> list[Holding]:
    """Where a catalogue still knows a source that now comes from outside the folders of all."""
    taken = {each.path for each in accessions}
    folders = [each.path.parent for each in catalogues]
    return [
        Holding(each.path, Path(former), (), {})
        for each in accessions
        if (former := each.stored.catalogued_as)
        and former not in taken
        and not any(map(Path(each.path).is_relative_to, folders))
    ]


def documents_of(claims: QuerySet[Claim]) -> dict[int, Documents]:
    """By accession."""
    files = dict(Document.objects.filter(id__in=claims.values("id")).values_list("id", "file"))
    found = defaultdict(list)
    for accession, id, name in claims.values_list("accession", "id", "name"):
        if id in files:
            found[accession].append((id, name, files[id]))
    return dict(found)


def outline(paths: Iterable[str]) -> str:
    """A digest of all that catalogues can tell, and have said, of the sources at these paths."""
    digest = hashlib.sha256()
    for batch in batches(paths):
        accessions = Accession.objects.filter(path__in=batch).order_by("path", "id")
        documents = documents_of(Claim.objects.filter(accession__in=accessions))
        for each in (each for each in accessions if each.id in documents):
            stored, own = each.stored, sorted(documents[each.id])
            # A document's file is given from the folder ingested, and counts only for an include.
            named = own if stored.includes else [(id, name) for id, name, _ in own]
            digest.update(
                ascii((holding(each), named, stored.catalogued_as, stored.entries)).encode()
            )
    return digest.hexdigest()
