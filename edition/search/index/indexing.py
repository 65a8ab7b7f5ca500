"""Keeping the entries and the index in step with what is published. The ingest calls only this."""

import pickle
from collections.abc import Iterable, Mapping

from django.conf import settings

from edition.models import Stamp
from edition.search.blocks import block_of, new_token
from edition.search.entries import Entries, VersionRow
from edition.search.index.drafts import Addition
from edition.search.index.engines import postgresql
from edition.search.index.engines.base import POSTGRESQL
from edition.search.index.folders import Folders
from edition.search.index.inventory import Member
from edition.search.models import Entry, IndexedDocument, Lexicon, Tokens, Version
from edition.storage.database import insert
from edition.storage.spool import Spooled

_NEXT_ID = "next search entry"

_Batch = list[tuple[str, Member, Spooled[Entries]]]


class NewEntries:
    """Those of an ingest. They get their ids first, so that they can be indexed as they are stored.

    Make it inside the ingest's transaction. Each of `batches` has, by document id, the number of
    ids that a document needs and its entries.
    """

    def __init__(self, batches: Iterable[Mapping[str, tuple[int, Spooled[Entries]]]]) -> None:
        self._first = next_id = int(Stamp.read(_NEXT_ID) or 0)
        # Pickled, in a sixth of the memory.
        self._batches: list[bytes] = []
        for documents in batches:
            batch: _Batch = []
            for id, (count, entries) in documents.items():
                batch.append((id, Member(next_id, count, new_token()), entries))
                next_id += count
            self._batches.append(pickle.dumps(batch))
        Stamp.write(_NEXT_ID, str(next_id))

    def store(self) -> None:
        """After the documents' rows are in. Those of earlier versions went with their documents."""
        for batch in map(pickle.loads, self._batches):
            _store(batch)

    def anticipate(self, folders: Folders) -> None:
        """Index them, in any process and before they are committed."""
        folders.anticipate(self._first, map(_addition, map(pickle.loads, self._batches)))


def _store(batch: _Batch) -> None:
    documents = ((id, *member, block_of(member.id), 0) for id, member, _ in batch)
    insert(IndexedDocument, ("document_id", *Member._fields, "block", "links_token"), documents)
    entries = {id: spooled.read() for id, _, spooled in batch}
    rows = (
        (member.id + passage, *packed, id, passage)
        for id, member, _ in batch
        for passage, packed in entries[id].contents.items()
    )
    insert(Entry, ("id", "packed_content", "packed_versions", "document_id", "passage"), rows)
    tokens = ((id, n, *packed) for id, each in entries.items() for n, packed in each.tokens.items())
    insert(Tokens, ("document_id", "passage", "packed_tokens", "packed_version_tokens"), tokens)
    versions = ((id, *row) for id, each in entries.items() for row in each.versions)
    insert(Version, ("document_id", *VersionRow._fields), versions)
    lexicons = ((id, *row) for id, each in entries.items() for row in each.lexicons.items())
    insert(Lexicon, ("document_id", "name", "packed_words"), lexicons)


def _addition(batch: _Batch) -> Addition:
    entries = (
        (member.id + passage, *packed)
        for _, member, spooled in batch
        for passage, packed in spooled.read().contents.items()
    )
    return Addition([member for _, member, _ in batch], entries)


def catch_up() -> None:
    """After the commit and when a server starts: bring the index to the database's revision.

    Any process may call it at any time, since it takes a lock of its own.
    """
    site_folders().catch_up()
    if settings.SITE.search_engine == POSTGRESQL:
        postgresql.catch_up()


def site_folders() -> Folders:
    return Folders(settings.SITE.search_engine, settings.SITE.derived / "search")
