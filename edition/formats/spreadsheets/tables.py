"""Finding the header of a table, and the cells of each row under the names of their columns."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from edition.formats.spreadsheets.encodings import Decoded, decode
from edition.source.problems import Concern, Notice, RefusalError
from edition.text.sort_keys import filed

DOUBTFUL_ENCODING = Concern(
    "doubtful-encoding", "If that is not what you wrote, save the file as “CSV UTF-8”."
)
UNKNOWN_COLUMN = Concern("unknown-column", "It is not published. Rename it, or delete it.")
UNREADABLE_ROW = Concern(
    "unreadable-row",
    "Mend it in your spreadsheet program. By hand, put quotation marks around a cell that has the"
    " separator in it.",
)

_SEPARATORS = ";,\t|"
_DECLARATION = re.compile(r'"?sep=(.)"?[ ;,\t]*(?=[\r\n])', re.IGNORECASE)
_ROWS_ABOVE = 100
_INVISIBLE = re.compile("[\0-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff]")
# How a spreadsheet program is kept from making a number of 001.
_AS_TEXT = re.compile(r'^="(.*)"$')
_FAILED_FORMULA = re.compile(r"#(N/A|NV|[A-Z/0]{3,8}[!?])")
_WORKBOOKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")


class NoHeaderError(RefusalError):
    """It may be a table of quite another kind."""


class Columns(NamedTuple):
    names: tuple[str, ...]
    key: str
    """The one that a table must have."""
    synonyms: Mapping[str, str]
    """By small letters alone, without accents."""
    repeatable: Collection[str]
    """The cells of several such columns are joined, a line each."""
    other_key: str = ""
    """One that will do in place of the key."""

    def named(self, heading: str) -> str:
        letters = re.sub(r"[\W_]", "", filed(heading))
        stem = letters.rstrip("0123456789")
        numbered = self.synonyms.get(stem, stem)
        name = numbered if numbered in self.repeatable else self.synonyms.get(letters, letters)
        return name if name in self.names else ""


class Row(NamedTuple):
    number: int
    """As a spreadsheet program shows it."""
    line: int
    cells: dict[str, str]
    """None is empty. They have single spaces, and may have several lines."""


class Table(NamedTuple):
    rows: list[Row]
    notices: list[Notice]


class _Record(NamedTuple):
    number: int
    line: int
    cells: list[str]


def read_table(path: Path, columns: Columns) -> Table:
    """Raises RefusalError."""
    text, doubt = _decoded(path)
    table = Table([], [Notice(DOUBTFUL_ENCODING, path, None, doubt)] if doubt else [])
    separator, header = _header(text, columns, path)
    records = list(_records(text, separator, path))[header.number :]
    names = _names(header, records, columns, path, table.notices)
    for record in records:
        if any(record.cells[len(names) :]):
            detail = f"row {record.number} has more cells than the header, and was left out"
            table.notices.append(Notice(UNREADABLE_ROW, path, record.line, detail))
        elif cells := _cells(record, names, path, table.notices):
            table.rows.append(Row(record.number, record.line, cells))
    return table


def check_header(path: Path, columns: Columns) -> None:
    """Without reading the rows. Raises NoHeaderError, or another RefusalError."""
    _header(_decoded(path).text, columns, path)


def _decoded(path: Path) -> Decoded:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise RefusalError(path, None, f"cannot be read: {error.strerror}") from error
    if content.startswith(_WORKBOOKS):
        raise RefusalError(path, None, "it is a workbook; save it as “CSV UTF-8”")
    return decode(content, path)


def _header(text: str, columns: Columns, path: Path) -> tuple[str, _Record]:
    """The separator and the row that give the most names of columns. A title may stand above."""
    declared = _DECLARATION.match(text)
    found = []
    for separator in (declared[1] if declared else "") + _SEPARATORS:
        for record in islice(_records(text, separator), _ROWS_ABOVE):
            names = set(map(columns.named, record.cells)) - {""}
            if columns.key in names or columns.other_key in names:
                found.append(((len(names), -record.number, len(record.cells)), separator, record))
    if not found:
        raise NoHeaderError(path, None, f"no row names a column “{columns.key}”")
    return max(found, key=lambda each: each[0])[1:]


def _records(text: str, separator: str, path: Path | None = None) -> Iterator[_Record]:
    """With a path, a stray quotation mark is refused, since it would swallow the rows below."""
    lines = io.StringIO(text, newline=None).readlines()
    skipped = start = int(bool(_DECLARATION.match(text)))
    reader = csv.reader(lines[skipped:], delimiter=separator, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            own = lines[start : skipped + reader.line_num]
            if path and any("\n" in cell for cell in cells):
                next(csv.reader(own, delimiter=separator, skipinitialspace=True, strict=True))
            yield _Record(number, start + 1, list(map(_tidy, cells)))
            start += len(own)
    except csv.Error as error:
        if path:
            raise RefusalError(path, start + 1, "a quotation mark is not closed") from error


def _tidy(cell: str) -> str:
    text = _AS_TEXT.sub(r"\1", _INVISIBLE.sub("", normalize("NFC", cell)))
    # A space that does not break is the editor's own, as before a French colon.
    lines = (re.sub(r"[ \t]+", " ", line).strip() for line in text.splitlines())
    return "\n".join(filter(None, lines))


def _names(
    header: _Record, records: list[_Record], columns: Columns, path: Path, notices: list[Notice]
) -> list[str]:
    """Of each column, and "" for one that is not read."""
    names: list[str] = []
    headings = [heading.casefold() for heading in header.cells]
    for index, heading in enumerate(header.cells):
        name, fault = columns.named(heading), ""
        # A column's own name wins over a synonym, wherever they stand.
        is_taken = name in names or (name in headings and name != headings[index])
        if name and is_taken and name not in columns.repeatable:
            name, fault = "", f"there is a second column “{heading}”"
        elif heading and not name:
            near = get_close_matches(heading.casefold(), columns.names, 1)
            hint = f"did you mean “{near[0]}”?" if near else f"known are {', '.join(columns.names)}"
            fault = f"“{heading}” is no known column; {hint}"
        elif not heading and any(any(each.cells[index : index + 1]) for each in records):
            fault = f"column {index + 1} has no name"
        if fault:
            notices.append(
                Notice(UNKNOWN_COLUMN, path, header.line, f"row {header.number}: {fault}")
            )
        names.append(name)
    return names


def _cells(record: _Record, names: list[str], path: Path, notices: list[Notice]) -> dict[str, str]:
    cells: dict[str, str] = {}
    for name, cell in zip_longest(names, record.cells):
        if name and cell and _FAILED_FORMULA.fullmatch(cell):
            detail = (
                f"row {record.number}: its {name} is a failed formula, {cell}, and was left out"
            )
            notices.append(Notice(UNREADABLE_ROW, path, record.line, detail))
        elif name and cell:
            cells[name] = f"{cells[name]}\n{cell}" if name in cells else cell
    return cells
