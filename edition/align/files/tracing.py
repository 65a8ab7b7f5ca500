"""The ink of a page as SVG paths, in the coordinates of its image."""

from collections.abc import Iterable
from typing import NamedTuple

import cv2
import numpy as np
from lxml import etree

from edition.align.placing.strips import Writing
from edition.formats.xml import Element

SVG = "http://www.w3.org/2000/svg"
# How far a path may stray from the edge of the ink, in pixels of the mask.
TOLERANCE = 0.6


class Traced(NamedTuple):
    """A line or a word: its own strokes, and its words."""

    zone: str
    writing: Writing | None
    words: Iterable["Traced"] = ()


def trace(lines: Iterable[Traced], size: tuple[int, int], scale: float) -> bytes:
    width, height = size
    root = etree.Element(
        f"{{{SVG}}}svg", {"viewBox": f"0 0 {width} {height}", "fill-rule": "evenodd"}, {None: SVG}
    )
    for line in lines:
        _group(root, line, scale)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _group(parent: Element, traced: Traced, scale: float) -> None:
    name = f"ink-{traced.zone}"
    group = etree.SubElement(parent, f"{{{SVG}}}g", {"id": name, "data-zone": traced.zone})
    for number, outline in enumerate(_strokes(traced.writing, scale) if traced.writing else [], 1):
        etree.SubElement(group, f"{{{SVG}}}path", id=f"{name}.{number}", d=outline)
    for word in traced.words:
        _group(group, word, scale)


def _strokes(writing: Writing, scale: float) -> list[str]:
    """The path data of each connected stroke with its holes, from the left."""
    if not len(writing.xs):
        return []
    corner = np.array((writing.xs.min(), writing.ys.min()))
    xs, ys = writing.xs - corner[0], writing.ys - corner[1]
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
