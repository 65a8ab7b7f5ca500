"""Leaving out what is dark but is not this page's writing."""

import math
from heapq import nsmallest
from typing import NamedTuple

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, rectangle, weighted_median
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.source.geometry import Box


class _Look(NamedTuple):
    """What a line looks like."""

    length: float
    height: float
    weight: float
    """Pixels of ink for each pixel of length."""
    depth: float
    """The darkness of its strokes."""
    ground: float
    unevenness: float
    """How far the ground around it varies, against the depth of its strokes."""
    haze: float
    """The darkness between its strokes, against their depth."""
    strokes: float
    """How many are crossed on a way along it."""
    slivers: float
    """The share of its ink that is in tall, thin blots, as at the edge of a leaf."""
    dashes: float
    """The share that is in flat ones, as in a broken rule."""
    spots: float
    """The share that is in round ones."""
    crowding: float
    """The darkness of the clearest row above or below it, against its own.

    Writing has space between its lines, which pictures and ornaments lack.
    """


def might_be_letters(blots: Blots, pitch: float) -> Array:
    speck = blots.area < 0.003 * pitch**2
    edge = (blots.height > 1.8 * pitch) & (blots.height > 5 * blots.width)
    solid = blots.area / np.maximum(blots.width * blots.height, 1)
    flat = (blots.height < 0.2 * pitch + 0.02 * blots.width) | (
        (solid > 0.6) & (blots.height < 0.4 * pitch)
    )
    rule = (blots.width > 2.5 * pitch) & flat
    picture = (blots.height > 4 * pitch) & (solid > 0.25)
    letters: Array = ~(speck | edge | rule | picture | (blots.height > 8 * pitch))
    return letters


def written(lines: list[InkedLine], page: LevelPage, blots: Blots) -> list[InkedLine]:
    """The lines that are not stains, pictures, the binding, the scanner or the facing page."""
    looks = {line: _look(line, page, blots) for line in lines}
    lines = [line for line in lines if _on_paper(looks[line], page.pitch)]
    if not any(_beyond_doubt(looks[line], page.pitch) for line in lines):
        return []
    masses = np.array([len(line.xs) for line in lines])
    measures = np.array([looks[line] for line in lines]).T
    usual = _Look(*(weighted_median(values, masses) for values in measures))
    lines = [line for line in lines if _like(looks[line], usual, line.pitch, page.pitch)]
    long = {line: looks[line].ground for line in lines if looks[line].length >= 0.6 * usual.length}
    if not long:
        return lines
    # Light falls unevenly, so a line's ground is compared with that of the text nearest to it.
    usuals = {line: usual._replace(ground=_ground_near(line, long)) for line in lines}
    body = [line for line in long if long[line] < 1.15 * usuals[line].ground]
    block = Box.union(line.box for line in body or long)
    return [line for line in lines if not _astray(line.box, looks[line], usuals[line], block, page)]


def _ground_near(line: InkedLine, grounds: dict[InkedLine, float]) -> float:
    def distance(other: InkedLine) -> float:
        a, b = line.box, other.box
        return math.hypot(a.x + a.w / 2 - b.x - b.w / 2, a.y - b.y)

    return float(np.median([grounds[other] for other in nsmallest(5, grounds, distance)]))


