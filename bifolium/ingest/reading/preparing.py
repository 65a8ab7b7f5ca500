"""All that can be done for one source without the database, and so in parallel."""

import logging
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from django.utils.text import slugify
from msgspec import msgpack

from bifolium.ingest import warnings
from bifolium.ingest.identity.wording import wording
from bifolium.ingest.origins import is_storable, unstorable
from bifolium.ingest.stored_sources import StoredSource, relative, signature
from edition.formats.catalogue.describing import describe
from edition.formats.folders import Folders
from edition.formats.read import read_source
from edition.formats.tei.results import Options, Reading
from edition.formats.tei.tree import Tree
from edition.formats.xml import local_name
from edition.search.entries import Entries, prepare_entries
from edition.source.documents import Document
from edition.source.problems import Notice, RefusalError
from edition.source.sources import CatalogueEntry, Source
from edition.storage.copies import Copies
from edition.storage.packing import Packed, pack
from edition.storage.spool import Spool, Spooled
from entities.decisions.reading.sources import DecidedReader
from entities.extraction import Findings, extract

Item = TypeVar("Item")


@dataclass(slots=True)
class PreparedDocument:
    """What it is known by. Its rows are in the spool."""

    name: str
    """The id that it asks for."""
    ordinal: int
    wording: str
    """A digest, which is empty where there is no text."""
    title: str
    """That of its file, whatever a catalogue says, so that a catalogue cannot cost it its id."""
    tei: str
    """The name of its copy."""
    version: str
    has_pages: bool
    memberships: bytes
    packed: Spooled[Packed]
    entries: Spooled[Entries]
    entry_ids: int
    """How many its entries need."""
    review: Spooled[bytes] | None = None
    """Its proposals, and what became of the decisions on it."""


@dataclass(slots=True)
class Prepared:
    """One for each source is in memory until the end, so it holds as little as it can."""

    source: Source
    stored: Spooled[StoredSource]
    includes: tuple[str, ...]
    """As `stored` has them."""
    signature: str
    documents: list[PreparedDocument]
    entities: Findings
    unsized: tuple[str, ...]
    """The services of remote images that have not told their size and version."""
    notices: tuple[Notice, ...]
    refusals: tuple[RefusalError, ...]


def slug(name: str) -> str:
    return slugify(name.replace(".", "-"), allow_unicode=True)[:150] or "document"


def described_by(
    entries: Iterable[CatalogueEntry], documents: Iterable[tuple[Item, str, str]]
) -> list[list[Item]]:
    """For each entry, which of one source's documents, each given with its name and its file."""
    by_member = defaultdict(list)
    for item, name, file in documents:
        for member in ("", file, f"#{name}"):
            by_member[member].append(item)
    members = (entry.member for entry in entries)
    return [by_member[f"#{slug(each[1:])}" if each[:1] == "#" else each] for each in members]


