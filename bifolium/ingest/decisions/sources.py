"""Giving each source the decisions on its documents, before it is read."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db.models import QuerySet
from msgspec import msgpack, structs

from bifolium.ingest.publishing import Change
from bifolium.ingest.reading.preparing import Preparer
from bifolium.models import Accession, Claim
from edition.source.problems import RefusalError
from edition.source.sources import Source
from edition.storage.database import batches
from entities.decisions import records
from entities.decisions.models import Decision
from entities.decisions.reading.rulings import SourceRulings
from entities.decisions.storing import rulings_on
from entities.updating import Arrival


def foresee_decisions(sources: list[Source], path: Callable[[Source], str]) -> list[Source]:
    """Those on what came from the same place. If that proves wrong, it is read again."""
    if not Decision.objects.exists():
        return sources
    return _decided(sources, "path", [path(source) for source in sources])


def with_decisions(sources: list[Source], accessions: Sequence[Accession]) -> list[Source]:
    """The sources have been laid out from these accessions."""
    if not Decision.objects.exists():
        return sources
    return _decided(sources, "accession", [accession.id for accession in accessions])


def decided_claims() -> QuerySet[Claim]:
    return Claim.objects.filter(id__in=Decision.objects.values("document"))


def _decided(sources: list[Source], column: str, keys: Sequence[object]) -> list[Source]:
    """`keys` has for each source what its claims have in that column."""
    found: dict[object, SourceRulings] = defaultdict(lambda: defaultdict(dict))
    for batch in batches(keys):
        claims = decided_claims().filter(**{f"{column}__in": batch})
        rulings = rulings_on(claim.id for claim in claims)
        for id, name, ordinal, key in claims.values_list("id", "name", "ordinal", column):
            if id in rulings:
                found[key][name][ordinal] = rulings[id]
    return [
        structs.replace(source, decisions=msgpack.encode(found[key])) if key in found else source
        for source, key in zip(sources, keys, strict=True)
    ]


def add_made_records(change: Change, preparer: Preparer) -> None:
    """In the transaction that applies it. Their list is read as the editor's own lists are."""
    change.superseded.append(records.ACCESSION)
    if not (content := records.publish()):
        return
    with TemporaryDirectory(prefix="bifolium-", ignore_cleanup_errors=True) as scratch:
        (path := Path(scratch, records.FILE)).write_bytes(content)
        uncopied = replace(preparer, copies=replace(preparer.copies, read_only=True))
        prepared = uncopied(Source("tei", path, path.stem, path.parent))
    if isinstance(prepared, RefusalError):
        raise prepared
    arrival = Arrival(records.ACCESSION, [], prepared.entities, lambda _: records.FILE)
    change.arrivals.append(arrival)
