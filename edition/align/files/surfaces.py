"""Aligning the pages that one image shows, and recording the result."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from edition.align.files.copying import Copy
from edition.align.files.hints import hinted_lines
from edition.align.files.oriflamms import Standoff, add, points, set_box
from edition.align.files.tokens import Token
from edition.align.files.tracing import Traced
from edition.align.files.transcription import Leaf, Line, Sign
from edition.align.placing import placement
from edition.align.placing.letters import TextLine
from edition.align.placing.placement import PlacedLetter, PlacedLine, box_of
from edition.align.placing.scans import Scan
from edition.align.placing.strips import Writing
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.geometry import Box
from edition.source.pages import Page

LONGEST_USUAL_LINE = 120
"""In letters."""


def break_lines(leaves: list[Leaf], scan: Scan) -> None:
    """Cut the blocks of a page into lines as the image has them, unless the editor has."""
    blocks = [line for leaf in leaves for line in leaf.lines if not line.aside]
    # A stray `lb` does not make a transcription line by line, while one of a few lines may be.
    are_short = all(len(block.signs) <= LONGEST_USUAL_LINE for block in blocks)
    if any(block.lb for block in blocks) and (are_short or len(blocks) > 0.5 * len(scan.lines)):
        return
    signs = [sign for block in blocks for sign in block.signs]
    text = [TextLine(block.letters) for block in blocks]
    heads = {signs[index] for index in placement.propose_breaks(scan.lines, text)}
    if heads and are_short:
        # Verses mostly are lines, in whatever order the image's lines were found.
        for index in placement.whole_lines(scan.candidates, text, scan.ink.scale):
            heads.difference_update(blocks[index].signs)
    for leaf in leaves:
        leaf.lines = [line for block in leaf.lines for line in _broken(block, heads)]


def _broken(block: Line, heads: set[Sign]) -> Iterator[Line]:
    cuts = [index for index, sign in enumerate(block.signs) if index and sign in heads]
    for start, end in pairwise((0, *cuts, len(block.signs))):
        line = replace(block, signs=block.signs[start:end])
        yield replace(line, lb="", cb="") if start else line


def place_lines(pages: list[tuple[Page, Leaf]], scan: Scan) -> dict[Line, PlacedLine]:
    lines = [line for _, leaf in pages for line in leaf.lines]
    text = [line for page, leaf in pages for line in hinted_lines(page, leaf, scan.size)]
    if len(pages) > 1:  # Each page of a spread counts its own columns.
        text = [line._replace(column=None) for line in text]
    places = placement.place(scan.candidates, text, scan.ink.scale)
    return {line: place for line, place in zip(lines, places, strict=True) if place}


class Surface:
    """The zones, links and tracing of one image, and the ids that they give to the text."""

    def __init__(self, copy: Copy, number: int, pages: list[Page]) -> None:
        self.standoff = Standoff(copy.name, f"{copy.name}_surf_{number}")
        self.traced: list[Traced] = []
        self._ids, self._number, self._is_spread = copy.ids, number, len(pages) > 1
        self._element = add(self.standoff.facsimile, "surface")
        if not self._is_spread:
            self._keep_key(self._element, pages[0])

    def _keep_key(self, element: Element, page: Page) -> None:
        """The id of what stands for a page is its key in URLs, so it gets that one or none."""
        if page.key != str(page.number) and "~" not in page.key and self._ids.claim(page.key):
            element.set(XML_ID, page.key)

    def show(self, url: str, size: tuple[int, int] | None) -> None:
        graphic = add(self._element, "graphic", url=url)
        if size:
            graphic.attrib.update({"width": f"{size[0]}px", "height": f"{size[1]}px"})

    def add_page(self, page: Page, leaf: Leaf, box: Box | None, url: str) -> Element:
        linked = self._ids.elements[leaf.pb]
        previous = linked.getprevious()
        pb = linked if linked.tag == TEI + "pb" or previous is None else previous
        if url:
            pb.set("facs", url)
        if name := self._element.get(XML_ID):
            milestone = pb.getprevious()
            if milestone is None or milestone.get("unit") != "surface":
                pb.addprevious(milestone := pb.makeelement(TEI + "milestone", unit="surface"))
            self.standoff.link("surface", self._ids.of(milestone, "surf"), name)
        if not self._is_spread:
            return self._zone(self._element, "page", [leaf.pb], box)
        half = add(self._element, "zone", type="page")
        self._keep_key(half, page)
        if name := half.get(XML_ID):
            self.standoff.link("page", leaf.pb, name)
        if box:
            set_box(half, box)
        return half

    def add_lines(
        self,
        page: Element,
        every: list[Line],
        placed: dict[Line, PlacedLine],
        tokens: dict[Line, list[Token]],
        scale: float,
    ) -> None:
        columns: dict[int, list[Line]] = {}
        number = next((place.column for place in placed.values()), 0)
        for line in every:
            number = placed[line].column if line in placed else number
            columns.setdefault(number, []).append(line)
        for lines in columns.values():
            boxes = [box for line in lines if line in placed and (box := placed[line].zone.box)]
            box = Box.union(boxes) if boxes else None
            column = self._zone(page, "column", [line.cb for line in lines if line.cb][:1], box)
            for line in lines:
                if line in placed:
                    self._add_line(column, line, placed[line], tokens[line], scale)
                else:
                    self._add_unplaced(column, line, tokens[line])

    def _add_unplaced(self, column: Element, line: Line, tokens: list[Token]) -> None:
        """Zones with no box, to which a review can give one."""
        lb = line.lb or self._propose_lb(tokens[0])
        zone = self._zone(column, "line", [lb] if lb else [], None)
        for token in tokens:
            word = self._zone(zone, "word", self._sign_ids("word", token.elements), None)
            for element in token.characters:
                self._zone(word, "character", self._sign_ids("character", [element]), None)

    def _add_line(
        self, column: Element, line: Line, place: PlacedLine, tokens: list[Token], scale: float
    ) -> None:
        lb = line.lb or self._propose_lb(tokens[0])
        zone = self._zone(column, "line", [lb] if lb else [], place.zone.box, place.confidence)
        if place.zone.polygon:
            zone.set("points", points(place.zone.polygon))
        if len(place.zone.baseline) > 1:
            add(zone, "path", points=points(place.zone.baseline))
        letters = dict(zip(line.signs, place.letters, strict=True))
        words = []
        for token in tokens:
            word = self._add_sign(
                zone, "word", token.elements, [letters[s] for s in token.signs], place, scale
            )
            for element, signs in token.characters.items():
                self._add_sign(
                    word, "character", [element], [letters[s] for s in signs], place, scale
                )
            parts = [writing for sign in token.signs if (writing := letters[sign].writing)]
            words.append(Traced(word.get(XML_ID, ""), Writing.together(parts) if parts else None))
        unread = [
            writing for sign in line.signs if not sign.node and (writing := letters[sign].writing)
        ]
        rest = Writing.together([*unread, place.stray])
        self.traced.append(Traced(zone.get(XML_ID, ""), rest, words))

    def _add_sign(
        self,
        parent: Element,
        kind: str,
        elements: list[Element],
        letters: list[PlacedLetter],
        line: PlacedLine,
        scale: float,
    ) -> Element:
        names = self._sign_ids(kind, elements)
        return self._zone(parent, kind, names, box_of(letters, scale), line.certainty(letters))

    def _sign_ids(self, kind: str, elements: list[Element]) -> list[str]:
        prefix = "c" if kind == "character" else str(elements[0].tag).removeprefix(TEI)
        # Numbered by surface, so that mending one page renames nothing on the others.
        return [self._ids.of(element, f"{prefix}_{self._number}") for element in elements]

    def _propose_lb(self, first: Token) -> str:
        word = first.elements[0]
        if word.get(XML_ID) and not first.signs[0].letter.spaced:
            return ""  # The editor's own `w` began on the line before, and stays whole.
        lb = word.makeelement(TEI + "lb", type="proposed")
        if not first.signs[0].letter.spaced:
            lb.set("break", "no")
        word.addprevious(lb)
        return self._ids.of(lb, "line")

    def _zone(
        self,
        parent: Element,
        kind: str,
        text_ids: list[str],
        box: Box | None,
        certainty: float | None = None,
    ) -> Element:
        name = f"zone-{text_ids[0]}" if text_ids else ""
        if not (name and self._ids.claim(name)):
            name = self._ids.fresh(name or f"zone-{kind}_{self._number}")
        for text_id in text_ids:
            self.standoff.link(kind, text_id, name)
        return self.standoff.zone(parent, kind, name, box, certainty)
