"""Reading the rows of a list of names."""

import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from edition.formats.names import warnings
from edition.formats.names.columns import COLUMNS
from edition.formats.names.coordinates import read_coordinates
from edition.formats.names.identifiers import IdentifierColumns
from edition.formats.names.kinds import PERSON, WORK, Kind, read_kind
from edition.formats.spreadsheets.cells import Warn, several
from edition.formats.spreadsheets.dates import UNREADABLE_DATE, DateColumn
from edition.formats.spreadsheets.tables import Row, read_table
from edition.source.dates.wording import read_wording
from edition.source.problems import Concern, Notice

# What people put into a cell to show that it has not been forgotten.
_BLANK = re.compile(r"[-–—?/.# ]+|n/a", re.IGNORECASE)
_BEFORE_THE_ERA = re.compile(r"^[-−] ?([1-9]\d{0,2})$")
_LIFE = ("birth", "death")


class Entry(NamedTuple):
    row: Row
    warn: Warn
    id: str
    """As it is written, if at all."""
    kind: Kind
    type: str
    name: str
    surname: str
    """The end of the name, if the row gives it apart."""
    variants: list[str]
    identifiers: list[tuple[str, str]]
    birth: str
    death: str
    coordinates: str


def read_entries(path: Path) -> tuple[list[Entry], list[Notice]]:
    """What an entry later warns of goes into the same notices. Raises RefusalError."""
    table, notices = read_table(path, COLUMNS)
    rows = [row._replace(cells=cells) for row in table if (cells := _filled(row.cells))]
    dates = DateColumn(row.cells.get(column, "") for row in rows for column in _LIFE)
    identifiers = IdentifierColumns(row.cells for row in rows)

    def warn(row: Row, concern: Concern, detail: str) -> None:
        notices.append(Notice(concern, path, row.line, f"row {row.number}: {detail}"))

    entries = (_entry(row, dates, identifiers, partial(warn, row)) for row in rows)
    return list(filter(None, entries)), notices


def _filled(cells: Mapping[str, str]) -> dict[str, str]:
    return {column: cell for column, cell in cells.items() if not _BLANK.fullmatch(cell)}


def _entry(row: Row, dates: DateColumn, identifiers: IdentifierColumns, warn: Warn) -> Entry | None:
    cells = row.cells
    names, surname = _names(cells, warn)
    if not names:
        warn(warnings.NAMELESS_ROW, "it has no name, and was left out")
        return None
    if not (known := read_kind(cells, warn)):
        return None
    kind, type = known
    birth, death = _life(cells, dates, warn)
    if (birth or death) and kind is not PERSON:
        warn(warnings.MISPLACED_CELL, f"it is {kind.word}, so its dates were left out")
        birth = death = ""
    coordinates = read_coordinates(cells, warn)
    if coordinates and kind in (PERSON, WORK):
        warn(warnings.MISPLACED_CELL, f"it is {kind.word}, so its coordinates were left out")
        coordinates = ""
    return Entry(
        row=row,
        warn=warn,
        id=cells.get("id", "").strip("#"),
        kind=kind,
        type=type,
        name=names[0],
        surname=surname if kind is PERSON else "",
        variants=names[1:],
        identifiers=list(identifiers.read(cells, warn)),
        birth=birth,
        death=death,
        coordinates=coordinates,
    )


def _names(cells: Mapping[str, str], warn: Warn) -> tuple[list[str], str]:
    """The main one first, and the surname with which that ends."""
    name, forename, surname = (
        cells.get(column, "").replace("\n", " ") for column in ("name", "forename", "surname")
    )
    name, *others = several(name) or [""]
    # Beside "Cognome", "Nome" is the forename. Beside "Prénom", "Nom" is the surname.
    if surname and not forename and surname not in name:
        name, forename = "", name
    elif forename and not surname and not re.search(rf"\b{re.escape(forename)}(?!\w)", name):
        name, surname = "", name
    in_parts = f"{forename} {surname}".strip() if (forename and surname) or not name else ""
    written = cells.get("variants", "")
    if written.count(",") > 1 and several(written) == [written]:
        warn(warnings.JOINED_VARIANTS, f"“{written}” was read as one name")
    variants = several(written.replace(" / ", ";"))
    names = list(dict.fromkeys(filter(None, (name, in_parts, *others, *variants))))
    return names, surname if names and names[0].endswith(surname) else ""


def _life(cells: Mapping[str, str], dates: DateColumn, warn: Warn) -> tuple[str, str]:
    """The wording of its birth and its death."""
    wordings = []
    for column in _LIFE:
        cell = cells.get(column, "").replace("\n", " ")
        wording, concern, fault = dates.read(_BEFORE_THE_ERA.sub(r"\1 BC", cell))
        if cell and concern:
            warn(concern, f"its {column}, “{cell}”, {fault}")
        wordings.append(wording if wording and read_wording(wording) else "")
    birth, death = map(read_wording, wordings)
    if birth and death and birth.first and death.last and birth.first > death.last:
        warn(UNREADABLE_DATE, "its death is before its birth, so both were left out")
        return "", ""
    return wordings[0], wordings[1]
