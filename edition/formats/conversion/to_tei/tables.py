"""Rows and cells: as a file states them, or rebuilt from where the lines stand."""

from bisect import bisect_right
from itertools import pairwise
from statistics import median

from edition.formats.conversion.page_description import Area, Cell
from edition.formats.conversion.stated_order import lines_of
from edition.formats.conversion.to_tei.blocks import MAIN, TABLE, Block, TableCell
from edition.formats.conversion.to_tei.reading_order import facing, share_height, share_width
from edition.source.geometry import Box
from edition.source.labels import squeezed

# The lines of a column of numbers, dates or sums have no more characters than this.
_TERSE = 12
_MAX_CANDIDATES = 200


def build_tables(blocks: list[Block], leftwards: bool) -> list[Block]:
    """The blocks, with columns that stand side by side joined, and cells for every table."""
    for columns in _side_by_side(blocks, leftwards):
        if _make_a_table(columns):
            headings = [b for b in blocks if _heads(b, columns) and _in_one_division(b, columns[0])]
            table = _from_columns(columns, headings)
            blocks = [table if b is columns[0] else b for b in blocks if b not in headings]
            blocks = [block for block in blocks if block not in columns]
    for block in blocks:
        if block.kind == TABLE and block.region:
            block.cells, block.lines = _cells_of(block.region, leftwards), []
    return blocks


def _side_by_side(blocks: list[Block], leftwards: bool) -> list[list[Block]]:
    """Groups of blocks that begin and end at about the same height, the first column first."""
    boxes = {
        block: facing(block.box, leftwards)
        for block in blocks[:_MAX_CANDIDATES]
        if block.box and block.region and not block.region.regions and _may_be_column(block)
    }
    groups: list[list[Block]] = []
    for block in sorted(boxes, key=lambda block: -boxes[block].h):
        box = boxes[block]
        for group in groups:
            is_level = share_height(box, boxes[group[0]]) and 2 * box.h > boxes[group[0]].h
            is_beside = is_level and not any(share_width(box, boxes[other]) for other in group)
            if is_beside and _in_one_division(block, group[0]):
                group.append(block)
                break
        else:
            groups.append([block])
    return [sorted(group, key=lambda block: boxes[block].x) for group in groups if len(group) > 1]


def _in_one_division(a: Block, b: Block) -> bool:
    return (a.claim and a.claim.division) is (b.claim and b.claim.division)


def _may_be_column(block: Block) -> bool:
    return (
        block.kind in (MAIN, TABLE)
        and _name(block) != "header"
        and all(line.foot for line in block.lines)
    )


def _name(block: Block) -> str:
    return squeezed(block.label.type) if block.label else ""


def _is_terse(column: Block) -> bool:
    lengths = [len(text) for line in column.lines if (text := line.text.strip())]
    # Single letters are the initials of verses, set apart.
    is_initials = all(
        len(line.text.strip()) < 2 and not line.text.isdigit() for line in column.lines
    )
    return len(lengths) > 1 and median(lengths) <= _TERSE and not is_initials


def _make_a_table(columns: list[Block]) -> bool:
    """Columns of prose or verse are read one after another, so a table needs narrow ones."""
    terse = sum(map(_is_terse, columns))
    if all(column.kind == TABLE for column in columns):
        return terse > 0 or all(c.label and c.label.subtype.startswith("col") for c in columns)
    if 2 * sum(_name(column) in ("col", "column", "table") for column in columns) >= len(columns):
        return len(columns) >= 3 and terse >= 1
    return len(columns) >= 4 and terse >= 2


def _heads(block: Block, columns: list[Block]) -> bool:
    """Whether it stands just above the columns, and its label says that it is theirs."""
    label = f"{block.label.type}{block.label.subtype}".lower() if block.label else ""
    is_header = _name(block) == "header" or ("table" in label and "head" in label)
    if not (is_header and block.box and block.lines and all(line.foot for line in block.lines)):
        return False
    table = Box.union(column.box for column in columns if column.box)
    gap = table.y - block.box.y - block.box.h
    return block not in columns and share_width(block.box, table) and abs(gap) < block.box.h


