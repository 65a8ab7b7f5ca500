"""The page of a PAGE file, of any version."""

import re
from collections.abc import Iterator

from edition.formats.conversion.ids import implied
from edition.formats.conversion.numbers import (
    OTHER_READING,
    PageFile,
    inherited,
    is_half_turn,
    position,
    whole_number,
)
from edition.formats.conversion.page_description import Area, Cell, Sheet
from edition.formats.conversion.word_order import order_glyphs
from edition.formats.page.custom import parse_custom
from edition.formats.page.languages import LANGUAGES
from edition.formats.page.order import follow_line_order, follow_relations, order_regions, ranks_of
from edition.formats.page.provenance import read_notes, read_steps
from edition.formats.page.tags import marks_of, share_marks
from edition.formats.xml import Element, local_name
from edition.source.geometry import ExactPoint
from edition.source.labels import Label, parse_label
from edition.source.pages import Level
from edition.source.sources import without_suffixes

_PARTS = {Level.LINE: ("{*}Word", Level.WORD), Level.WORD: ("{*}Glyph", Level.GLYPH)}
# Such an image is no longer where the coordinates say.
_MOVED = re.compile(r"crop|deskew|dewarp|rotat|rescal")
_DIRECTIONS = {"right-to-left": True, "left-to-right": False}


def read_page(root: Element, file: PageFile) -> list[Sheet]:
    return [_Reader(page, file).sheet(root) for page in root.findall("{*}Page")]


class _Reader:
    def __init__(self, page: Element, file: PageFile) -> None:
        self._page = page
        self._file = file
        self._ranks = ranks_of(page)

    def sheet(self, root: Element) -> Sheet:
        page = self._page
        others = page.findall("{*}AlternativeImage")
        images = [
            page.get("imageFilename", ""),
            *(i.get("filename", "") for i in others if not _MOVED.search(i.get("comments", ""))),
            *root.xpath("*[local-name()='Metadata']/@externalRef[starts-with(., 'http')]"),
        ]
        names = page.xpath("descendant-or-self::*/@primaryLanguage")
        languages = [LANGUAGES[name] for name in names if name in LANGUAGES]
        regions = list(self._regions(page))
        order_regions(regions)
        follow_relations(page, regions)
        return Sheet(
            file=self._file.path,
            name=without_suffixes(self._file.path.name),
            regions=regions,
            size=self._file.size(page, "imageWidth", "imageHeight"),
            images=[image.strip() for image in images if image.strip()],
            language=max(dict.fromkeys(languages), key=languages.count, default=""),
            right_to_left=page.get("readingDirection") == "right-to-left",
            steps=read_steps(root),
            notes=read_notes(root),
        )

    def _regions(self, parent: Element) -> Iterator[Area]:
        for element in parent.iterchildren("*"):
            name = local_name(element)
            if name.endswith("Region") or name == "TableCell":
                yield self._region(element, name)
            elif name == "TextLine" and parent is self._page:
                yield Area(Level.REGION, "", children=[self._text_area(element, Level.LINE)])

    def _region(self, element: Element, name: str) -> Area:
        region = self._area(element, Level.REGION)
        stated = element.get("type", "")
        if name in ("TextRegion", "TableCell"):
            region.label = region.label or parse_label(stated)
        else:
            region.label = region.label or Label(name, stated.strip())
        region.is_table, region.cell = name == "TableRegion", _cell(element)
        lines = [self._text_area(line, Level.LINE) for line in element.findall("{*}TextLine")]
        region.children = [*lines, *self._regions(element)]
        follow_line_order(region.lines, inherited(element, "textLineOrder"))
        own_text = region.text
        self._share_text(region, element)
        share_marks(element, region, own_text)
        return region

    def _share_text(self, region: Area, element: Element) -> None:
        """A region's own text is used where its lines have none."""
        text, region.text = region.text, ""
        written = "".join(line.text for line in region.all_lines())
        if not text.strip():
            return
        if written.strip():
            if _letters(text) != _letters(written):
                detail = f"the text of region {region.id} as a whole is not that of its lines"
                self._file.warn(OTHER_READING, element, detail)
            return
        texts = re.split(r"\r\n|[\r\n]", text.strip("\r\n"))
        if len(texts) != len(region.lines):
            lines = [Area(Level.LINE, implied(region.id, n + 1)) for n in range(len(texts))]
            region.children += lines
        for line, line_text in zip(region.lines[-len(texts) :], texts, strict=True):
            line.text, line.has_own_text = line_text, True

    def _text_area(self, element: Element, level: Level) -> Area:
        area = self._area(element, level)
        if level in _PARTS:
            tag, below = _PARTS[level]
            area.children = [self._text_area(part, below) for part in element.iterchildren(tag)]
        area.has_own_text = bool(area.text.strip())
        if level is Level.WORD:
            order_glyphs(area)
        elif level is Level.LINE:
            if not area.has_own_text and any(word.text for word in area.children):
                area.text = " ".join(word.text for word in area.children if word.text)
            area.baseline = self._points(element, "{*}Baseline", "baseline")
            area.is_right_to_left = _DIRECTIONS.get(inherited(element, "readingDirection"))
            turns = (inherited(element, name) for name in ("orientation", "readingOrientation"))
            area.is_upside_down = is_half_turn(*turns)
        area.marks = marks_of(element, area.text)
        return area

    def _area(self, element: Element, level: Level) -> Area:
        custom = dict(reversed(parse_custom(element.get("custom", ""))))
        return Area(
            level,
            element.get("id", ""),
            label=parse_label(custom.get("structure", {}).get("type", "")),
            polygon=self._points(element, "{*}Coords", "outline"),
            text=self._text(element),
            line=element.sourceline or 0,
            rank=self._ranks.get(element.get("id", "")),
            index=position(custom.get("readingOrder", {}).get("index", element.get("index"))),
        )

    def _points(self, parent: Element, tag: str, kind: str) -> list[ExactPoint]:
        element = parent.find(tag)
        if element is None:
            return []
        # Before 2013 each point was an element.
        text = element.get("points") or " ".join(
            f"{point.get('x')},{point.get('y')}" for point in element.findall("{*}Point")
        )
        return self._file.points(element, text, kind)

    def _text(self, element: Element) -> str:
        """Of several readings, the one with the lowest index is the main one."""
        readings = element.findall("{*}TextEquiv")
        readings.sort(key=lambda reading: whole_number(reading.get("index")) or 0)
        texts = [r.findtext("{*}Unicode") or r.findtext("{*}PlainText") or "" for r in readings]
        if len(set(filter(None, texts))) > 1 and local_name(element) == "TextLine":
            self._file.warn(OTHER_READING, element, "only the first of its readings is used")
        return next(filter(None, texts), "")


def _letters(text: str) -> list[str]:
    return sorted(filter(str.isalnum, text))


def _cell(region: Element) -> Cell | None:
    """Transkribus has an element of its own for a cell, and PAGE 2018 a role for a region."""
    role = region.find("{*}Roles/{*}TableCellRole")
    element, names = (
        (region, ("row", "col")) if role is None else (role, ("rowIndex", "columnIndex"))
    )
    row, column, rows, columns = map(whole_number, map(element.get, (*names, "rowSpan", "colSpan")))
    return None if row is None or column is None else Cell(row, column, rows or 1, columns or 1)
