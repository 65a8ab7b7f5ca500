from collections.abc import Mapping

from edition.search.entries import Entries


def add_entries(entries: Mapping[str, Entries]) -> None:
    """Inside the ingest's transaction, by document id, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document.
    It touches only the database, since the transaction may be rolled back.
    """


def catch_up() -> None:
    """After the commit and when a server starts: bring the index to the database's revision."""
