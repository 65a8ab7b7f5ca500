"""Runs in an ingest worker: no Django settings, no database, and a result that pickles quickly."""

from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack

from edition.formats.tei.results import Reading
from entities.tei.listings import ListingReader
from entities.tei.mentions import MentionReader
from entities.tei.pointing import PointerReader


class Extracted(NamedTuple):
    surveys: list[tuple[list[Path], bytes]]
    """For each document, the files that its mentions stand in and its packed `Survey`."""
    listings: list[tuple[Path, bytes]]
    """Each file with shared records, and its packed `Listing`."""


def extract(reading: Reading) -> Extracted:
    """The records and mentions of one source. Warnings go to `reading.tree.warn`."""
    pointers = PointerReader(reading.tree)
    listings = ListingReader(reading, pointers)
    surveys = []
    for encoded in reading.documents:
        mentions = MentionReader(encoded, reading.tree, pointers)
        survey = mentions.survey(listings.own(encoded.element))
        surveys.append((list(mentions.files), msgpack.encode(survey)))
    return Extracted(surveys, listings.shared())
