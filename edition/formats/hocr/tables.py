"""The cells of an `ocr_table` that is written as a table of HTML."""

from collections import defaultdict

from edition.formats.conversion.numbers import whole_number
from edition.formats.conversion.page_description import Cell
from edition.formats.xml import Element

_MAX_SPAN = 100


def cells_of(table: Element) -> dict[Element, Cell]:
    """Without those of a table inside a cell."""
    cells: dict[Element, Cell] = {}
    free_from: dict[int, int] = defaultdict(int)
    number = 0
    for row in table.iter("tr"):
        if not cells.keys().isdisjoint(row.iterancestors()):
            continue
        column = 0
        for element in row.iterchildren("td", "th"):
            while free_from[column] > number:
                column += 1
            rows, columns = (_span(element, name) for name in ("rowspan", "colspan"))
            cells[element] = Cell(number, column, rows, columns)
            free_from |= dict.fromkeys(range(column, column + columns), number + rows)
        number += 1
    return cells


def _span(cell: Element, name: str) -> int:
    return min(whole_number(cell.get(name)) or 1, _MAX_SPAN)
