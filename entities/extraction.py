"""Runs in an ingest worker: no Django settings, no database, and a result that pickles quickly."""

from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack

from edition.formats.tei.results import Reading
from edition.source.compression import compressed
from edition.storage.spool import Spool, Spooled
from entities.records import Record, digest
from entities.tei.listings import ListingReader
from entities.tei.mentions import MentionReader
from entities.tei.pointing import PointerReader


class PackedSurvey(NamedTuple):
    """A document's `Survey`, with what is wanted of it before it is linked."""

    files: list[Path]
    """Those that its mentions stand in."""
    records: list[Record]
    """Its own."""
    digest: str
    size: int
    compressed: bytes


class Findings(NamedTuple):
    """What was `Extracted`, in the spool."""

    surveys: Spooled[list[PackedSurvey]]
    listings: tuple[tuple[Path, Spooled[bytes]], ...]


class Extracted(NamedTuple):
    surveys: list[PackedSurvey]
    listings: list[tuple[Path, bytes]]
    """Each file with shared records, and its packed `Listing`."""

    def spooled(self, spool: Spool) -> Findings:
        listings = tuple((file, spool.add_once(packed)) for file, packed in self.listings)
        return Findings(spool.add(self.surveys), listings)


def extract(reading: Reading) -> Extracted:
    """The records and mentions of one source. Warnings go to `reading.tree.warn`."""
    pointers = PointerReader(reading.tree)
    listings = ListingReader(reading, pointers)
    surveys = []
    for encoded in reading.documents:
        mentions = MentionReader(encoded, reading.tree, pointers)
        survey = mentions.survey(listings.own(encoded.element))
        packed, files, own = msgpack.encode(survey), list(mentions.files), survey.listing.records
        surveys.append(PackedSurvey(files, own, digest(packed), len(packed), compressed(packed)))
    return Extracted(surveys, listings.shared())
