"""The pages of an ALTO file, of any version."""

import math
from collections.abc import Iterator

from edition.formats.alto.strings import fill_line
from edition.formats.alto.vocabulary import MARGINS, PICTURES
from edition.formats.conversion.numbers import PageFile, inherited, is_half_turn
from edition.formats.conversion.page_description import Area, Sheet, Step
from edition.formats.conversion.word_order import order_glyphs
from edition.formats.xml import Element, local_name
from edition.source.geometry import ExactPoint
from edition.source.labels import Label, line_type, parse_label, region_type
from edition.source.pages import Level
from edition.source.sources import without_suffixes

_BLOCKS = ("TextBlock", "ComposedBlock", *PICTURES)
_STEPS = ("Processing", "preProcessingStep", "ocrProcessingStep", "postProcessingStep")
_STEP_DETAILS = (
    "processingCategory", "processingStepDescription", "processingStepSettings",
    "processingAgency", "softwareCreator", "applicationDescription",
)  # fmt: skip
_WITH_PAGES = (".tif", ".tiff", ".pdf", ".djvu")
_ROUND_SIDES = 16
_DIRECTIONS = {"rtl": True, "ltr": False}


def read_alto(root: Element, file: PageFile) -> list[Sheet]:
    pages = root.findall("{*}Layout/{*}Page")
    reader = _Reader(root, file)
    sheets = [reader.sheet(page) for page in pages]
    if len(sheets) > 1:
        # The one image that such a file can name is that of each page only if it has pages too.
        for number, sheet in enumerate(sheets, 1):
            sheet.name = f"{sheet.name}-{number}"
            files = [image for image in sheet.images[:1] if image.lower().endswith(_WITH_PAGES)]
            is_local = files and "://" not in files[0]
            sheet.images = [sheet.name, f"{files[0]}#page={number}"] if is_local else []
    return sheets


