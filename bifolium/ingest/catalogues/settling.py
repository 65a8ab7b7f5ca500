"""Giving each source the entries that the catalogues have for it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from pathlib import Path
from typing import Any

from msgspec import json, structs

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.catalogues.holdings import Documents, documents_of, former_places, holding
from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.ingest.origins import is_gone
from bifolium.ingest.presence import Presence, file_of
from bifolium.ingest.reading.preparing import described_by
from bifolium.models import Accession, Claim, StoredCatalogue
from edition.formats.catalogue.matching import Catalogue, Matching
from edition.formats.catalogue.rows import Row
from edition.source.problems import Notice
from edition.source.sources import CatalogueEntry
from edition.storage.database import batches

_CatalogueRow = tuple[Catalogue, Row]


@dataclass
class Settled:
    accessions: list[Accession] = field(default_factory=list)
    """They have other entries now, and must be read again."""
    documents: list[str] = field(default_factory=list)
    """Those of theirs that this changes."""
    notices: list[Notice] = field(default_factory=list)
    is_reordered: bool = False


def follow_moves(accessions: Accessions, presence: Presence) -> None:
    """A corrected file that is ingested alone keeps its row, wherever it now is."""
    known = accessions.register.accessions
    described = Accession.objects.filter(packed_source__contains='"entries":[{')
    for old in (each for ids in batches(known) for each in described.filter(id__in=ids)):
        former = old.stored.catalogued_as or old.path
        for claim in known[old.id].claims:
            if claim.accession_id in (None, old.id) or claim.path == former:
                continue
            is_alone = presence.is_named(claim.path) and file_of(claim.path) == Path(claim.path)
            if is_alone or claim.path == old.path:
                _revise(Accession.objects.get(id=claim.accession_id), catalogued_as=former)


def settle(catalogues: Catalogues) -> Settled:
    """Once the sources are recorded."""
    if not catalogues.exist:
        return Settled()
    have_same_sources = catalogues.have_same_sources()
    if have_same_sources and catalogues.are_as_matched:
        return Settled(notices=catalogues.earlier_notices())
    return _match(catalogues, have_same_sources)


def _match(catalogues: Catalogues, have_same_sources: bool) -> Settled:
    settled, documents = Settled(), documents_of(Claim.objects.all())
    accessions = [each for each in Accession.objects.order_by("id") if each.id in documents]
    holdings = {each.path: holding(each) for each in accessions}
    moved = former_places(accessions, catalogues.all.values())
    matching = catalogues.match([*moved, *holdings.values()])
    described: dict[_CatalogueRow, list[str]] = {}
    narrowest: dict[str, _CatalogueRow] = {}
    for accession in accessions:
        own, matches = documents[accession.id], matching.matches[accession.path]
        entries = [match.entry(holdings[accession.path]) for match in matches]
        subjects = described_by(entries, own)
        for match, ids in zip(matches, subjects, strict=True):
            described.setdefault(row := (match.catalogue, match.row), []).extend(ids)
            narrowest |= dict.fromkeys(ids, row)
        if (used := tuple(compress(entries, subjects))) != accession.stored.entries:
            before, after = _by_id(accession.stored.entries, own), _by_id(used, own)
            changed = [id for id, _, _ in own if before[id] != after[id]]
            settled.documents += changed
            settled.accessions += [accession] * bool(changed)
            _revise(accession, entries=used)
    matching.unmatched += [row for row, ids in described.items() if not ids]
    settled.notices = [
        notice for notice in matching.notices() if str(notice.file) in catalogues.fresh
    ]
    kept = _keep(catalogues, matching, {row for row, ids in described.items() if ids}, narrowest)
    settled.is_reordered = _order(kept) != _order(catalogues.stored)
    is_same = have_same_sources and _rows(kept) == _rows(catalogues.stored)
    catalogues.note_matched(settled.notices, keeps_others=is_same)
    return settled


def _by_id(entries: Sequence[CatalogueEntry], own: Documents) -> dict[str, list[CatalogueEntry]]:
    found = defaultdict(list)
    for entry, ids in zip(entries, described_by(entries, own), strict=True):
        for id in ids:
            found[id].append(entry)
    return found


def _keep(
    catalogues: Catalogues,
    matching: Matching,
    used: set[_CatalogueRow],
    narrowest: Mapping[str, _CatalogueRow],
) -> list[StoredCatalogue]:
    """Only the rows that describe a published document, so that a purge leaves nothing."""
    numbers: dict[Catalogue, dict[str, int]] = defaultdict(dict)
    for id, (catalogue, row) in narrowest.items():
        numbers[catalogue][id] = row.number
    kept = []
    for path, each in catalogues.all.items():
        if (rows := [row for row in each.rows if (each, row) in used]) or not is_gone(path):
            packed = json.encode(rows).decode()
            kept.append(StoredCatalogue(path, packed, matching.is_apart(each), numbers[each]))
    StoredCatalogue.objects.all().delete()
    return StoredCatalogue.objects.bulk_create(kept)


def _order(catalogues: Sequence[StoredCatalogue]) -> dict[str, object]:
    return {each.path: each.documents for each in catalogues}


def _rows(catalogues: Sequence[StoredCatalogue]) -> dict[str, str]:
    return {each.path: each.rows for each in catalogues}


def _revise(accession: Accession, **changes: Any) -> None:
    accession.stored = structs.replace(accession.stored, **changes)
    accession.packed_source = json.encode(accession.stored).decode()
    accession.save(update_fields=["packed_source"])
