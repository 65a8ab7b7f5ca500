"""Giving each source the entries that the catalogues have for it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from pathlib import Path
from typing import Any

from msgspec import json, structs

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.ingest.origins import is_gone
from bifolium.ingest.preparing import described_by
from bifolium.ingest.presence import Presence, file_of, parts_of
from bifolium.models import Accession, Claim, StoredCatalogue
from edition.formats.catalogue.matching import Catalogue, Matching
from edition.formats.catalogue.places import Holding
from edition.formats.catalogue.rows import Row
from edition.models import Document
from edition.source.problems import Notice
from edition.source.sources import CatalogueEntry, Source

# The id of each published document of a source, the name that it asked for, and its file.
_Documents = list[tuple[str, str, str]]
_CatalogueRow = tuple[Catalogue, Row]


@dataclass
class Settled:
    accessions: list[Accession] = field(default_factory=list)
    """They have other entries now, and must be read again."""
    documents: list[str] = field(default_factory=list)
    """Those of theirs that this changes."""
    notices: list[Notice] = field(default_factory=list)
    is_reordered: bool = False


def foresee(catalogues: Catalogues, sources: list[Source], accessions: Accessions) -> list[Source]:
    """Each with the entries that it is likely to have, so that it need not be read twice."""
    if not (catalogues.all and sources):
        return sources
    holdings = {a.path: _holding(a) for a in accessions.all.values() if a.document_count}
    lists = {a.path for a in accessions.all.values() if not a.document_count}
    paths = {source: accessions.path(source) for source in sources}
    for source, path in paths.items():
        if source.format != "tei":
            parts = [accessions.origins.path(part) for part in source.parts]
            holdings[path] = Holding(path, Path(path), parts, {})
        elif path not in lists:
            holdings.setdefault(path, Holding(path, Path(path), (), {}))
    moved = _former_places(list(accessions.all.values()), catalogues)
    matches = catalogues.match([*moved, *holdings.values()]).matches
    return [
        structs.replace(source, entries=tuple(m.entry(holdings[path]) for m in matches[path]))
        for source, path in paths.items()
    ]


def follow_moves(accessions: Accessions, presence: Presence) -> None:
    """A corrected file that is ingested alone keeps its row, wherever it now is."""
    for old in (each for each in accessions.all.values() if '"entries":[{' in each.packed_source):
        former = old.stored.catalogued_as or old.path
        for claim in accessions.published[old.id]:
            if claim.accession_id in (None, old.id) or claim.path == former:
                continue
            is_alone = presence.is_named(claim.path) and file_of(claim.path) == Path(claim.path)
            if is_alone or claim.path == old.path:
                _revise(Accession.objects.get(claims=claim), catalogued_as=former)


def settle(catalogues: Catalogues) -> Settled:
    """Once the sources are recorded."""
    settled = Settled()
    if not (catalogues.all or catalogues.stored):
        return settled
    documents = _documents()
    accessions = [each for each in Accession.objects.order_by("id") if each.id in documents]
    holdings = {each.path: _holding(each) for each in accessions}
    matching = catalogues.match([*_former_places(accessions, catalogues), *holdings.values()])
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
    settled.notices = [notice for notice in matching.notices() if notice.file in catalogues.fresh]
    kept = _keep(catalogues, matching, {row for row, ids in described.items() if ids}, narrowest)
    settled.is_reordered = _order(kept) != _order(catalogues.stored)
    return settled


def _by_id(entries: Sequence[CatalogueEntry], own: _Documents) -> dict[str, list[CatalogueEntry]]:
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


def _holding(accession: Accession) -> Holding:
    stored = accession.stored
    if stored.format != "tei":
        return Holding(accession.path, Path(accession.path), parts_of(accession), {})
    includes = {Path(stored.root, name): name for name in stored.includes}
    return Holding(accession.path, Path(accession.path), (), includes)


def _former_places(accessions: Sequence[Accession], catalogues: Catalogues) -> list[Holding]:
    """Where a catalogue still knows a source that now comes from outside the folders of all."""
    taken = {each.path for each in accessions}
    folders = [each.path.parent for each in catalogues.all.values()]
    return [
        Holding(each.path, Path(former), (), {})
        for each in accessions
        if (former := each.stored.catalogued_as)
        and former not in taken
        and not any(map(Path(each.path).is_relative_to, folders))
    ]


def _documents() -> dict[int, _Documents]:
    files = dict(Document.objects.values_list("id", "file"))
    found = defaultdict(list)
    for accession, id, name in Claim.objects.values_list("accession", "id", "name"):
        if id in files:
            found[accession].append((id, name, files[id]))
    return dict(found)


def _revise(accession: Accession, **changes: Any) -> None:
    accession.stored = structs.replace(accession.stored, **changes)
    accession.packed_source = json.encode(accession.stored).decode()
    accession.save(update_fields=["packed_source"])
