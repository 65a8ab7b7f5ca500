"""A document as the values of its rows. Packing needs no database, so workers can do it."""

import datetime
import hashlib
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import unquote

from msgspec import msgpack, structs

from edition.source.compression import compressed
from edition.source.dates.date import Date
from edition.source.dates.periods import days_of
from edition.source.documents import Document
from edition.source.metadata.collections import book_title
from edition.source.pages import Page, descend
from edition.source.parallels import work_key
from edition.source.passages import pack_layered
from edition.source.units import Numbering, Unit
from edition.storage.parts import part_names, part_numbers
from edition.storage.tied_files import TiedFileRow, tied_files
from edition.text.references import reference_key
from edition.text.sort_keys import filed


class PageRow(NamedTuple):
    number: int
    key: str
    label: str
    levels: str
    packed_canvas: bytes
    packed_zones: bytes


class PassageRow(NamedTuple):
    number: int
    page: int | None
    part: int
    packed_content: bytes
    packed_markup: bytes


class UnitRow(NamedTuple):
    numbering: str
    number: int
    level: int
    parent: str
    ref: str
    key: str
    label: str
    kind: str
    title: str
    start_passage: int
    start_offset: int
    end_passage: int
    end_offset: int
    tei_start: int
    tei_end: int


class DocumentRow(NamedTuple):
    version: str
    title: str
    author: str
    filed_title: str
    filed_author: str
    known_date: str
    date_order: int | None
    first_day: int | None
    last_day: int | None
    language: str
    page_count: int
    passage_count: int
    cover: int | None
    tei: str
    file: str
    file_name: str
    packed_metadata: bytes
    packed_contents: bytes
    packed_numberings: bytes
    packed_parts: bytes
    packed_versions: bytes
    packed_authorities: bytes
    convention: str
    work: str
    header: bytes
    changed_on: datetime.date | None = None


class Packed(NamedTuple):
    document: DocumentRow
    pages: list[PageRow]
    passages: list[PassageRow]
    units: list[UnitRow]
    ties: bytes
    """Empty if it has none."""
    tied_files: list[tuple[str, TiedFileRow]]
    """Each after the name by which it is looked up."""


def pack(document: Document, tei: str, file: str) -> Packed:
    """`tei` is the name of the site's copy of its TEI, and `file` the path of the editor's."""
    encode, metadata = msgpack.encode, document.metadata
    content = hashlib.sha256()

    def stored(value: bytes) -> bytes:
        """The version must not depend on how one release of Zstandard compresses."""
        content.update(value)
        return compressed(value)

    pages = [_page_row(page, stored) for page in document.pages]
    parts = list(part_numbers(document))
    units = [
        row
        for each in zip(document.numberings, document.units, strict=True)
        for row in _unit_rows(*each)
    ]
    passages = [
        PassageRow(p.number, p.page, part, stored(pack_layered(p)), stored(pack_layered(markup)))
        for p, markup, part in zip(document.passages, document.markup, parts, strict=True)
    ]
    pictured = [page for page in document.pages if page.image]
    cover = min(pictured, key=lambda page: not (page.image and page.image.file), default=None)
    author, date = str(next(iter(metadata.authors), "")), metadata.date or Date()
    first_day, last_day = days_of(date) if date.place else (None, None)
    collections = [[step.title for step in steps] for steps in document.memberships]
    row = DocumentRow(
        version=_digest(
            (tei, metadata, document.convention, document.header, collections, parts),
            [page.packed_canvas for page in pages],
            content.digest(),
        ),
        title=metadata.title,
        author=author,
        # The library files a book's texts under the book.
        filed_title=filed(f"{book_title(document.memberships)} {metadata.title}"),
        filed_author=filed(author),
        known_date=str(date.known or ""),
        date_order=date.place.number if date.place else None,
        first_day=first_day,
        last_day=last_day,
        language=metadata.language,
        page_count=len(pages),
        passage_count=len(passages),
        cover=cover.number if cover else None,
        tei=tei,
        file=file,
        file_name=file_name(file),
        packed_metadata=compressed(encode(metadata)),
        packed_contents=encode(document.contents),
        packed_numberings=encode(document.numberings),
        packed_parts=encode(part_names(document, parts)),
        packed_versions=encode(document.versions),
        packed_authorities=encode(document.authorities),
        convention=document.convention,
        header=compressed(document.header),
        work=work_key(metadata.work),
    )
    tied = [(file_name(unquote(f.file).replace("\\", "/")), f) for f in tied_files(document)]
    return Packed(
        row, pages, passages, units, encode(document.ties) if document.ties else b"", tied
    )


def as_published(
    packed: Packed, keys: Mapping[str, str], changed_on: datetime.date | None
) -> Packed:
    """With what only the site knows: which pages have other keys than they ask for, and the day."""
    document = packed.document._replace(changed_on=changed_on)
    if not keys:
        return packed._replace(document=document)
    pages = [_with_key(row, keys[row.key]) if row.key in keys else row for row in packed.pages]
    version = _digest(document.version, [page.key for page in pages])
    return packed._replace(document=document._replace(version=version), pages=pages)


def _with_key(row: PageRow, key: str) -> PageRow:
    canvas = structs.replace(msgpack.decode(row.packed_canvas, type=Page), key=key)
    return row._replace(key=key, packed_canvas=msgpack.encode(canvas))


def file_name(path: str) -> str:
    """In the form in which it is looked up."""
    return normalize("NFC", path.rpartition("/")[2]).casefold()[:200]


def _digest(*parts: object) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(msgpack.encode(part))
    return digest.hexdigest()[:32]


def _page_row(page: Page, stored: Callable[[bytes], bytes]) -> PageRow:
    levels = " ".join(sorted({zone.level for zone, _ in descend(page.zones)}))
    canvas = msgpack.encode(structs.replace(page, zones=[]))
    zones = stored(msgpack.encode(page.zones, enc_hook=list))
    return PageRow(page.number, page.key, page.label, levels, canvas, zones)


def _unit_rows(numbering: Numbering, units: list[Unit]) -> Iterator[UnitRow]:
    for number, unit in enumerate(units):
        names = unit.ref, reference_key(unit.ref), unit.label, unit.kind, unit.title
        places = *unit.start, *unit.end, unit.tei_start, unit.tei_end
        yield UnitRow(numbering.name, number, unit.level, unit.parent, *names, *places)
