"""From a proposal's pointers to the site's entities, and from a decision's entity to a pointer."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path, PurePath
from urllib.parse import quote

from django.http import Http404
from lxml import etree
from msgspec import msgpack

from edition.addresses.responses import GoneError
from edition.formats.tei.tree import Tree
from entities.identity.following import follow
from entities.models import Entity, Survey
from entities.records import Reference, digest, is_outside
from entities.resolving.directory import Entry, Index, entry_of
from entities.resolving.documents import merged_records
from entities.resolving.implied import implied_entries
from entities.resolving.lookup import Lookup
from entities.resolving.register import stored_index
from entities.resolving.scope import Scope
from entities.resolving.sisters import Files, SisterRecords, Sisters, own_listing, own_records
from entities.tei.pointing import PointerReader

# Before a target that is only a pointer, as it is in an edition that has no list.
DANGLING = "?"

_WHITE_SPACE = re.compile(r"\s")
_UNSAFE = re.compile(r"[\s%#\[\]]")


def state_of_records() -> str:
    """It changes whenever a pointer may have come to lead elsewhere."""
    listed = Entity.objects.filter(is_implied=False).order_by("path")
    return digest(list(listed.values_list("packed_entry", flat=True)))


class Pointers:
    """By the same rules as the mentions of each document, with the records as they now are."""

    def __init__(self) -> None:
        self.shared = stored_index()
        self._sisters = Sisters(SisterRecords(merged_records(self.shared)))
        self._reader = PointerReader(Tree(Path(), etree.Element("TEI"), []))
        self._scope = lru_cache(maxsize=1)(self._scope_of)
        self.targets, self.pointer = cache(self._targets), cache(self._pointer)
        self._entry = cache(_entry)

    def _targets(self, document: str, reference: Reference) -> dict[str, str]:
        """The label of each by its path. Where there is no record, there is no label."""
        found: dict[str, str] = {}
        uris = []
        for pointer in reference.pointers:
            outcome = self._scope(document).resolve(Reference((pointer,), reference.kind))
            found |= {entry.path: entry.label for entry in outcome.entries}
            uris += outcome.uris
            if not (outcome.entries or outcome.uris):
                found[DANGLING + _WHITE_SPACE.sub("%20", pointer.written)] = ""
        # Identifiers from several authorities are one candidate.
        leading = {entry.path for entry in implied_entries(uris, reference.kind)} if uris else ()
        paths = {implied_entries([uri], reference.kind)[0].path: uri for uri in uris}
        return found | {uri: "" for path, uri in paths.items() if path in leading}

    def _pointer(self, document: str, entity: str) -> str:
        """It is "" if the record is gone, or has nothing by which to point to it."""
        if is_outside(entity):
            return entity
        entry = self._entry(entity)
        for written in _spellings(entry) if entry else ():
            reference = Reference((self._reader.pointer(written),), entity.partition("/")[0])
            if entry and list(self.targets(document, reference)) == [entry.path]:
                return written
        return ""

    def _scope_of(self, document: str) -> Scope:
        columns = "packed_files", "packed_paths", "packed"
        packed_files, paths, packed = Survey.objects.values_list(*columns).get(pk=document)
        files = msgpack.decode(packed_files, type=Files)
        records = own_records(own_listing(packed), paths)
        own = Index(entry_of(path, record, files.own[:1]) for path, record in records.items())
        return Scope(Lookup(own, self.shared, [files.own[0], *files.lists], self._sisters), {})


def _entry(path: str) -> Entry | None:
    """Of the entity that has this address, or to which it now leads."""
    entries = Entity.objects.values_list("packed_entry", flat=True)
    try:
        packed = entries.filter(path=path).first() or entries.filter(path=follow(path)[0]).first()
    except (Http404, GoneError):
        return None
    return msgpack.decode(packed, type=Entry) if packed else None


def _spellings(entry: Entry) -> Iterator[str]:
    """The plainest first."""
    for file in ("", *(PurePath(file).name for file in entry.files)):
        yield from (f"{_escaped(file)}#{_escaped(key)}" for key in entry.keys)
    yield from entry.addresses


def _escaped(text: str) -> str:
    return _UNSAFE.sub(lambda match: quote(match[0]), text)
