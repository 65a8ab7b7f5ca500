"""The pre-edited text: the lines of `sourceDoc` in reading order, in the elements they call for."""

from itertools import groupby

from edition.formats.conversion.markup import add, labelled
from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.to_tei.blocks import MAIN, TABLE, Block, blocks_of, parted_by_rank
from edition.formats.conversion.to_tei.chains import follow_chains
from edition.formats.conversion.to_tei.drop_capitals import place_capitals
from edition.formats.conversion.to_tei.inline import write_lines
from edition.formats.conversion.to_tei.reading_order import in_reading_order, runs_leftwards
from edition.formats.conversion.to_tei.tables import build_tables
from edition.formats.xml import Element
from edition.source.problems import Notice

# The element for each kind of region, then what the schema wants between it and the lines.
_ELEMENTS = {
    MAIN: ("ab",),
    "DropCapitalZone": ("ab",),
    "TitlePageZone": ("ab",),
    "CustomZone": ("ab",),
    "DamageZone": ("ab", "damage"),
    "MarginTextZone": ("note",),
    "RunningTitleZone": ("fw",),
    "NumberingZone": ("fw",),
    "QuireMarksZone": ("fw",),
    "GraphicZone": ("figure", "ab"),
    "StampZone": ("figure", "ab"),
    "SealZone": ("figure", "ab"),
    "DigitizationArtefactZone": ("figure", "ab"),
    "MusicZone": ("notatedMusic", "label"),
}
_DIVISIONS = ("TitlePageZone", "CustomZone")


class Body:
    """Writes one page after another, since a word or a division may run over to the next."""

    def __init__(self, body: Element, notices: list[Notice]) -> None:
        self._body = body
        self._notices = notices
        self._division: Element | None = None
        self._last_line: Area | None = None

    def add_page(self, sheet: Sheet) -> None:
        leftwards = runs_leftwards(sheet)
        blocks = list(parted_by_rank(list(blocks_of(sheet.regions))))
        blocks = build_tables(blocks, leftwards)
        capitals = place_capitals(blocks, leftwards)
        blocks = follow_chains(in_reading_order(blocks, leftwards), sheet, self._notices)
        beginning = {"corresp": f"#{sheet.id}", "n": sheet.label}
        if not blocks:
            add(self._division_for(None), "pb", **beginning)
        for index, block in enumerate(blocks):
            division = self._division_for(block)
            if index == 0:
                add(division, "pb", **beginning)
            if block.kind == TABLE:
                _table(division, block)
            else:
                self._block(division, block, capitals)

    def _division_for(self, block: Block | None) -> Element:
        """Nothing but a division may follow one, so the blocks between two get their own."""
        if block and block.kind in _DIVISIONS:
            self._division = None
            return add(self._body, "div", **_describing(block))
        if self._division is None:
            self._division = add(self._body, "div")
        return self._division

    def _block(self, division: Element, block: Block, capitals: set[Area]) -> None:
        name, *wrappers = _ELEMENTS[block.kind]
        element = add(division, name, **_describing(block))
        if not block.lines:
            return
        for wrapper in wrappers:
            element = add(element, wrapper)
        if name == "ab":
            write_lines(element, block.lines, capitals, after=self._last_line)
            self._last_line = block.lines[-1]
        else:
            write_lines(element, block.lines, capitals)


def _describing(block: Block) -> dict[str, str]:
    return labelled(block.label) | _pointing(block.region)


def _pointing(region: Area | None) -> dict[str, str]:
    return {"corresp": f"#{region.id}"} if region else {}


def _table(division: Element, block: Block) -> None:
    if not block.cells:
        add(division, "figure", **_describing(block))
        return
    table = add(division, "table", **_describing(block))
    cells = sorted(block.cells, key=lambda cell: cell.place)
    for _, members in groupby(cells, lambda cell: cell.place.row):
        row = add(table, "row")
        for cell in members:
            if cell.is_heading:
                row.set("role", "label")
            spans = {"rows": cell.place.rows, "cols": cell.place.columns}
            attributes = {name: str(span) for name, span in spans.items() if span > 1}
            write_lines(add(row, "cell", **_pointing(cell.region), **attributes), cell.lines, ())