def _from_columns(columns: list[Block], headings: list[Block]) -> Block:
    boxes = [column.box for column in columns if column.box]
    slope = _slope([line for column in columns for line in column.lines])
    heights = {
        line: line.foot[1] - slope * line.foot[0]
        for block in (*columns, *headings)
        for line in block.lines
        if line.foot
    }
    cells: dict[Cell, TableCell] = {}
    for heading in headings:
        for line in sorted(heading.lines, key=heights.__getitem__):
            place = Cell(0, _column_under(line, boxes))
            cells.setdefault(place, TableCell(place, [], heading.region, True)).lines.append(line)
    tops = _row_tops(columns, heights)
    for number, column in enumerate(columns):
        for line in sorted(column.lines, key=heights.__getitem__):
            place = Cell(1 + bisect_right(tops, heights[line]), number)
            cells.setdefault(place, TableCell(place, [], column.region)).lines.append(line)
    for row in {place.row for place in cells}:
        for number in range(len(columns)):
            cells.setdefault(Cell(row, number), TableCell(Cell(row, number), [], None, row == 0))
    rank = min((block.rank for block in columns if block.rank is not None), default=None)
    return Block(
        None, TABLE, None, Box.union(boxes), rank, [], list(cells.values()), columns[0].claim
    )


def _slope(lines: list[Area]) -> float:
    """How far the scan is askew, judged by its longer baselines."""
    ends = [(min(line.baseline), max(line.baseline)) for line in lines if line.baseline]
    ends.sort(key=lambda pair: pair[0][0] - pair[1][0])
    longest = ends[: len(ends) // 4 + 1]
    slopes = [(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in longest if x2 > x1]
    return median(slopes) if slopes else 0


def _column_under(line: Area, boxes: list[Box]) -> int:
    x = line.foot[0] if line.foot else 0
    distances = [abs(x - box.x - box.w / 2) - box.w / 2 for box in boxes]
    return distances.index(min(distances))


def _row_tops(columns: list[Block], heights: dict[Area, float]) -> list[float]:
    """A row begins at a line labelled as an entry's first, else at each line of the key column."""
    lines = [line for column in columns for line in column.lines]
    starts = [line for line in lines if line.label and squeezed(line.label.type) == "first"]
    if not starts:
        keys = [column for column in columns if _is_terse(column)] or columns
        most = max(len(column.lines) for column in keys)
        starts = next(column for column in keys if 2 * len(column.lines) >= most).lines
    fullest = max(columns, key=lambda column: len(column.lines))
    steps = [b - a for a, b in pairwise(sorted(heights[line] for line in fullest.lines))]
    reach = median(steps or [0]) / 2
    tops: list[float] = []
    for height in sorted(heights[line] for line in starts):
        if not tops or height - reach > tops[-1] + reach:
            tops.append(height - reach)
    return tops


def _cells_of(table: Area, leftwards: bool) -> list[TableCell]:
    """The cells of one region: the regions in it, and each of its own lines."""
    cells = [TableCell(area.cell, _lines_within(area), area) for area in table.regions if area.cell]
    loose = [area for area in table.children if not area.cell]
    first_row = max((cell.place.row + cell.place.rows for cell in cells), default=0)
    for row, areas in enumerate(_in_rows(loose, leftwards), first_row):
        for column, area in enumerate(areas):
            lines, region = ([area], None) if area in table.lines else (_lines_within(area), area)
            cells.append(TableCell(Cell(row, column), lines, region))
    return cells


def _lines_within(region: Area) -> list[Area]:
    return lines_of(region) + [line for inner in region.regions for line in _lines_within(inner)]


def _in_rows(areas: list[Area], leftwards: bool) -> list[list[Area]]:
    boxes = {area: facing(area.box, leftwards) for area in areas if area.box}
    rows: list[list[Area]] = []
    for area in sorted(boxes, key=lambda area: boxes[area].y):
        row = [boxes[other] for other in rows[-1]] if rows else []
        is_level = bool(row) and share_height(boxes[area], row[0])
        if not is_level or any(share_width(boxes[area], box) for box in row):
            rows.append([])
        rows[-1].append(area)
    placed = [sorted(row, key=lambda area: boxes[area].x) for row in rows]
    return placed + [[area] for area in areas if area not in boxes]
