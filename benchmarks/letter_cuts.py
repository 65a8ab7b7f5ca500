"""Words and glyphs against the ground truth in ../shared, given their true lines."""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from lxml import etree

from edition.align.placing import placement
from edition.align.placing.letters import TextLine, letters_of
from edition.align.placing.placement import DOUBTFUL
from edition.align.placing.scans import Scan, load_grey
from edition.formats.xml import Element, parse
from edition.source.geometry import Box, parse_points
from edition.source.pages import Level, Page, Zone

WORD_PAGES = {
    "page-ocrd/nn_besuch_1780/GT-PAGE/nn_besuch_1780_00002.xml": "nn_besuch_1780_00002_B.tif",
    "page-ocrd/nn_lied_1515/GT-PAGE/nn_lied_1515_0006.xml": "nn_lied_1515_0006_B.tif",
    "page-glyphs/aletheiaexamplepage.xml": "AletheiaExamplePage.jpg",
}
SAME_WORD = 0.7


class Outcome(NamedTuple):
    """For one word or glyph."""

    right: bool
    right_by_count: bool
    certainty: float


def main(shared: Path) -> None:
    print("\nunit | number | aligned | by letter count | right if sure | doubtful | right if so")
    pages = [shared / "corpus" / name for name in WORD_PAGES]
    pairs = zip(pages, WORD_PAGES.values(), strict=True)
    outcomes = [outcome for page, image in pairs for outcome in cut(page, page.with_name(image))]
    for unit in ("Word", "Glyph"):
        report(unit, [outcome for kind, outcome in outcomes if kind == unit])


def outline(element: Element) -> list[tuple[int, int]]:
    shapes = element.xpath("*[local-name()='Coords']/@points | */*[local-name()='Polygon']/@POINTS")
    return [(round(x), round(y)) for x, y in parse_points(shapes[0])] if shapes else []


def overlap(a: Box | None, b: Box) -> float:
    """Along the line."""
    if a is None:
        return 0
    shared = max(0, min(a.x + a.w, b.x + b.w) - max(a.x, b.x))
    return shared / (a.w + b.w - shared)


def text_of(element: Element) -> str:
    return element.findtext("{*}TextEquiv/{*}Unicode") or ""


def cut(page: Path, image: Path) -> Iterator[tuple[str, Outcome]]:
    """Given the true outline and text of each line, and nothing of its words."""
    lines = [line for line in parse(page).iter("{*}TextLine") if letters_of(text_of(line))]
    zones = [Zone(f"l{n}", Level.LINE, polygon=outline(line)) for n, line in enumerate(lines)]
    scan = Scan(load_grey(image), Page(1, "", "", zones=zones))
    text = [TextLine(letters_of(text_of(line))) for line in lines]
    for line, place in zip(lines, placement.place(scan.lines, text, scan.ink.scale), strict=True):
        even = evenly(text_of(line), Box.around(outline(line)))
        for element, part in parts_of(line):
            letters = place.letters[part] if place else []
            true, by_count = Box.around(outline(element)), even[part]
            yield (
                etree.QName(element).localname,
                Outcome(
                    overlap(placement.box_of(letters, scan.ink.scale), true) >= SAME_WORD,
                    bool(by_count) and overlap(Box.union(by_count), true) >= SAME_WORD,
                    place.certainty(letters) if place and letters else 0,
                ),
            )


def parts_of(line: Element) -> Iterator[tuple[Element, slice]]:
    """Each word and glyph, with its letters among those of the line."""
    start = 0
    for word in line.iter("{*}Word"):
        at, end = start, start + len(letters_of(text_of(word)))
        yield word, slice(start, end)
        for glyph in word.iter("{*}Glyph"):
            yield glyph, slice(at, at := at + len(letters_of(text_of(glyph))))
        start = end


def evenly(text: str, box: Box) -> list[Box]:
    """The baseline: every letter and every space is as wide as every other."""
    ends = list(accumulate(1 + (n > 0 and x.spaced) for n, x in enumerate(letters_of(text))))
    width = box.w / ends[-1]
    return [box._replace(x=round(box.x + (end - 1) * width), w=round(width)) for end in ends]


def report(unit: str, outcomes: list[Outcome]) -> None:
    sure = [outcome.right for outcome in outcomes if outcome.certainty >= DOUBTFUL]
    doubtful = [outcome.right for outcome in outcomes if outcome.certainty < DOUBTFUL]
    right, by_count, _ = map(fmean, zip(*outcomes, strict=True))
    print(
        f"{unit} | {len(outcomes)} | {right:.1%} | {by_count:.1%} | {fmean(sure or [0]):.1%} | "
        f"{len(doubtful)} | {fmean(doubtful or [0]):.1%}"
    )
