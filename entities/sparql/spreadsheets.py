"""Results as CSV, safe to open in a spreadsheet."""

import re

from edition.addresses.responses import inert_cell

# Every quoted cell is matched whole, so that a comma inside it is not taken for a cell's end.
_CELL = re.compile(r'"((?:[^"]++|"")*+)"|[^,\r\n]++')
# Numbers, days before the era and durations, as XML Schema spells them. None can run anything.
_VALUE = re.compile(
    r"[+-](?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|INF)"
    r"|-\d{4,}(?:-\d\d){0,2}(?:T[\d:.]+)?(?:Z|[+-]\d\d:\d\d)?"
    r"|--\d\d(?:-\d\d)?|---\d\d|-PT?\d[\d.YMDTHS]*"
)


def inert_csv(content: bytes) -> bytes:
    return _CELL.sub(_inert, content.decode()).encode()


def _inert(cell: re.Match[str]) -> str:
    if cell[1] is not None:
        return f'"{inert_cell(cell[1])}"'
    return cell[0] if _VALUE.fullmatch(cell[0]) else inert_cell(cell[0])
