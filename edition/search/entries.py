"""Runs in an ingest worker: no Django settings, no database, and a result that pickles quickly."""

from collections.abc import Mapping

from edition.source.documents import Document

Entries = list[object]


def prepare_entries(document: Document, equivalences: Mapping[str, str]) -> Entries:
    return []
