"""The page of a PAGE file, of any version."""

import re
from collections.abc import Iterator

from edition.formats.conversion.ids import implied
from edition.formats.conversion.numbers import OTHER_READING, PageFile, whole_number
from edition.formats.conversion.page_description import Area, Cell, Mark, Sheet
from edition.formats.conversion.tags import tag_mark
from edition.formats.page.custom import Entry, parse_custom
from edition.formats.page.provenance import read_notes, read_steps
from edition.formats.page.vocabulary import LANGUAGES
from edition.formats.xml import Element, local_name
from edition.source.geometry import ExactPoint
from edition.source.labels import Label, parse_label
from edition.source.pages import Level
from edition.source.sources import without_suffixes

_PARTS = {Level.LINE: ("{*}Word", Level.WORD), Level.WORD: ("{*}Glyph", Level.GLYPH)}
# Such an image is no longer where the coordinates say.
_MOVED = re.compile(r"crop|deskew|dewarp|rotat|rescal")


def read_page(root: Element, file: PageFile) -> list[Sheet]:
    return [_Reader(page, file).sheet(root) for page in root.findall("{*}Page")]


class _Reader:
    def __init__(self, page: Element, file: PageFile) -> None:
        self._page = page
        self._file = file
        ids = (name for order in page.findall("{*}ReadingOrder") for name in _in_order(order))
        self._ranks = {name: rank for rank, name in enumerate(dict.fromkeys(ids))}

    def sheet(self, root: Element) -> Sheet:
        page = self._page
        others = page.findall("{*}AlternativeImage")
        images = [
            page.get("imageFilename", ""),
            *(i.get("filename", "") for i in others if not _MOVED.search(i.get("comments", ""))),
            *root.xpath("*[local-name()='Metadata']/@externalRef[starts-with(., 'http')]"),
        ]
        languages = page.xpath("descendant-or-self::*/@primaryLanguage")
        language = max(dict.fromkeys(languages), key=languages.count, default="")
        return Sheet(
            file=self._file.path,
            name=without_suffixes(self._file.path.name),
            regions=list(self._regions(page)),
            size=self._file.size(page, "imageWidth", "imageHeight"),
            images=[image.strip() for image in images if image.strip()],
            language=LANGUAGES.get(language, ""),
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
        if self._ranks:
            region.rank = self._ranks.get(region.id)
        region.is_table, region.cell = name == "TableRegion", _cell(element)
        lines = [self._text_area(line, Level.LINE) for line in element.findall("{*}TextLine")]
        region.children = [*lines, *self._regions(element)]
        self._share_text(region, element)
        return region

    def _share_text(self, region: Area, element: Element) -> None:
        """A region's own text is used where its lines have none."""
        text, region.text = region.text, ""
        written = "".join(line.text for line in region.all_lines())
        if not text.strip():
            return
        if written.strip():
            if _letters(text) != _letters(written):
                self._file.warn(OTHER_READING, element, f"{region.id} differs from its lines")
            return
        texts = re.split(r"\r\n|[\r\n]", text.strip("\r\n"))
        if len(texts) != len(region.lines):
            lines = [Area(Level.LINE, implied(region.id, n + 1)) for n in range(len(texts))]
            region.children += lines
        for line, line_text in zip(region.lines[-len(texts) :], texts, strict=True):
            line.text = line_text

    def _text_area(self, element: Element, level: Level) -> Area:
        area = self._area(element, level)
        if level in _PARTS:
            tag, below = _PARTS[level]
            area.children = [self._text_area(part, below) for part in element.iterchildren(tag)]
        if not area.text.strip() and any(part.text for part in area.children):
            between = " " if level is Level.LINE else ""
            area.text = between.join(part.text for part in area.children if part.text)
        if level is Level.LINE:
            area.baseline = self._points(element, "{*}Baseline", "baseline")
            area.marks = list(_marks(parse_custom(element.get("custom", "")), area.text))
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
            rank=whole_number(custom.get("readingOrder", {}).get("index", element.get("index"))),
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


def _in_order(group: Element) -> Iterator[str]:
    """The regions of a reading order. Members without an index keep their order in the file."""
    members = sorted(group.iterchildren("*"), key=lambda m: whole_number(m.get("index")) or 0)
    for member in members:
        if region := member.get("regionRef"):
            yield region
        yield from _in_order(member)


def _cell(region: Element) -> Cell | None:
    """Transkribus has an element of its own for a cell, and PAGE 2018 a role for a region."""
    role = region.find("{*}Roles/{*}TableCellRole")
    element, names = (
        (region, ("row", "col")) if role is None else (role, ("rowIndex", "columnIndex"))
    )
    row, column, rows, columns = map(whole_number, map(element.get, (*names, "rowSpan", "colSpan")))
    return None if row is None or column is None else Cell(row, column, rows or 1, columns or 1)


def _marks(entries: list[Entry], text: str) -> Iterator[Mark]:
    """Offsets are Java's, in which a character beyond the first 65,536 counts twice."""
    units = text.encode("utf-16-le")
    for name, properties in entries:
        offset, length = (whole_number(properties.get(key)) for key in ("offset", "length"))
        if offset is not None and length:
            start, end = (
                len(units[: 2 * unit].decode("utf-16-le", "ignore"))
                for unit in (offset, offset + length)
            )
            if start < end and (mark := tag_mark(name, properties, start, end)):
                yield mark
