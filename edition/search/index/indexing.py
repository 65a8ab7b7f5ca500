"""Keeping the entries and the index in step with what is published."""

import hashlib
import logging
import threading
import time
from collections.abc import Mapping

from django.conf import settings
from django.db import DatabaseError, connection, transaction

from edition.search import lexicon
from edition.search.entries import Entries
from edition.search.index.engines.base import Engine, Index
from edition.search.index.engines.embedded import Embedded
from edition.search.index.engines.postgresql import PostgreSQL
from edition.search.models import Entry, Tokens, Version
from edition.search.versions import VersionRow
from edition.storage.database import insert

_SECONDS_BETWEEN_TRIES = 5

_mending = threading.Lock()


def add_entries(entries: Mapping[str, Entries]) -> None:
    """Inside the ingest's transaction, by document id, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document.
    It touches only the database, since the transaction may be rolled back.
    """
    lexicon.learn(each.words for each in entries.values())
    rows = (
        (_id(document, passage, packed), document, passage, packed)
        for document, each in entries.items()
        for passage, packed in each.contents.items()
    )
    insert(Entry, ("id", "document_id", "passage", "packed_content"), sorted(rows))
    tokens = ((id, n, *packed) for id, each in entries.items() for n, packed in each.tokens.items())
    insert(Tokens, ("document_id", "passage", "packed_tokens", "packed_version_tokens"), tokens)
    versions = ((id, *row) for id, each in entries.items() for row in each.versions)
    insert(Version, ("document_id", *VersionRow._fields), versions)


def catch_up() -> None:
    """After the commit and when a server starts: bring the index to the database's revision."""
    _engine().catch_up()


def current_index() -> Index | None:
    """None while it is missing, damaged or of another revision. It is then mended meanwhile."""
    index = _engine().open()
    if index is None:
        transaction.on_commit(_start_mending)
    return index


def _engine() -> Engine:
    name = settings.SITE.search_engine
    return (
        PostgreSQL() if name == "postgresql" else Embedded(name, settings.SITE.derived / "search")
    )


def _id(document: str, passage: int, packed: bytes) -> int:
    digest = hashlib.blake2b(f"{document} {passage} ".encode() + packed, digest_size=8).digest()
    return int.from_bytes(digest) >> 1


def _start_mending() -> None:
    if _mending.acquire(blocking=False):
        threading.Thread(target=_mend, daemon=True).start()


def _mend() -> None:
    try:
        catch_up()
    except (OSError, DatabaseError) as error:
        logging.getLogger(__name__).warning("Search goes on without its index: %s", error)
        # A full disk is not worth trying again at every request.
        time.sleep(_SECONDS_BETWEEN_TRIES)
    finally:
        connection.close()
        _mending.release()