def _look(line: InkedLine, page: LevelPage, blots: Blots) -> _Look:
    labels = blots.labels[line.ys, line.xs]
    heights, widths = blots.height[labels], blots.width[labels]
    dashes = (widths > 4 * heights) & (heights < 0.35 * line.pitch)
    depth = max(1.0, float(np.percentile(page.darkness[line.ys, line.xs], 80)))
    low, high = np.percentile(line.drops, (10, 90))

    rows = np.arange(-int(0.7 * line.pitch), int(0.7 * line.pitch) + 1)[:, None]
    xs, ys = np.rint(line.ridge.course(0.4 * line.pitch)).astype(int).T
    around = np.clip(ys + rows, 0, len(page.mask) - 1), np.clip(xs, 0, page.mask.shape[1] - 1)
    grounds = page.ground[around].astype(np.float32)
    ground = max(1.0, float(np.median(grounds)))
    # Light may fade along a long line, so only change within a short stretch counts.
    stretch = rectangle(2 * line.pitch, 2 * len(rows))
    spread = cv2.morphologyEx(grounds, cv2.MORPH_GRADIENT, stretch)[0]
    between = page.darkness[around][
        cv2.dilate(page.mask[around].astype(np.uint8), rectangle(3, 3)) == 0
    ]
    band = line.ridge.band(page.mask, 0.15 * line.pitch).astype(int)
    return _Look(
        length=len(line.ridge.ys),
        height=high - low,
        weight=len(line.xs) / max(len(line.ridge.ys), 0.9 * line.pitch),
        depth=depth,
        ground=ground,
        unevenness=float(np.median(spread)) / ground * 255 / depth,
        haze=float(np.percentile(between, 75)) / depth if between.size else 1.0,
        strokes=float((np.diff(band, prepend=0) > 0).sum(axis=1).max()),
        slivers=float((heights > 4.5 * widths).mean()),
        dashes=float(dashes.mean()),
        spots=float((blots.slenderness[labels] < 9).mean()),
        crowding=_crowding(line, page),
    )


def _crowding(line: InkedLine, page: LevelPage) -> float:
    rows = line.ridge.band(page.darkness, line.pitch).mean(axis=1)
    middle, core = len(rows) // 2, int(0.16 * line.pitch)
    return float(rows.min() / max(rows[middle - core : middle + core + 1].max(), 1))


def _on_paper(look: _Look, pitch: float) -> bool:
    shaped = look.length > 0.25 * pitch and look.height > 0.14 * pitch
    lettered = look.slivers + look.dashes < 0.6 and look.dashes < 0.5
    pictured = look.crowding > 0.2 and look.unevenness > 0.14 and look.length < 15 * look.height
    clean = look.unevenness < 0.6 and look.haze < 0.4 and not pictured
    return shaped and lettered and clean and look.strokes > 0.9 * look.length / pitch


def _beyond_doubt(look: _Look, pitch: float) -> bool:
    """A page without one such line is blank, whatever stains it has."""
    sharp = look.haze < 0.2 or look.length > 6 * pitch
    return sharp and look.length > 1.5 * pitch and look.strokes >= 5 and look.unevenness < 0.35


def _like(look: _Look, usual: _Look, pitch: float, usual_pitch: float) -> bool:
    """Rubrics are paler and notes are smaller than the text, but only so much."""
    size = pitch / usual_pitch
    spot = look.strokes < 3 and (look.haze > usual.haze + 0.05 or look.length < 0.3 * pitch)
    return (
        not spot
        and look.spots < 0.55 + usual.spots
        and look.crowding < 0.15 + 2 * usual.crowding
        and look.depth > 0.42 * usual.depth
        and look.height > 0.42 * size * usual.height
        and look.weight > 0.22 * size * usual.weight
    )


def _astray(box: Box, look: _Look, usual: _Look, block: Box, page: LevelPage) -> bool:
    """Outside the block of text, a line must do more to be believed."""
    beside = not block.x < box.x + box.w / 2 < block.x + block.w
    if not beside and block.y < box.y + box.h / 2 < block.y + block.h:
        return False
    placed = Box.around(page.to_image(np.array(box.corners)))
    margin = min(placed.x, page.size[0] - placed.x - placed.w) * page.scale
    off_the_leaf = not 0.7 < look.ground / usual.ground < 1.15
    rough = look.unevenness > 0.2 + usual.unevenness
    return (
        off_the_leaf
        or rough
        or (beside and (margin < 0.6 * page.pitch or look.length < 0.4 * page.pitch))
    )
