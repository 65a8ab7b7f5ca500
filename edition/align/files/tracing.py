"""The ink of a page as SVG paths, in the coordinates of its image."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np
from lxml import etree

from edition.align.arrays import Array, Blots, rectangle
from edition.align.placing.scans import Scan
from edition.align.placing.strips import Writing
from edition.formats.xml import Element

SVG = "http://www.w3.org/2000/svg"
# How far a path may stray from the edge of the ink, in pixels of the mask.
TOLERANCE = 0.6
# How much darker than the paper the palest stroke is, however clean the paper.
PALEST = 0.045


class Traced(NamedTuple):
    """A line or a word: its own strokes, and its words."""

    zone: str
    writing: Writing | None
    words: Sequence["Traced"] = ()


def trace(lines: Sequence[Traced], scan: Scan, threshold: int | None = None) -> bytes:
    """These lines, and then whatever they leave of each line on the image.

    `threshold` is by how many per cent ink is darker than the paper around it, at the least.
    """
    width, height = scan.size
    root = etree.Element(
        f"{{{SVG}}}svg", {"viewBox": f"0 0 {width} {height}", "fill-rule": "evenodd"}, {None: SVG}
    )
    if scan.lines:
        every = [*lines, *_left_over(lines, scan)]
        writings = [traced.writing for line in every for traced in (line, *line.words)]
        shares = _shared_out(writings, scan, threshold)
        for line in every:
            _group(root, line, shares, scan.ink.scale)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _left_over(lines: Sequence[Traced], scan: Scan) -> Iterator[Traced]:
    """A review may find that a text belongs there."""
    is_free = np.ones(scan.ink.mask.shape, bool)
    for traced in (traced for line in lines for traced in (line, *line.words)):
        if traced.writing:
            is_free[traced.writing.ys, traced.writing.xs] = False
    for found in scan.lines:
        if (free := is_free[found.writing.ys, found.writing.xs]).any():
            yield Traced(found.zone.id, found.writing.part(free))


def _shared_out(
    writings: list[Writing | None], scan: Scan, threshold: int | None
) -> Iterator[tuple[Array, Array]]:
    """The x and y of each one's pixels: those of the tracing that are nearer to it than to others.

    Alignment looks only at ink that it can be sure of, which lacks hairlines and faded letters.
    """
    ink, owners = scan.ink, np.zeros(scan.ink.mask.shape, np.int32)
    for number, writing in enumerate(writings, 1):
        if writing:
            owners[writing.ys, writing.xs] = number
    known, lined = owners > 0, _within_lines(scan)
    dark = ink.darkness > (2.55 * threshold if threshold else _above_grain(ink.darkness[lined]))
    # The blur around a black stroke is as dark as a pale one. It joins strokes, but is not drawn.
    deepest = cv2.dilate(ink.darkness, rectangle(0.06 * ink.pitch, 0.06 * ink.pitch))
    drawn = (dark & (ink.darkness > deepest // 2)) | (known & (threshold is None))
    blots = Blots((dark | drawn) & (known | ~_ruling(drawn & ~known, ink.pitch)))
    is_apart = (blots.total(lined) > 0.7 * blots.area) & (blots.area > 0.004 * ink.pitch**2)
    ys, xs = np.nonzero(drawn & blots.select((blots.total(known) > 0) | is_apart))
    owner = np.zeros(len(xs), np.int32)
    if known.any():
        distance, seed = cv2.distanceTransformWithLabels(
            (~known).astype(np.uint8), cv2.DIST_L2, 3, labelType=cv2.DIST_LABEL_PIXEL
        )
        # A stroke may run on into a border or a stain.
        is_near = lined[ys, xs] | ((distance[ys, xs] < 0.4 * ink.pitch) & ~ink.mask[ys, xs])
        # OpenCV numbers the known pixels from 1, row by row.
        owner = owners[known][seed[ys, xs] - 1] * (is_near | known[ys, xs])
    order = np.argsort(owner, kind="stable")
    parts = np.split(order, np.searchsorted(owner[order], np.arange(1, len(writings) + 1)))
    return ((xs[part], ys[part]) for part in parts[1:])


def _within_lines(scan: Scan) -> Array:
    lined = np.zeros(scan.ink.mask.shape, np.uint8)
    for line in (line for column in scan.columns for line in column.children):
        outline = np.array(line.polygon) * scan.ink.scale
        cv2.fillPoly(lined, [np.rint(outline).astype(np.int32)], 1)
    return lined > 0


def _above_grain(darkness: Array) -> float:
    """Most of what is inside the outlines of lines is paper."""
    return 255 * PALEST + 1.6 * float(np.percentile(darkness, 40)) if darkness.size else 255


def _ruling(pale: Array, pitch: float) -> Array:
    thick = cv2.dilate(pale.astype(np.uint8), rectangle(3, 3))
    level, upright = (
        cv2.morphologyEx(thick, cv2.MORPH_OPEN, rectangle(*length))
        for length in ((1.2 * pitch, 1), (1, 1.2 * pitch))
    )
    ruling: Array = (level > 0) | (upright > 0)
    return ruling


def _group(
    parent: Element, traced: Traced, shares: Iterator[tuple[Array, Array]], scale: float
) -> None:
    name = f"ink-{traced.zone}"
    group = etree.SubElement(parent, f"{{{SVG}}}g", {"id": name, "data-zone": traced.zone})
    if traced.writing and len(traced.writing.xs):
        # By this a site sees that the zone has been moved since.
        group.set("data-box", str(traced.writing.box(scale)))
    for number, outline in enumerate(_outlines(*next(shares), scale), 1):
        etree.SubElement(group, f"{{{SVG}}}path", id=f"{name}.{number}", d=outline)
    for word in traced.words:
        _group(group, word, shares, scale)


def _outlines(xs: Array, ys: Array, scale: float) -> Iterable[str]:
    """The path data of each connected stroke with its holes, from the left."""
    if not len(xs):
        return []
    corner = np.array((xs.min(), ys.min()))
    xs, ys = xs - corner[0], ys - corner[1]
    # Contours run through the centres of pixels, which would leave a hairline with no area.
    mask = np.zeros((2 * ys.max() + 3, 2 * xs.max() + 3), np.uint8)
    mask[2 * ys + 1, 2 * xs + 1] = 1
    contours, tree = cv2.findContours(
        cv2.dilate(mask, np.ones((3, 3), np.uint8)), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE
    )
    strokes: dict[int, list[str]] = {}
    for index in sorted(range(len(contours)), key=lambda index: contours[index][:, 0, 0].min()):
        points = cv2.approxPolyDP(contours[index], 2 * TOLERANCE, True)[:, 0]
        if len(points) > 2:
            around = int(tree[0, index, 3])
            placed = ((points / 2 + corner) / scale).ravel().tolist()
            ring = "M" + " ".join(["%.1f,%.1f"] * len(points)) % tuple(placed) + "Z"
            strokes.setdefault(index if around < 0 else around, []).append(ring)
    return ["".join(rings) for rings in strokes.values()]
