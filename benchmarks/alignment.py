"""Alignment against the ground truth in ../shared. The figures are in docs/alignment.md."""

import runpy
import time
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lxml import etree

from edition.align.files.oriflamms import add
from edition.align.files.project import align
from edition.align.placing import placement
from edition.align.placing.letters import letters_of
from edition.align.placing.scans import Scan, load_grey
from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.formats.xml import TEI, XML_ID, Element, parse
from edition.source.geometry import Box, parse_points
from edition.source.pages import Level, Page, Zone, descend

LINE_SETS = (
    "segmonto-atys/bpt6k72609n",
    "alto-print",
    "alto-manuscript-1col",
    "alto-manuscript-2col",
    "alto-letter",
)
WORD_PAGES = {
    "page-ocrd/nn_besuch_1780/GT-PAGE/nn_besuch_1780_00002.xml": "nn_besuch_1780_00002_B.tif",
    "page-ocrd/nn_lied_1515/GT-PAGE/nn_lied_1515_0006.xml": "nn_lied_1515_0006_B.tif",
    "page-glyphs/aletheiaexamplepage.xml": "AletheiaExamplePage.jpg",
}
SAME_LINE, SAME_WORD, DOUBTFUL = 0.5, 0.7, 0.6


class Leaf(NamedTuple):
    image: Path
    lines: list[tuple[str, Box]]


class Outcome(NamedTuple):
    """For one word or glyph."""

    right: bool
    right_by_count: bool
    certainty: float


def main(shared: Path) -> None:
    scorer = runpy.run_path(str(shared / "tools/score_lines.py"))
    print("set | line F1 | s a page | lines placed | s a page | line breaks found")
    scores = []
    for name in LINE_SETS:
        folder = shared / "corpus" / name
        images = scorer["by_page"](folder, scorer["IMAGE_SUFFIXES"])
        files = scorer["by_page"](folder, {".xml"})
        leaves = [Leaf(images[page], true_lines(files[page])) for page in images]
        with TemporaryDirectory() as scratch:
            seconds = timed([leaf.image for leaf in leaves], Path(scratch)) / len(leaves)
            matched, true, found = scorer["score"](folder, Path(scratch, "alto"))
        scores.append(
            (2 * matched / (true + found), seconds, *share_placed(leaves), share_of_breaks(leaves))
        )
        print(name, "| {:.3f} | {:.1f} | {:.1%} | {:.1f} | {:.1%}".format(*scores[-1]))
    means = map(fmean, zip(*scores, strict=True))
    print("mean | {:.3f} | {:.1f} | {:.1%} | {:.1f} | {:.1%}".format(*means))

    print("\nunit | number | aligned | by letter count | right if sure | doubtful | right if so")
    pages = [shared / "corpus" / name for name in WORD_PAGES]
    pairs = zip(pages, WORD_PAGES.values(), strict=True)
    outcomes = [outcome for page, image in pairs for outcome in cut(page, page.with_name(image))]
    for unit in ("Word", "Glyph"):
        report(unit, [outcome for kind, outcome in outcomes if kind == unit])


def timed(paths: list[Path], out: Path) -> float:
    """Processor time over all threads, from reading the images to the last file written."""
    start = time.process_time()
    align(paths, out)
    return time.process_time() - start


def outline(element: Element) -> list[tuple[int, int]]:
    shapes = element.xpath("*[local-name()='Coords']/@points | */*[local-name()='Polygon']/@POINTS")
    return [(round(x), round(y)) for x, y in parse_points(shapes[0])] if shapes else []


def true_lines(alto: Path) -> list[tuple[str, Box]]:
    lines = (
        (" ".join(word.get("CONTENT", "") for word in line.iter("{*}String")), outline(line))
        for line in parse(alto).iter("{*}TextLine")
    )
    return [(text, Box.around(points)) for text, points in lines if letters_of(text) and points]


def overlap(a: Box | None, b: Box, along_only: bool = False) -> float:
    if a is None:
        return 0
    if along_only:
        a, b = a._replace(y=0, h=1), b._replace(y=0, h=1)
    width, height = (
        min(a.x + a.w, b.x + b.w) - max(a.x, b.x),
        min(a.y + a.h, b.y + b.h) - max(a.y, b.y),
    )
    shared = max(width, 0) * max(height, 0)
    return shared / (a.w * a.h + b.w * b.h - shared)


def share_placed(leaves: list[Leaf]) -> tuple[float, float]:
    """Align the bare text, read the output as a site would, and compare each line's zone."""
    root = etree.Element(TEI + "TEI")
    paragraph = add(add(add(root, "text"), "body"), "p")
    truth: dict[str, Box] = {}
    for leaf in leaves:
        add(paragraph, "pb", facs=leaf.image.name)
        for text, box in leaf.lines:
            lb = add(paragraph, "lb")
            lb.set(XML_ID, name := f"l{len(truth)}")
            lb.tail, truth[f"zone-{name}"] = text, box
    with TemporaryDirectory() as scratch:
        (text_file := Path(scratch, "text.xml")).write_bytes(etree.tostring(root))
        seconds = timed([text_file, *(leaf.image for leaf in leaves)], out := Path(scratch, "out"))
        (source,) = discover([out], Path(scratch)).sources
        pages = read_source(source, Options()).documents[0].document.pages
    boxes = {zone.id: zone.box for page in pages for zone, _ in descend(page.zones)}
    placed = [overlap(boxes.get(name), box) >= SAME_LINE for name, box in truth.items()]
    return fmean(placed), seconds / len(leaves)


def share_of_breaks(leaves: list[Leaf]) -> float:
    """Of the true line breaks, those proposed at the very letter when the text has none."""
    hits: list[bool] = []
    for leaf in leaves:
        lines = [letters_of(text) for text, _ in leaf.lines]
        block = placement.TextLine([letter for line in lines for letter in line])
        proposed = placement.propose_breaks(Scan(load_grey(leaf.image)).lines, [block])
        hits += [end in proposed for end in accumulate(map(len, lines[:-1]))]
    return fmean(hits)


def text_of(element: Element) -> str:
    return element.findtext("{*}TextEquiv/{*}Unicode") or ""


def cut(page: Path, image: Path) -> Iterator[tuple[str, Outcome]]:
    """Given the true outline and text of each line, and nothing of its words."""
    lines = [line for line in parse(page).iter("{*}TextLine") if letters_of(text_of(line))]
    zones = [Zone(f"l{n}", Level.LINE, polygon=outline(line)) for n, line in enumerate(lines)]
    scan = Scan(load_grey(image), Page(1, "", "", zones=zones))
    text = [placement.TextLine(letters_of(text_of(line))) for line in lines]
    for line, place in zip(lines, placement.place(scan.lines, text, scan.ink.scale), strict=True):
        even = evenly(text_of(line), Box.around(outline(line)))
        for element, part in parts_of(line):
            letters = place.letters[part] if place else []
            true, by_count = Box.around(outline(element)), even[part]
            yield (
                etree.QName(element).localname,
                Outcome(
                    overlap(placement.box_of(letters, scan.ink.scale), true, True) >= SAME_WORD,
                    bool(by_count) and overlap(Box.union(by_count), true, True) >= SAME_WORD,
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
