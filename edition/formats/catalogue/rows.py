"""Reading a catalogue's rows."""

import re
from functools import partial
from pathlib import Path

from msgspec import Struct

from edition.formats.catalogue.values import collection_path, read_language, read_licence
from edition.formats.spreadsheets import tables
from edition.formats.spreadsheets.cells import Warn, several
from edition.formats.spreadsheets.dates import DateColumn
from edition.source.problems import Concern, Notice
from edition.source.sources import CatalogueEntry

NO_CATALOGUE = Concern(
    "no-catalogue",
    "It was not read. A catalogue has a row with the names of its columns, such as file and title.",
)
UNKNOWN_LANGUAGE = Concern(
    "unknown-language", "Give one code, such as fr, la or grc, or the language's name in English."
)
UNKNOWN_LICENCE = Concern(
    "unknown-licence",
    "It is published as it is written, with no link. Add the licence's web address, or name it in"
    " full, as in CC BY 4.0.",
)

_COLUMNS = tables.Columns(
    names=tuple("file title author date language shelfmark licence collection work".split()),
    key="file",
    synonyms={
        "filename": "file", "folder": "file", "authors": "author", "license": "licence",
        "collections": "collection",
    },
    repeatable=("author", "collection"),
)  # fmt: skip


class Row(Struct, frozen=True):
    """Stored as JSON, and part of the site's format."""

    number: int
    line: int
    file: str
    entry: CatalogueEntry


def read_catalogue(path: Path) -> tuple[list[Row], list[Notice]]:
    """Raises RefusalError."""
    rows, notices = tables.read_table(path, _COLUMNS)
    dates = DateColumn(row.cells.get("date", "") for row in rows)

    def warn(row: tables.Row, concern: Concern, detail: str) -> None:
        notices.append(Notice(concern, path, row.line, f"row {row.number}: {detail}"))

    entries = ((row, _entry(row.cells, dates, partial(warn, row))) for row in rows)
    return [Row(r.number, r.line, r.cells.get("file", ""), entry) for r, entry in entries], notices


def _entry(cells: dict[str, str], dates: DateColumn, warn: Warn) -> CatalogueEntry:
    def cell(name: str) -> str:
        return cells.get(name, "").replace("\n", " ")

    date, concern, fault = dates.read(cell("date")) if "date" in cells else ("", None, "")
    if concern:
        warn(concern, f"“{cell('date')}” {fault}")
    licence = read_licence(cell("licence"))
    if licence.words and not licence.is_known:
        warn(UNKNOWN_LICENCE, f"“{licence.words}”")
    return CatalogueEntry(
        title=cell("title"),
        authors=tuple(several(cells.get("author", ""))),
        date=date,
        language=_language(cells["language"], warn) if "language" in cells else "",
        shelfmark=cell("shelfmark"),
        licence=licence.words,
        licence_url=licence.address,
        collections=tuple(filter(None, map(collection_path, several(cells.get("collection", ""))))),
        work=cell("work"),
    )


def _language(cell: str, warn: Warn) -> str:
    first, *others = several(re.sub("[,/&]| and ", ";", cell)) or [cell]
    if not (tag := read_language(first)):
        warn(UNKNOWN_LANGUAGE, f"“{cell}” is no language that is known, and was left out")
    elif others:
        warn(UNKNOWN_LANGUAGE, f"“{cell}” names several languages; only the first is published")
    return tag
