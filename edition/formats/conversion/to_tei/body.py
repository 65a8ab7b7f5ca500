"""The pre-edited text: the lines of `sourceDoc` in reading order, in the elements they call for."""

from collections.abc import Container
from itertools import groupby, pairwise

from edition.formats.conversion.markup import add, labelled
from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.to_tei.blocks import FURNITURE, MAIN, TABLE, Block
from edition.formats.conversion.to_tei.divisions.citation import add_division
from edition.formats.conversion.to_tei.divisions.sequence import Piece
from edition.formats.conversion.to_tei.inline import write_lines
from edition.formats.mets.divisions import Division
from edition.formats.tei.pages.pagination import JUMP
from edition.formats.xml import Element

# The element for each kind of region, then what the schema wants between it and the lines.
_ELEMENTS = {
    MAIN: ("ab",),
    "DropCapitalZone": ("ab",),
    "TitlePageZone": ("ab",),
    "CustomZone": ("ab",),
    "DamageZone": ("ab", "damage"),
    "MarginTextZone": ("note",),
    **dict.fromkeys(FURNITURE, ("fw",)),
    "GraphicZone": ("figure", "ab"),
    "StampZone": ("figure", "ab"),
    "SealZone": ("figure", "ab"),
    "DigitizationArtefactZone": ("figure", "ab"),
    "MusicZone": ("notatedMusic", "label"),
}
_DIVISIONS = ("TitlePageZone", "CustomZone")


class Body:
    """Writes one piece after another, since a word or a division may run over to the next."""

    def __init__(self, body: Element, sheets: list[Sheet], capitals: Container[Area]) -> None:
        self._capitals = capitals
        self._following = dict(pairwise((None, *sheets)))
        self._sheet: Sheet | None = None
        self._path: tuple[Division, ...] = ()
        self._open = [body]
        """The body, and the element of each division in the path."""
        self._holder: Element | None = None
        """Where the next block goes."""
        self._last_line: Area | None = None
        self._last_path: tuple[Division, ...] = ()
        """That of the last line."""

    def write(self, pieces: list[Piece]) -> None:
        headed = {piece.path[-1] for piece in pieces if piece.is_heading}
        for piece in pieces:
            if piece.path != self._path:
                self._enter(piece, headed)
            holder = self._holder_for(piece.block)
            self._turn_to(piece.sheet, holder)
            if piece.block and piece.block.kind == TABLE:
                self._table(holder, piece.block)
            elif piece.block:
                self._block(holder, piece.block, piece.is_heading)

    def _enter(self, piece: Piece, headed: Container[Division]) -> None:
        """The page turns before a division opens, so that no part of it is on the page before."""
        shared = sum(a is b for a, b in zip(self._path, piece.path, strict=False))
        del self._open[shared + 1 :]
        self._path, self._holder = piece.path, None
        for division in piece.path[shared:]:
            self._turn_to(piece.sheet, self._open[-1])
            self._holder = add_division(self._open[-1], division, has_head=division in headed)
            self._open.append(self._holder)

    def _turn_to(self, sheet: Sheet, parent: Element) -> None:
        if sheet is not self._sheet:
            kind = "" if self._following.get(self._sheet) is sheet else JUMP
            add(parent, "pb", corresp=f"#{sheet.id}", n=sheet.label, type=kind)
            self._sheet = sheet

    def _holder_for(self, block: Block | None) -> Element:
        """Nothing but a division may follow one, so the blocks between two get their own."""
        if block and block.kind in _DIVISIONS:
            self._holder = None
            return add(self._open[-1], "div", **_describing(block))
        if self._holder is None:
            self._holder = add(self._open[-1], "div")
        return self._holder

    def _block(self, holder: Element, block: Block, is_heading: bool) -> None:
        name, *wrappers = ("head",) if is_heading else _ELEMENTS[block.kind]
        element = add(holder, name, **_describing(block))
        if not block.lines:
            return
        for wrapper in wrappers:
            element = add(element, wrapper)
        if block.is_text:
            self._go_on(element, block.lines)
        else:
            write_lines(element, block.lines, self._capitals)

    def _go_on(self, parent: Element, lines: list[Area]) -> None:
        """No word runs from one division into another."""
        is_new = self._path != self._last_path
        write_lines(parent, lines, self._capitals, after=self._last_line, begins_anew=is_new)
        self._last_line, self._last_path = lines[-1], self._path

    def _table(self, holder: Element, block: Block) -> None:
        if not block.cells:
            add(holder, "figure", **_describing(block))
            return
        table = add(holder, "table", **_describing(block))
        cells = sorted(block.cells, key=lambda cell: cell.place)
        for _, members in groupby(cells, lambda cell: cell.place.row):
            row = add(table, "row")
            for cell in members:
                if cell.is_heading:
                    row.set("role", "label")
                spans = {"rows": cell.place.rows, "cols": cell.place.columns}
                attributes = {name: str(span) for name, span in spans.items() if span > 1}
                element = add(row, "cell", **_pointing(cell.region), **attributes)
                if cell.lines:
                    # Nor does one run into a cell, or out of it.
                    self._last_line = None
                    self._go_on(element, cell.lines)
                    self._last_line = None


def _describing(block: Block) -> dict[str, str]:
    return labelled(block.label) | _pointing(block.region)


def _pointing(region: Area | None) -> dict[str, str]:
    return {"corresp": f"#{region.id}"} if region else {}
