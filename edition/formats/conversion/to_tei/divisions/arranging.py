"""From pages and their logical map to the pieces of the text, in the order in which it is read."""

from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.to_tei.blocks import Block, blocks_of, parted_by_rank
from edition.formats.conversion.to_tei.chains import follow_chains
from edition.formats.conversion.to_tei.divisions.claims import Claim, Claims
from edition.formats.conversion.to_tei.divisions.parting import parted_by_claims
from edition.formats.conversion.to_tei.divisions.sequence import Piece, in_sequence
from edition.formats.conversion.to_tei.divisions.whole_pages import SharedPage
from edition.formats.conversion.to_tei.drop_capitals import place_capitals
from edition.formats.conversion.to_tei.mets_file import MetsFile
from edition.formats.conversion.to_tei.reading_order import in_reading_order, runs_leftwards
from edition.formats.conversion.to_tei.tables import build_tables
from edition.formats.mets.divisions import Division, read_divisions
from edition.formats.mets.references import give_labels
from edition.formats.mets.warnings import BROKEN_DIVISION, UNCERTAIN_BEGINNING
from edition.source.problems import Concern, Notice


class Arrangement:
    """Make it before `sourceDoc` gives the areas their ids, and ask for its pieces afterwards."""

    def __init__(self, sheets: list[Sheet], mets: MetsFile | None, notices: list[Notice]) -> None:
        self._sheets, self._mets, self._notices = sheets, mets, notices
        self.capitals: set[Area] = set()
        self._whole = read_divisions(mets.root, self._report) if mets else Division()
        # Also to those that are left out, so that a page file which is added changes no reference.
        give_labels(self._whole)
        self._claims = claims = Claims(self._whole, mets.pages if mets else {}, self._report)
        divisions = list(self._whole.descend())
        if len(divisions) > 1:
            for division in (each for each in divisions if each not in claims.reached):
                self._report(division.line, f"{division} leads to no page, and is left out")
        elif len(claims.pages) == len(sheets):
            # One division that has every page divides nothing.
            self._claims = Claims(Division(), {}, self._report)
        numbers = {sheet: number for number, sheet in enumerate(sheets)}
        self._first_pages = {
            division: min((numbers[sheet], sheet) for sheet in reached)
            for division, reached in self._claims.reached.items()
        }

    def pieces(self) -> list[Piece]:
        pieces: list[Piece] = []
        for number, sheet in enumerate(self._sheets):
            blocks, divisions = self._blocks(sheet), self._claims.pages.get(sheet)
            if divisions:
                blocks = self._shared_out(blocks, sheet, divisions)
            pieces += (Piece(sheet, b, b.claim, (number, n)) for n, b in enumerate(blocks))
            if not blocks:
                claim = Claim(divisions[-1]) if divisions else None
                pieces.append(Piece(sheet, None, claim, (number, 0)))
        return in_sequence(pieces, self._whole, self._first_pages)

    def _blocks(self, sheet: Sheet) -> list[Block]:
        leftwards = runs_leftwards(sheet)
        blocks = list(parted_by_rank(list(blocks_of(sheet.regions))))
        if self._claims.areas:
            blocks = list(parted_by_claims(blocks, self._claims.areas))
        blocks = build_tables(blocks, leftwards)
        self.capitals |= place_capitals(blocks, leftwards)
        return follow_chains(in_reading_order(blocks, leftwards), sheet, self._notices)

    def _shared_out(
        self, blocks: list[Block], sheet: Sheet, divisions: list[Division]
    ) -> list[Block]:
        new = [division for division in divisions if self._first_pages[division][1] is sheet]
        page = SharedPage(blocks, divisions, new)
        for division in page.uncertain:
            detail = f"nothing tells where {division} begins on page {sheet.label}, which it shares"
            self._report(division.line, detail, UNCERTAIN_BEGINNING)
        return page.blocks()

    def _report(self, line: int | None, detail: str, concern: Concern = BROKEN_DIVISION) -> None:
        assert self._mets
        self._notices.append(Notice(concern, self._mets.path, line, detail))
