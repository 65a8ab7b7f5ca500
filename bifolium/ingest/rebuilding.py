"""Taking documents out, and making all derived data anew."""

import shutil
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings

from bifolium.ingest.origins import Origins
from bifolium.ingest.pipeline import Tracker, site_preparer, untracked
from bifolium.ingest.preparing import Prepared
from bifolium.ingest.publishing import Change, catch_up, discard_unused, writing
from bifolium.ingest.workers import preparing
from bifolium.models import Accession, Claim
from edition.models import Document
from edition.source.problems import RefusalError
from entities.updating import Arrival


class UnknownIdError(LookupError):
    pass


def remove(ids: Sequence[str]) -> None:
    """Documents by id, and authority lists by their file's name. All of them, or none."""
    with writing():
        claims = Claim.objects.exclude(accession=None)
        lists = list(Accession.objects.filter(is_current=True, document_count=0))
        known = [*claims.values_list("id", flat=True), *(a.recipe.name for a in lists)]
        for id in set(ids).difference(known):
            near = "".join(f" Did you mean {other}?" for other in get_close_matches(id, known, 1))
            raise UnknownIdError(f"There is no document {id}, so nothing was removed.{near}")
        touched = set(claims.filter(id__in=ids).values_list("accession", flat=True))
        claims.filter(id__in=ids).update(accession=None)
        emptied = touched - set(claims.values_list("accession", flat=True))
        superseded = [*emptied, *(a.id for a in lists if a.recipe.name in ids)]
        Accession.objects.filter(id__in=superseded).update(is_current=False)
        Change(removed=list(ids), superseded=superseded).apply()
    catch_up()
    discard_unused()


def rebuild(track: Tracker = untracked) -> None:
    """Read every source again from the site's copies. If one cannot be read, nothing changes."""
    accessions = list(Accession.objects.order_by("id").prefetch_related("claims"))
    preparer = site_preparer()
    # Beside the copies, so that they can be linked instead of copied again.
    shutil.rmtree(workshop := settings.SITE.shared / "rebuilding", ignore_errors=True)
    workshop.mkdir()
    with TemporaryDirectory(dir=workshop) as scratch:
        roots = {Path(scratch, str(accession.id)): accession for accession in accessions}
        origins = Origins({root: Path(a.recipe.root) for root, a in roots.items()})
        sources = [a.recipe.lay_out(preparer.copies, root) for root, a in roots.items()]
        change = Change(removed=list(Document.objects.values_list("id", flat=True)))
        with preparing(sources, preparer) as results:
            for accession, result in zip(accessions, track(results, len(sources)), strict=True):
                if isinstance(result, RefusalError):
                    raise origins.refusal(result)
                _restore(change, accession, result, origins)
    workshop.rmdir()
    with writing():
        change.apply()
    shutil.rmtree(settings.SITE.derived, ignore_errors=True)
    catch_up()


def _restore(change: Change, accession: Accession, prepared: Prepared, origins: Origins) -> None:
    claims = {(claim.name, claim.ordinal): claim.id for claim in accession.claims.all()}
    ids = [claims.get((document.name, document.ordinal)) for document in prepared.documents]
    change.documents |= {id: d for id, d in zip(ids, prepared.documents, strict=True) if id}
    change.superseded.append(accession.id)
    arrival = Arrival(accession.id, ids, prepared.entities, origins.path, accession.is_current)
    change.arrivals.append(arrival)
