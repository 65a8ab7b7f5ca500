"""The rows that the sources of an ingest are likely to have, so that none is read twice."""

from pathlib import Path

from msgspec import structs

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.catalogues.holdings import former_places, holding
from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.models import Accession
from edition.formats.catalogue.places import Holding
from edition.source.sources import CatalogueEntry, Source
from edition.storage.database import batches

# By the path of a source.
_Entries = dict[str, tuple[CatalogueEntry, ...]]


def foresee(catalogues: Catalogues, sources: list[Source], accessions: Accessions) -> list[Source]:
    """Each with its entries. These are all the sources that will be recorded."""
    if not catalogues.exist:
        return sources
    paths = {source: accessions.path(source) for source in sources}
    catalogues.expect(list(paths.values()))
    entries = _as_before(list(paths.values())) if catalogues.are_as_matched else {}
    if not entries.keys() >= set(paths.values()):
        entries = _matched(catalogues, paths, accessions)
    return [structs.replace(source, entries=entries[path]) for source, path in paths.items()]


def _as_before(paths: list[str]) -> _Entries:
    current = Accession.objects.filter(is_current=True).only("path", "packed_source")
    found = (each for batch in batches(paths) for each in current.filter(path__in=batch))
    return {each.path: each.stored.entries for each in found}


def _matched(catalogues: Catalogues, paths: dict[Source, str], accessions: Accessions) -> _Entries:
    known = list(Accession.objects.order_by("id").defer("packed_notices"))
    holdings = {each.path: holding(each) for each in known if each.document_count}
    lists = {each.path for each in known if not each.document_count}
    for source, path in paths.items():
        if source.format != "tei":
            parts = [accessions.origins.path(part) for part in source.parts]
            holdings[path] = Holding(path, Path(path), parts, {})
        elif path not in lists:
            holdings.setdefault(path, Holding(path, Path(path), (), {}))
    moved = former_places(known, catalogues.all.values())
    matches = catalogues.match([*moved, *holdings.values()]).matches
    return {path: tuple(m.entry(holdings[path]) for m in matches[path]) for path in paths.values()}
