"""The shared records of all lists, made into entities."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from django.db.models import Max
from msgspec import msgpack

from edition.source.problems import Notice, pack_notices, unpack_notices
from edition.storage.database import batches, insert
from entities import records
from entities.identity.notices import id_clashes
from entities.identity.profiles import Listed, listed
from entities.identity.recognising import substance
from entities.models import Entity, Holding, Listing, Statement
from entities.records import Record, digest
from entities.resolving.completing import Completer
from entities.resolving.directory import Entry, Index, entry_of
from entities.resolving.lookup import Lookup
from entities.resolving.merging import pool, same_as, survivors
from entities.resolving.prefixes import common_prefixes, counted
from entities.resolving.rows import (
    Published,
    add_statements,
    replace_entities,
)
from entities.resolving.scope import Scope

_SHARED = Entity.objects.filter(document=None, is_implied=False)


def shelve(arrived: Iterable[tuple[int, Path, bytes]], superseded: Iterable[int]) -> bool:
    """Store the listings of each accession, and say whether the site's lists have changed."""
    for accessions in batches(superseded):
        Holding.objects.filter(accession__in=accessions).delete()
    removed, _ = Listing.objects.filter(holdings=None).delete()
    known = set(Listing.objects.values_list("digest", flat=True))
    new, holdings = {}, []
    for accession, file, packed in arrived:
        holdings.append((accession, key := digest(str(file), packed)))
        if key not in known:
            new[key] = (key, str(file), b"", packed)
    insert(Listing, ("digest", "file", "packed_notices", "packed"), new.values())
    insert(Holding, ("accession", "listing_id"), holdings)
    return bool(removed or new)


def stored_index() -> Index:
    decode = msgpack.Decoder(Entry).decode
    return Index(map(decode, _SHARED.values_list("packed_entry", flat=True)))


class Register:
    """All the lists of the site."""

    def __init__(self) -> None:
        rows = Listing.objects.annotate(last=Max("holdings__accession")).order_by("last", "file")
        self._rows = list(rows)
        self._listings = [(r.file, msgpack.decode(r.packed, type=records.Listing)) for r in rows]
        # Where sources hold several versions of a file, the latest counts.
        by_file: dict[str, dict[tuple[str, str], Record]] = defaultdict(dict)
        for file, listing in self._listings:
            by_file[file] |= {(record.kind, record.id): record for record in listing.records}
        self.records: dict[Listed, Record] = {}
        for file, latest in by_file.items():
            self.records.update(listed(latest.values(), file=file))

    def compile(self, paths: Mapping[Listed, str]) -> tuple[Index, dict[str, Entry], list[Notice]]:
        """Bring the shared entities into line with the lists.

        Returns them, the survivor of each merged record, and the warnings that are new.
        """
        lines = {key: record.line for key, record in self.records.items()}
        entities = _chosen(self.records, paths)
        listings = sorted(self._listings, key=lambda pair: pair[0])
        index, merged, notices = _complete(entities, listings)
        replace_entities(dict(_SHARED.values_list("path", "version")), entities)
        Statement.objects.filter(document=None).delete()
        add_statements((None, s) for _, listing in self._listings for s in listing.statements)
        shown = {key: merged[p].path if (p := paths[key]) in merged else p for key in lines}
        return index, merged, _file_notices(self._rows, [*id_clashes(shown, lines), *notices])


def _chosen(found: Mapping[Listed, Record], paths: Mapping[Listed, str]) -> dict[str, Published]:
    """Of the copies of a record, the fullest. Its file is the first of `files`."""
    copies: dict[str, list[Listed]] = defaultdict(list)
    for key in found:
        copies[paths[key]].append(key)
    for keys in copies.values():
        if len(keys) > 1:
            keys.sort(key=lambda key: (-sum(map(bool, substance(found[key]))), key.file))
            # It is enough that one of the lists says so.
            found[keys[0]].same_as = next(filter(None, (found[k].same_as for k in keys)), None)
    return {p: Published(found[keys[0]], [key.file for key in keys]) for p, keys in copies.items()}


def _complete(
    entities: dict[str, Published], listings: list[tuple[str, records.Listing]]
) -> tuple[Index, dict[str, Entry], list[Notice]]:
    def indexed() -> Index:
        return Index(entry_of(path, e.record, e.files) for path, e in entities.items())

    def scope(file: str) -> Scope:
        return Scope(Lookup(nothing, index, [file]), prefixes.get(file, {}))

    completer = Completer({path: entity.record for path, entity in entities.items()})
    index, nothing = indexed(), Index(())
    prefixes: dict[str, dict[str, str]] = {}
    for file, listing in listings:
        prefixes[file] = _prefixes(listing, scope(file))
    if any(listing.descriptions for _, listing in listings):
        for file, listing in listings:
            completer.describe(listing, scope(file), file)
        index = indexed()
    by_file: dict[str, dict[str, Record]] = defaultdict(dict)
    for path, entity in entities.items():
        by_file[entity.files[0]][path] = entity.record
    merged = survivors({p: e for f, own in by_file.items() for p, e in same_as(own, scope(f))})
    for file, paths in sorted(by_file.items()):
        completer.follow_facts(paths, scope(file), file)
        completer.check_authorities((path for path in paths if path not in merged), file)
    for file, listing in listings:
        completer.relate(listing, scope(file), file)
    completer.finish()
    pool(entities, merged)
    return indexed() if merged else index, merged, counted(completer.notices)


def _prefixes(listing: records.Listing, scope: Scope) -> dict[str, str]:
    """Those that the keys in its facts and relations lack."""
    facts = [fact for record in listing.records for fact in record.facts]
    facts += [relation.fact for relation in listing.relations]
    references = [fact.reference for fact in facts if fact.reference]
    for reference in references + [relation.subjects for relation in listing.relations]:
        scope.resolve(reference)
    return common_prefixes(scope.loose)


def _file_notices(rows: Sequence[Listing], notices: list[Notice]) -> list[Notice]:
    """Keep each with its listing, to be repeated while that is unchanged."""
    by_file = defaultdict(list)
    for notice in notices:
        by_file[str(notice.file)].append(notice)
    known = {notice for row in rows for notice in unpack_notices(row.packed_notices)}
    for row in rows:
        if (packed := pack_notices(by_file[row.file])) != bytes(row.packed_notices):
            Listing.objects.filter(digest=row.digest).update(packed_notices=packed)
    return [notice for notice in notices if notice not in known]
