"""Alignment against the ground truth in ../shared. The figures are in docs/alignment.md."""

import runpy
import time
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import cv2
import numpy as np
from lxml import etree

from benchmarks import letter_cuts
from benchmarks.letter_cuts import outline
from edition.align.files.oriflamms import add
from edition.align.files.project import align
from edition.align.placing import placement
from edition.align.placing.letters import TextLine, letters_of
from edition.align.placing.scans import Scan, load_image
from edition.formats.xml import TEI, parse
from edition.source.geometry import Box, Point

CORPUS = (
    "segmonto-atys/bpt6k72609n",
    "alto-print",
    "alto-manuscript-1col",
    "alto-manuscript-2col",
    "alto-letter",
)
# No parameter may be chosen by these pages, or by the last two of each set in the corpus.
KEPT_ASIDE = ("btv1b550008195_f180", "btv1b6000962w-f15", "btv1b8452769g-f10")


class TrueLine(NamedTuple):
    text: str
    outline: list[Point]


class Outcome(NamedTuple):
    """For one line of the text."""

    words: int
    right: int
    """The words whose box has its centre inside the true outline of their line."""
    confidence: float | None
    """None if it got no box."""


class Result(NamedTuple):
    """For one page."""

    name: str
    is_aside: bool
    f1: float
    whole: list[Outcome]
    thirds: list[Outcome]
    """When each third of its lines is aligned as if it were the whole transcription."""
    breaks: float


def main(shared: Path) -> None:
    scorer = runpy.run_path(str(shared / "tools/score_lines.py"))
    folders = sorted(path for path in (shared / "hard-pages").iterdir() if path.is_dir())
    hard = [page for folder in folders for page in pages_in(folder, scorer)]
    sets = {name: pages_in(shared / "corpus" / name, scorer) for name in CORPUS}
    print("pages | line F1 | words | words, a third | wrong, doubted | right, doubted | breaks")
    results = [measure(*page, page[0].stem in KEPT_ASIDE, scorer) for page in hard]
    for result in results:
        report(result.name, [result])
    corpus = []
    for name, pages in sets.items():
        corpus += [measure(*page, page in pages[-2:], scorer) for page in pages]
        report(name, corpus[-len(pages) :])
    for name, group in (("hard-pages", results), ("corpus", corpus), ("both", results + corpus)):
        report(f"{name}, tuned on", [result for result in group if not result.is_aside])
        report(f"{name}, kept aside", [result for result in group if result.is_aside])
        report(f"{name}, all", group)
    print("\npage | processor seconds for the whole command")
    for image, alto in (*hard, *(pages[0] for pages in sets.values())):
        print(f"{image.parent.name}/{image.stem[-20:]} | {seconds(image, true_lines(alto)):.1f}")
    letter_cuts.main(shared)


def pages_in(folder: Path, scorer: dict[str, Any]) -> list[tuple[Path, Path]]:
    """Each image with its ALTO file."""
    images, files = (scorer["by_page"](folder, s) for s in (scorer["IMAGE_SUFFIXES"], {".xml"}))
    return [(images[page], files[page]) for page in images]


def true_lines(alto: Path) -> list[TrueLine]:
    lines = (
        TrueLine(" ".join(w.get("CONTENT", "") for w in line.iter("{*}String")), outline(line))
        for line in parse(alto).iter("{*}TextLine")
    )
    return [line for line in lines if letters_of(line.text) and line.outline]


def measure(image: Path, alto: Path, is_aside: bool, scorer: dict[str, Any]) -> Result:
    scan, lines = Scan(load_image(image)), true_lines(alto)
    boxes = [Box.around(line.polygon) for column in scan.columns for line in column.children]
    found, true = [(x, y, x + w, y + h) for x, y, w, h in boxes], scorer["read_lines"](alto)
    f1 = 2 * scorer["count_matches"](true, found) / (len(true) + len(found))
    thirds = [lines[len(lines) * n // 3 : len(lines) * (n + 1) // 3] for n in range(3)]
    in_thirds = [outcome for third in thirds for outcome in outcomes(scan, third)]
    whole = list(outcomes(scan, lines))
    return Result(image.stem, is_aside, f1, whole, in_thirds, share_of_breaks(scan, lines))


def outcomes(scan: Scan, lines: list[TrueLine]) -> Iterator[Outcome]:
    """Given the bare text of each line, in the order of the ALTO file."""
    text = [TextLine(letters_of(line.text)) for line in lines]
    places = placement.place(scan.candidates, text, scan.ink.scale)
    for line, written, place in zip(lines, text, places, strict=True):
        starts = [index for index, letter in enumerate(written.letters) if letter.spaced]
        boxes = [
            place and placement.box_of(place.letters[start:end], scan.ink.scale)
            for start, end in pairwise([*starts, None])
        ]
        right = sum(_is_on(box, line.outline) for box in boxes if box)
        yield Outcome(len(boxes), right, place.confidence if place else None)


def _is_on(box: Box, line: list[Point]) -> bool:
    centre = box.x + box.w / 2, box.y + box.h / 2
    return cv2.pointPolygonTest(np.array(line, np.int32), centre, False) >= 0


def share_of_breaks(scan: Scan, lines: list[TrueLine]) -> float:
    """Of the true line breaks, those proposed at the very letter when the text has none."""
    letters = [letters_of(line.text) for line in lines]
    block = TextLine([letter for line in letters for letter in line])
    proposed = placement.propose_breaks(scan.lines, [block])
    return fmean(end in proposed for end in accumulate(map(len, letters[:-1])))


def report(name: str, results: list[Result]) -> None:
    """Shares are means over the pages, but doubts are counted over all lines that got a box."""

    def words(of: Callable[[Result], list[Outcome]]) -> float:
        pages = map(of, results)
        return fmean(sum(o.right for o in page) / sum(o.words for o in page) for page in pages)

    wrong: list[bool] = []
    right: list[bool] = []
    for line in (line for result in results for line in (*result.whole, *result.thirds)):
        if line.confidence is not None:
            kind = right if 2 * line.right >= line.words else wrong
            kind.append(line.confidence < placement.DOUBTFUL)
    print(
        f"{name} | {fmean(result.f1 for result in results):.3f} | {words(lambda r: r.whole):.3f} | "
        f"{words(lambda r: r.thirds):.3f} | {sum(wrong)} of {len(wrong)} | "
        f"{sum(right)} of {len(right)} | {fmean(result.breaks for result in results):.3f}",
        flush=True,
    )


def seconds(image: Path, lines: list[TrueLine]) -> float:
    """Processor time over all threads, from reading the image to the last file written."""
    root = etree.Element(TEI + "TEI")
    paragraph = add(add(add(root, "text"), "body"), "p")
    for line in lines:
        add(paragraph, "lb").tail = line.text
    with TemporaryDirectory() as scratch:
        (text := Path(scratch, "text.xml")).write_bytes(etree.tostring(root))
        start = time.process_time()
        align([text, image], Path(scratch, "out"))
        return time.process_time() - start
