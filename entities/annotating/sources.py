"""Finding and reading the documents and lists that an editor names."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from msgspec import msgpack

from edition.formats.discovery import Discovery, discover
from edition.formats.folders import Folders
from edition.formats.read import read_source
from edition.formats.tei.results import Encoded, Options, Reading
from edition.source.problems import RefusalError
from edition.source.sources import Source
from entities.records import Listing, Survey
from entities.tei.listings import ListingReader
from entities.tei.mentions import MentionReader
from entities.tei.pointing import PointerReader


class Loaded:
    """A source, with what it names and what it lists."""

    def __init__(self, source: Source, reading: Reading) -> None:
        self.source, self.reading = source, reading
        self.pointers = PointerReader(tree := reading.tree)
        listings = ListingReader(reading, self.pointers)
        self.documents: list[tuple[Encoded, Survey]] = [
            (each, MentionReader(each, tree, self.pointers).survey(listings.own(each.element)))
            for each in reading.documents
        ]
        self.listings = listings.shared()
        """Packed, since every letter may include the same list."""

    @property
    def file(self) -> Path:
        """It stands for the source. One folder may hold the pages of several."""
        return self.source.path if self.source.format == "tei" else self.source.parts[0]


@dataclass
class Edition:
    findings: Discovery
    options: Options
    sources: list[Loaded] = field(default_factory=list)

    @property
    def files(self) -> set[Path]:
        """All that were read."""
        trees = [loaded.reading.tree for loaded in self.sources]
        return set(self.findings.catalogues).union(*(tree.files + tree.images for tree in trees))

    @cached_property
    def listings(self) -> list[tuple[Path, Listing]]:
        packed = dict.fromkeys(each for loaded in self.sources for each in loaded.listings)
        return [(file, msgpack.decode(listing, type=Listing)) for file, listing in packed]


def read_edition(
    paths: Sequence[Path], scratch: Path, options: Options, passed_over: Sequence[Path] = ()
) -> Edition:
    edition = Edition(found := discover(paths, scratch, passed_over), options)
    folders, readings = Folders(), []
    for source in found.sources:
        try:
            readings.append((source, read_source(source, options, folders[source.root])))
        except RefusalError as refusal:
            found.refusals.append(refusal)
    included = {file for _, reading in readings for file in reading.tree.includes}
    for source, reading in readings:
        if reading.tree.path not in included:
            edition.sources.append(Loaded(source, reading))
            found.refusals += reading.tree.refusals
            # The ingest tells of faults in the texts, but those of a list decide what is found.
            found.notices += () if reading.documents else reading.tree.notices
    return edition
