"""Following the pointers of a logical map: which division has which words, and which pages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.to_tei.divisions.shapes import inside, outline_of, size_of
from edition.formats.mets.divisions import Division
from edition.formats.mets.pointers import Pointer, Report
from edition.source.pages import Level


class Claim(NamedTuple):
    division: Division
    order: int | None = None
    """Of its pointer among the division's contents. None where it has the page as a whole."""
    is_heading: bool = False


class _Target(NamedTuple):
    claim: Claim
    pointer: Pointer
    sheet: Sheet
    areas: list[Area] | None = None
    """None for the whole page."""
    size: float = 0
    """Of a shape."""


def smallest(area: Area) -> Iterator[Area]:
    """Its words, or the lines and regions that have none."""
    if not _parts(area):
        yield area
    for part in _parts(area):
        yield from smallest(part)


def _parts(area: Area) -> Sequence[Area]:
    return () if area.level is Level.WORD else area.words_as_listed or area.children


class Claims:
    """Make it while the areas still have the ids of their files."""

    def __init__(self, whole: Division, files: Mapping[str, list[Sheet]], report: Report) -> None:
        """`files` has the pages for each file id, and no page where a page file is missing."""
        self._files, self._report = files, report
        self._indexes: dict[Sheet, _Index] = {}
        self.areas: dict[Area, Claim] = {}
        """For the smallest areas."""
        self.pages: dict[Sheet, list[Division]] = defaultdict(list)
        """The divisions that point to a page as a whole, in their order."""
        self.reached: dict[Division, set[Sheet]] = defaultdict(set)
        """The pages that a division or its parts point to."""
        targets = [target for division in whole.descend() for target in self._targets(division)]
        for target in targets:
            division = target.claim.division
            for each in (*division.outer, division):
                self.reached[each].add(target.sheet)
            if target.areas is None and division not in self.pages[target.sheet]:
                self.pages[target.sheet].append(division)
        # Ids are exact, and of two shapes the smaller is the closer fit.
        for target in sorted(targets, key=lambda target: target.size):
            self._take(target)

    def _take(self, target: _Target) -> None:
        """A part has its words before the division that it is in, and else the first to ask."""
        division, rivals = target.claim.division, []
        for area in target.areas or ():
            held = self.areas.setdefault(area, target.claim).division
            if held in division.outer:
                self.areas[area] = target.claim
            elif held is not division and division not in held.outer and not target.size:
                rivals.append(held)
        if rivals:
            detail = f"{division} points to text that {rivals[0]} has already"
            self._report(target.pointer.element.sourceline, detail)

    def _targets(self, division: Division) -> list[_Target]:
        """Ids are preferred to the shape of the same words, and both to their page."""
        pointers = [
            (Claim(division, order, each.is_heading), each)
            for order, each in enumerate(division.contents)
            if isinstance(each, Pointer) and each.get("FILEID") in self._files
        ]
        if not all(self._files[pointer.get("FILEID")] for _, pointer in pointers):
            self._report(division.line, f"{division} has a page whose file was not read")
        targets = [t for claim, pointer in pointers for t in self._by_id(claim, pointer)]
        named = {(target.pointer.holder, target.sheet) for target in targets if target.areas}
        for claim, pointer in pointers:
            sheets = self._files[pointer.get("FILEID")]
            if pointer.get("COORDS") and not pointer.is_page:
                unnamed = (sheet for sheet in sheets[:1] if (pointer.holder, sheet) not in named)
                targets += (t for sheet in unnamed for t in self._by_shape(claim, pointer, sheet))
        if targets and not division.is_inset and all(target.areas == [] for target in targets):
            self._report(division.line, f"{division} has COORDS in which nothing stands")
        parted = {target.sheet for target in targets if target.areas is not None}
        return [t for t in targets if t.areas is not None or t.sheet not in parted]

    def _by_id(self, claim: Claim, pointer: Pointer) -> list[_Target]:
        sheets, begin = self._files[pointer.get("FILEID")], pointer.get("BEGIN")
        pages = [sheet for sheet in sheets if begin in sheet.page_ids]
        if pages or pointer.is_page:
            return [_Target(claim, pointer, sheet) for sheet in pages or sheets]
        if not (begin and sheets):
            return []
        names = (begin, pointer.get("END") or begin)
        indexes = [self._index(sheet) for sheet in sheets]
        index = next((index for index in indexes if begin in index.spans), indexes[0])
        if unknown := [name for name in names if name not in index.spans]:
            detail = f"{claim.division}: {index.sheet.file.name} has nothing called “{unknown[0]}”"
            self._report(pointer.element.sourceline, detail)
        # Half a range is all that is left, unless the same words have a shape too.
        has_shape = pointer.holder.find("{*}fptr//*[@COORDS]") is not None
        ends = [end for name in names for end in index.spans.get(name, ())]
        if not ends or (unknown and has_shape):
            return []
        return [_Target(claim, pointer, index.sheet, index.areas[min(ends) : max(ends)])]

    def _by_shape(self, claim: Claim, pointer: Pointer, sheet: Sheet) -> list[_Target]:
        try:
            outline = outline_of(pointer, sheet)
        except ValueError as error:
            self._report(
                pointer.element.sourceline, f"{claim.division} has COORDS of no use: {error}"
            )
            return []
        areas = [area for line in inside(outline, sheet.regions) for area in smallest(line)]
        return [_Target(claim, pointer, sheet, areas, size_of(outline))]

    def _index(self, sheet: Sheet) -> "_Index":
        if sheet not in self._indexes:
            self._indexes[sheet] = _Index(sheet)
        return self._indexes[sheet]


class _Index:
    """A page's smallest areas in the order of its file, and the stretch that each id names."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.areas: list[Area] = []
        self.spans: dict[str, tuple[int, int]] = {}
        for region in sheet.regions:
            self._add(region)

    def _add(self, area: Area) -> None:
        start = len(self.areas)
        if not _parts(area):
            self.areas.append(area)
        for part in _parts(area):
            self._add(part)
        self.spans.setdefault(area.id, (start, len(self.areas)))
