from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from edition.source.problems import Notice
from entities.extraction import Extracted


class Arrival(NamedTuple):
    """One source of an ingest."""

    accession: int
    """Its number on this site. The same file gets a new one each time that it changes."""
    documents: list[str | None]
    """The id of each of its documents, in order; None for one that is not published from it."""
    extracted: Extracted
    origin: Callable[[Path], Path]
    """Gives the editor's name for a file that was read from a temporary folder."""
    shares_records: bool = True
    """False where a later version of the file has taken over its shared records."""


def update(arrivals: Sequence[Arrival], superseded: Sequence[int]) -> list[Notice]:
    """Inside the ingest's transaction, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document. The
    shared records of `superseded` accessions go first (a rebuild supersedes every accession and
    brings it again). It touches only the database, since the transaction may be rolled back.
    """
    return []


def standing_notices(documents: Sequence[str], accessions: Sequence[int]) -> list[Notice]:
    """The warnings from `update` that still hold for these sources, which were not read again."""
    return []


def catch_up() -> None:
    """After the commit and when a server starts: bring the graph to the database's revision."""
