"""Keeping the entries and the index in step with what is published. The ingest calls only this."""

import pickle
from collections.abc import Mapping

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

_Batch = list[tuple[Member, Spooled[Entries]]]


def add_entries(entries: Mapping[str, Entries]) -> dict[str, Member]:
    """Inside the ingest's transaction, by document id, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document.
    It only appends to the database, and may be called for batch after batch.
    """
    members, first = {}, int(Stamp.read(_NEXT_ID) or 0)
    for id, each in entries.items():
        members[id] = Member(first, max(each.contents, default=0) + 1, new_token())
        first += members[id].passages
    Stamp.write(_NEXT_ID, str(first))
    documents = ((id, *member, block_of(member.id), 0) for id, member in members.items())
    insert(IndexedDocument, ("document_id", *Member._fields, "block", "links_token"), documents)
    rows = [
        (members[id].id + passage, *packed, id, passage)
        for id, each in entries.items()
        for passage, packed in each.contents.items()
    ]
    insert(Entry, ("id", "packed_content", "packed_versions", "document_id", "passage"), rows)
    tokens = ((id, n, *packed) for id, each in entries.items() for n, packed in each.tokens.items())
    insert(Tokens, ("document_id", "passage", "packed_tokens", "packed_version_tokens"), tokens)
    versions = ((id, *row) for id, each in entries.items() for row in each.versions)
    insert(Version, ("document_id", *VersionRow._fields), versions)
    lexicons = ((id, *row) for id, each in entries.items() for row in each.lexicons.items())
    insert(Lexicon, ("document_id", "name", "packed_words"), lexicons)
    return members


class Added:
    """What `add_entries` was given. It is kept pickled, in a sixth of the memory."""

    def __init__(self) -> None:
        self.documents = 0
        self.size = 0
        """In bytes of entries."""
        self._batches: list[bytes] = []

    def note(self, batch: _Batch) -> None:
        self.documents += len(batch)
        self.size += sum(spooled.size for _, spooled in batch)
        self._batches.append(pickle.dumps(batch))

    def anticipate(self, folders: Folders) -> None:
        """Index it, in any process and before it is committed."""
        first = min(_addition(self._batches[0]).members).id
        folders.anticipate(first, map(_addition, self._batches))


def _addition(pickled: bytes) -> Addition:
    batch: _Batch = pickle.loads(pickled)
    entries = (
        (member.id + passage, *packed)
        for member, spooled in batch
        for passage, packed in spooled.read().contents.items()
    )
    return Addition([member for member, _ in batch], entries)


def catch_up() -> None:
    """After the commit and when a server starts: bring the index to the database's revision.

    Any process may call it at any time, since it takes a lock of its own.
    """
    site_folders().catch_up()
    if settings.SITE.search_engine == POSTGRESQL:
        postgresql.catch_up()


def site_folders() -> Folders:
    return Folders(settings.SITE.search_engine, settings.SITE.derived / "search")
