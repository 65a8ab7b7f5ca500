"""Runs in an ingest worker: no Django settings, no database, and a result that pickles quickly."""

from edition.formats.tei.reading import Reading

Extracted = list[object]


def extract(reading: Reading) -> Extracted:
    """The records and mentions of one source. Warnings go to `reading.tree.warn`."""
    return []
