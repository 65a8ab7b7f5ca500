"""Making a release, which must be told the sources that the documents came from."""

from collections import defaultdict

from bifolium.ingest.discarding import note_released_copies
from bifolium.models import Accession, Claim
from edition.releases.copies import Origin
from edition.releases.making import Draft, make_release


def release(name: str) -> Draft:
    """The caller has opened the site and holds its lock."""
    # A removed document is still in its file, and may yet be purged.
    in_file: dict[str, set[str]] = defaultdict(set)
    for id, path in Claim.objects.values_list("id", "path"):
        in_file[path].add(id)
    origins: dict[str, Origin] = {}
    for accession in Accession.objects.prefetch_related("claims"):
        ids = {claim.id for claim in accession.claims.all()}
        several = ids | in_file[accession.path] if accession.document_count > 1 else set()
        origins |= dict.fromkeys(ids, Origin(accession.stored.files, several))
    draft = make_release(name, origins)
    note_released_copies()
    return draft
