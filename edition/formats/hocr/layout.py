"""One walk over a page's elements, which may leave out any level, and need not all be closed."""

from collections import Counter
from typing import NamedTuple

from edition.formats.conversion.numbers import PageFile, is_half_turn
from edition.formats.conversion.page_description import Area, Cell
from edition.formats.hocr import vocabulary
from edition.formats.hocr.lines import LineText, Part
from edition.formats.hocr.parsing import Page
from edition.formats.hocr.properties import Shapes, number, properties
from edition.formats.hocr.tables import cells_of
from edition.formats.hocr.vocabulary import DROP_CAPITAL, Kind, classes, kind_of
from edition.formats.xml import Element
from edition.source.pages import Level

_MAX_DEPTH = 16
_DIRECTIONS = {"rtl": True, "ltr": False}
_HANDED_DOWN = frozenset(("lang", "xml:lang", "dir", "style"))


class _Around(NamedTuple):
    """What an element has from those around it."""

    is_on_page: bool = False
    is_in_text_area: bool = False
    is_heading: bool = False
    language: str = ""
    is_right_to_left: bool | None = None
    angle: str = ""
    styles: tuple[str, ...] = ()


class Layout:
    def __init__(self, page: Page, file: PageFile, *, spells_spaces: bool) -> None:
        self._page, self._spells_spaces = page, spells_spaces
        self._shapes = Shapes(file, page.lines_before)
        self.whole = self._shapes.area(page.element, Level.REGION, properties(page.element))
        """The page, whose children are both regions and lines."""
        self.languages: Counter[str] = Counter()
        self.stray: list[tuple[int, str]] = []
        """Text that is on no page, with the number of its line."""
        self._open = [self.whole]
        self._cells: dict[Element, Cell] = {}
        self._text: LineText | None = None
        self._walk(page.root, _Around())
        self._end_line()

    def _walk(self, element: Element, around: _Around) -> None:
        kind, name = kind_of(element)
        if kind is Kind.UNREAD:
            return
        stated = properties(element) if name or element is self._page.element else {}
        around = self._inside(element, name, stated, around)
        if kind in (Kind.REGION, Kind.BREAK):
            kind = self._kind_in_place(element, kind, name, around)
        if kind is Kind.REGION:
            self._region(element, name, stated, around)
        elif kind is Kind.LINE:
            self._line(element, stated, around)
        elif kind in (Kind.WORD, Kind.GLYPH):
            self._part(element, Level.WORD if kind is Kind.WORD else Level.GLYPH, stated, around)
        elif kind is Kind.BREAK:
            self._break()
            self._content(element, around)
            self._break()
        else:
            self._content(element, around)

    def _inside(
        self, element: Element, name: str, stated: dict[str, str], around: _Around
    ) -> _Around:
        tag = str(element.tag)
        if not around.is_on_page and (name or element is self._page.element):
            around = around._replace(is_on_page=True)
        if name in vocabulary.TEXT_AREAS:
            around = around._replace(is_in_text_area=True)
        if tag in vocabulary.HEADING_TAGS or name == "ocr_title":
            around = around._replace(is_heading=True)
        if "textangle" in stated:
            around = around._replace(angle=stated["textangle"])
        if tag == "span" and _HANDED_DOWN.isdisjoint(element.keys()):
            return around
        # Tesseract says of every file that it is in English.
        language = "" if tag == "html" else element.get("lang") or element.get("xml:lang")
        return around._replace(
            language=language or around.language,
            is_right_to_left=_DIRECTIONS.get(element.get("dir", ""), around.is_right_to_left),
            styles=around.styles + vocabulary.styles_of(tag, element.get("style", "")),
        )

    def _kind_in_place(self, element: Element, kind: Kind, name: str, around: _Around) -> Kind:
        """Several classes stand for a region, a line or a part of one, by where they are."""
        if element in self._cells:
            return Kind.REGION
        if kind is Kind.BREAK or not around.is_on_page or len(self._open) > _MAX_DEPTH:
            return Kind.BREAK
        if name == vocabulary.TABLE and self._open[-1].is_table:
            return Kind.BREAK
        if name in vocabulary.BLOCK_LINES and element.tag == "span" and around.is_in_text_area:
            return Kind.LINE
        if any(kind_of(each)[0] is Kind.LINE for each in element.iterdescendants("*")):
            return Kind.REGION
        if self._text and self._text.is_stated and name not in vocabulary.TEXT_AREAS:
            if name == DROP_CAPITAL and not self._text.word:
                return Kind.WORD
            return Kind.INLINE if name else Kind.BREAK
        if name in vocabulary.BLOCK_LINES:
            is_line = around.is_in_text_area or (element.tag == "span" and name != "ocr_caption")
            is_line = is_line and not any(map(_is_block, element.iterchildren("*")))
            return Kind.LINE if is_line else Kind.REGION
        return Kind.LINE if name == DROP_CAPITAL else Kind.REGION

    def _region(self, element: Element, name: str, stated: dict[str, str], around: _Around) -> None:
        self._end_line()
        region = self._shapes.area(element, Level.REGION, stated)
        region.label, region.cell = vocabulary.REGION_LABELS.get(name), self._cells.get(element)
        if name == vocabulary.TABLE:
            region.is_table = True
            self._cells |= cells_of(element)
        self._open[-1].children.append(region)
        self._open.append(region)
        self._content(element, around)
        self._end_line()
        self._open.pop()

    def _line(self, element: Element, stated: dict[str, str], around: _Around) -> None:
        if self._text and not self._text.line.text:
            self._text = None  # One line is wrapped in another.
        line = self._shapes.area(element, Level.LINE, stated)
        line.label = next(filter(None, map(vocabulary.LINE_LABELS.get, classes(element))), None)
        if not number(around.angle) % 360:
            line.baseline = self._shapes.baseline(line, stated)
        text = self._begin_line(line, around, is_stated=True)
        text.whole.boxes = self._shapes.boxes(line, stated, "x_bboxes")
        self._content(element, around)
        if self._text is text and not line.text and len(element):
            self._text = None  # Tesseract 3 and 4 give a picture or a rule as one blank word.
        self._end_line()

    def _begin_line(self, line: Area, around: _Around, *, is_stated: bool) -> LineText:
        self._end_line()
        line.label = line.label or (vocabulary.HEADING if around.is_heading else None)
        line.is_right_to_left = around.is_right_to_left
        line.is_upside_down = bool(around.angle) and is_half_turn(around.angle)
        self._text = LineText(line, is_stated=is_stated, spells_spaces=self._spells_spaces)
        return self._text

    def _current_line(self, element: Element, around: _Around) -> LineText:
        if self._text:
            return self._text
        line = Area(Level.LINE, "", line=self._page.line_of(element))
        return self._begin_line(line, around, is_stated=False)

    def _end_line(self) -> None:
        text, self._text = self._text, None
        if text and (text.line.text or text.line.corners or text.line.polygon):
            text.finish()
            self._open[-1].children.append(text.line)

    def _break(self) -> None:
        if self._text and self._text.is_stated:
            self._text.write("\n")
        else:
            self._end_line()

    def _part(
        self, element: Element, level: Level, stated: dict[str, str], around: _Around
    ) -> None:
        area = self._shapes.area(element, level, stated)
        part = Part(area, self._shapes.boxes(area, stated, "x_bboxes"))
        if level is Level.WORD and self._text and self._text.ends_before(area):
            self._end_line()
        text = self._current_line(element, around)
        with text.holding(part, is_capital=DROP_CAPITAL in classes(element)):
            self._content(element, around)

    def _content(self, element: Element, around: _Around) -> None:
        if len(element) and (best := vocabulary.best_alternative(element)) is not None:
            element = best
        if element.tag == "img":
            self._picture(element, around)
        self._write(element.text, element, around)
        for child in element:
            self._walk(child, around)
            self._write(child.tail, child, around)

    def _picture(self, image: Element, around: _Around) -> None:
        holders = (name for each in (image, *image.iterancestors()) for name in classes(each))
        if any(name in vocabulary.PICTURED_TEXT for name in holders):
            if (letters := image.get("alt", "")).strip():
                self._write(letters, image, around)
            else:
                self._current_line(image, around).write_gap()

    def _write(self, text: str | None, element: Element, around: _Around) -> None:
        if not text or text.isspace():
            if text and self._text:
                self._text.write(text)
        elif around.is_on_page:
            self._current_line(element, around).write(text, around.styles)
            self.languages[around.language] += len(text.strip())
        else:
            self.stray.append((self._page.line_of(element), text))


def _is_block(element: Element) -> bool:
    return kind_of(element)[1] in vocabulary.TEXT_AREAS