@dataclass(frozen=True)
class Preparer:
    options: Options
    equivalences: Mapping[str, str]
    copies: Copies
    spool: Spool
    folders: Folders = field(default_factory=Folders)

    def __call__(self, source: Source) -> Prepared | RefusalError:
        try:
            with closing(self.spool):
                return self._prepare(source)
        except RefusalError as refusal:
            return refusal
        except OSError:
            raise
        except Exception as error:
            # Our fault, but one odd file must not keep all the others out.
            logging.getLogger(__name__).exception("Reading %s", source.path)
            cause = f"it shows a fault in Bifolium ({error!r}); please report it, with the file"
            return RefusalError(source.path, None, cause)

    def _prepare(self, source: Source) -> Prepared:
        # In two steps, so that the tree is out of memory before the documents are packed.
        prepared, documents = self._read(source, reader := DecidedReader(slug))
        seen: Counter[str] = Counter()
        for document, tei, file in documents:
            name = slug(document.name)
            seen[name] += 1
            prepared.documents.append(self._document(document, name, seen[name], tei, file))
        for position, result in reader.results.items():
            prepared.documents[position].review = self.spool.add(result)
        return prepared

    def _document(
        self, document: Document, name: str, ordinal: int, tei: str, file: str
    ) -> PreparedDocument:
        entries, entry_ids = self._entries(document)
        packed = pack(document, tei, file)
        memberships = msgpack.encode(document.memberships) if document.memberships else b""
        return PreparedDocument(
            name=name,
            ordinal=ordinal,
            wording=wording(document),
            title=document.title_in_file or document.metadata.title,
            tei=tei,
            version=packed.document.version,
            has_pages=bool(packed.pages),
            memberships=memberships,
            packed=self.spool.add(packed),
            entries=entries,
            entry_ids=entry_ids,
        )

    def _entries(self, document: Document) -> tuple[Spooled[Entries], int]:
        """By itself, so that they are out of memory before the document is packed."""
        entries = prepare_entries(document, self.equivalences)
        return self.spool.add(entries), entries.id_count

    def _read(
        self, source: Source, reader: DecidedReader
    ) -> tuple[Prepared, list[tuple[Document, str, str]]]:
        """All but its documents, and each of those with the name of its TEI's copy and file."""
        folder = self.folders[source.root]
        reading = read_source(source, self.options, folder, reader, compresses=True)
        if source.entries:
            _describe(reading, source)
        tree, entities = reading.tree, extract(reading)
        if local_name(tree.root) not in ("TEI", "teiCorpus") and not entities.listings:
            tree.warn(warnings.LOOSE_FRAGMENT, tree.root, f"<{local_name(tree.root)}>")
        stored, stamp = self._copy(source, reading)
        documents = [
            (
                e.document,
                self._copy_tei(e.tei, tree) if e.tei else stored.files[stored.path],
                relative(tree.file_of(e.element), source),
            )
            for e in reading.documents
        ]
        images = [page.image for document, _, _ in documents for page in document.pages]
        images += [figure for encoded in reading.documents for figure in encoded.figures]
        unsized = {i.service for i in images if i and i.service and not (i.info and i.info.version)}
        prepared = Prepared(
            source=source,
            stored=self.spool.add(stored),
            includes=tuple(stored.includes),
            signature=stamp,
            documents=[],
            entities=entities.spooled(self.spool),
            unsized=tuple(sorted(unsized)),
            notices=tuple(tree.notices),
            refusals=tuple(tree.refusals),
        )
        return prepared, documents

    def _copy_tei(self, tei: bytes, tree: Tree) -> str:
        if not tree.compressor.by_stand_in:
            return self.copies.add_bytes(tei, ".xml")
        # By way of a file, so that a long book's is never whole in memory.
        path = self.spool.folder / f"{os.getpid()}.xml"
        with path.open("wb") as file:
            file.writelines(tree.compressor.completed(tei))
        name = self.copies.add_file(path)
        path.unlink()
        return name

    def _copy(self, source: Source, reading: Reading) -> tuple[StoredSource, str]:
        """Copy the files that were read, have the pages name the copies, and sign the originals."""
        tree = reading.tree
        pages = [page for encoded in reading.documents for page in encoded.document.pages]
        shown = [page.image for page in pages] + [f for e in reading.documents for f in e.figures]
        tracings = [Path(page.tracing) for page in pages if page.tracing]
        paths = {path: relative(path, source) for path in (*tree.files, *tree.images, *tracings)}
        parts = [relative(part, source) for part in source.parts]
        for name in (*parts, *paths.values()):
            if not is_storable(name):
                raise unstorable(source.root / name)
        images = self.options.image_files if shown else None
        sought = [(relative(file, source), address) for file, address in tree.sought]
        # Before copying: a file that is saved meanwhile is then read again the next time.
        stamp = signature(source, paths.values(), images, sought, self.folders[source.root])
        names = {str(path): self.copies.add_file(path) for path in paths}
        for page in pages:
            page.tracing = names.get(page.tracing, "")
        for image in filter(None, shown):
            image.file = names.get(image.file, "")
        stored = StoredSource(
            format=source.format,
            name=source.name,
            path=relative(source.path, source),
            parts=parts,
            files={name: names[str(path)] for path, name in paths.items()},
            includes=[paths[path] for path in tree.includes],
            seeks_images=bool(shown),
            root=str(source.root),
            sought=sought,
            entries=source.entries,
        )
        return stored, stamp


def _describe(reading: Reading, source: Source) -> None:
    documents = [encoded.document for encoded in reading.documents]
    named = (
        (e.document, slug(e.document.name), relative(reading.tree.file_of(e.element), source))
        for e in reading.documents
    )
    for entry, chosen in zip(source.entries, described_by(source.entries, named), strict=True):
        describe(entry, chosen, documents)