class _Reader:
    def __init__(self, root: Element, file: PageFile) -> None:
        self._root = root
        self._file = file
        self._tags = {tag.get("ID", ""): tag for tag in root.findall("{*}Tags/*")}
        # A group may stand for an element too. Of several orders, the first counts.
        order = root.findall("{*}ReadingOrder//*[@REF]")
        ids = (name for reference in order for name in reference.get("REF", "").split())
        self._ranks = {name: rank for rank, name in enumerate(dict.fromkeys(ids))}
        self._blocks: list[tuple[Area, str]] = []
        """Those of the page that is being read, each with its `IDNEXT`."""
        self._marks_spaces = root.find(".//{*}SP") is not None

    def sheet(self, page: Element) -> Sheet:
        source = "{*}Description/{*}sourceImageInformation/{*}"
        images = [_text(self._root, source + "fileName")]
        identifiers = [_text(name, ".") for name in self._root.findall(source + "fileIdentifier")]
        addresses = [name for name in identifiers if name.startswith(("http://", "https://"))]
        languages = page.xpath("descendant-or-self::*/@LANG | .//*/@language")
        regions = list(self._regions(page))
        return Sheet(
            file=self._file.path,
            name=without_suffixes(self._file.path.name),
            regions=regions,
            leads_to=self._chain_blocks(),
            size=self._file.size(page, "WIDTH", "HEIGHT") or self._size_of_margins(page),
            unit=_text(self._root, "{*}Description/{*}MeasurementUnit").lower() or "pixel",
            images=[image for image in (*images, *addresses) if image],
            label=page.get("PRINTED_IMG_NR", "").strip(),
            language=max(dict.fromkeys(languages), key=languages.count, default=""),
            right_to_left=bool(page.xpath(".//*[@BASEDIRECTION='rtl']")),
            steps=[_step(step) for step in self._root.iter(*(f"{{*}}{name}" for name in _STEPS))],
            notes=[name for name in identifiers if name and name not in addresses],
            page_ids=tuple(map(str, page.xpath("@ID | *[local-name()='PrintSpace']/@ID"))),
        )

    def _chain_blocks(self) -> list[tuple[Area, str]]:
        """Follow `IDNEXT`, and give the ids that the page does not have."""
        blocks, self._blocks = self._blocks, []
        named = {block.id: block for block, _ in reversed(blocks)}
        elsewhere = []
        for block, following in blocks:
            names = [name.removeprefix("#") for name in following.split()]
            block.followed_by = tuple(named[name] for name in names if name in named)
            elsewhere += [(block, name) for name in names if name not in named]
        return elsewhere

    def _size_of_margins(self, page: Element) -> tuple[float, float] | None:
        """A page that does not state its size reaches as far as its margins."""
        right, bottom = (
            sum(self._file.lengths(margin, *names)) if (margin := page.find(tag)) is not None else 0
            for tag, names in (
                ("{*}RightMargin", ("HPOS", "WIDTH")),
                ("{*}BottomMargin", ("VPOS", "HEIGHT")),
            )
        )
        return (right, bottom) if min(right, bottom) > 0 else None

    def _regions(self, parent: Element) -> Iterator[Area]:
        for element in parent.iterchildren("*"):
            name = local_name(element)
            if name in _BLOCKS or (name in MARGINS and element.find("*[@ID]") is not None):
                yield self._region(element, name)
            elif name == "TextLine":
                if local_name(parent) not in _BLOCKS:
                    yield Area(Level.REGION, "", children=[self._line(element)])
            else:
                yield from self._regions(element)

    def _region(self, element: Element, name: str) -> Area:
        region = self._area(element, Level.REGION)
        self._blocks.append((region, element.get("IDNEXT", "")))
        stated = element.get("TYPE", "")
        if name in PICTURES or name in MARGINS:
            region.label = region.label or Label(PICTURES.get(name, name), stated.strip())
        else:
            region.label = region.label or parse_label(stated)
        lines = element.iterchildren("{*}TextLine") if name in _BLOCKS else ()
        region.children = [*map(self._line, lines), *self._regions(element)]
        return region

    def _line(self, element: Element) -> Area:
        line = self._area(element, Level.LINE)
        baseline = element.get("BASELINE", "").strip()
        if "," in baseline or len(baseline.split()) > 1:
            line.baseline = self._file.points(element, baseline, "baseline")
        elif line.corners and (height := self._file.lengths(element, "BASELINE")):
            # Before version 4.2 a baseline was only a height.
            line.baseline = [(x, height[0]) for x, _ in line.corners]
        line.is_right_to_left = _DIRECTIONS.get(inherited(element, "BASEDIRECTION"))
        line.is_upside_down = is_half_turn(inherited(element, "ROTATION"))
        strings = {string: self._word(string) for string in element.iterchildren("{*}String")}
        fill_line(line, element, strings, self._tags, marks_spaces=self._marks_spaces)
        return line

    def _word(self, element: Element) -> Area:
        word = self._area(element, Level.WORD)
        word.children = [self._area(glyph, Level.GLYPH) for glyph in element.findall("{*}Glyph")]
        order_glyphs(word)
        return word

    def _area(self, element: Element, level: Level) -> Area:
        area = Area(level, element.get("ID", ""), text=element.get("CONTENT", ""))
        area.rank, area.line = self._ranks.get(area.id), element.sourceline or 0
        if references := element.get("TAGREFS"):
            area.label = self._label(references.split())
        if box := self._file.lengths(element, "HPOS", "VPOS", "WIDTH", "HEIGHT"):
            (left, right), (top, bottom) = (sorted((box[i], box[i] + box[i + 2])) for i in (0, 1))
            area.corners = (left, top), (right, bottom)
        if len(element) and (shape := element.find("{*}Shape/*")) is not None:
            area.polygon = self._outline(shape)
        return area

    def _label(self, references: list[str]) -> Label | None:
        """Of several tags, the first whose meaning is known."""
        tags = [self._tags[name] for name in references if name in self._tags]
        names = (tag.get("LABEL", "") for tag in tags if local_name(tag) != "NamedEntityTag")
        labels = [label for name in names if (label := parse_label(name))]
        known = [label for label in labels if region_type(label) or line_type(label)]
        return next(iter(known or labels), None)

    def _outline(self, shape: Element) -> list[ExactPoint]:
        name = local_name(shape)
        if name == "Polygon":
            return self._file.points(shape, shape.get("POINTS", ""), "outline")
        radii = ("RADIUS", "RADIUS") if name == "Circle" else ("HLENGTH", "VLENGTH")
        if not (lengths := self._file.lengths(shape, "HPOS", "VPOS", *radii)):
            return []
        x, y, *axes = lengths
        across, down = axes if name == "Circle" else (axis / 2 for axis in axes)
        angles = (math.tau * side / _ROUND_SIDES for side in range(_ROUND_SIDES))
        return [(x + across * math.cos(angle), y + down * math.sin(angle)) for angle in angles]


def _text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _step(element: Element) -> Step:
    details = (_text(element, f".//{{*}}{name}") for name in _STEP_DETAILS)
    return Step(
        software=_text(element, ".//{*}softwareName"),
        version=_text(element, ".//{*}softwareVersion"),
        description="; ".join(filter(None, details)),
        dates=(_text(element, "{*}processingDateTime"),),
    )
