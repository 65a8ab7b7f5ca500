"""What the ink along a ridge looks like, in measures that tell writing from other things."""

from typing import NamedTuple

import cv2
import numpy as np

from edition.align.arrays import Array, quantile, rectangle, smoothed
from edition.align.lines.levelling import FAINT_RULE, LevelPage
from edition.align.lines.ridges import Ridge, flanks_of


class Look(NamedTuple):
    """Lengths are in pitches of its own script."""

    length: float
    strokes: float
    """How many are crossed on a way along it."""
    body: float
    """The height of the band in which they are dense. In writing, that of the small letters."""
    crowding: float
    """The strokes in the clearest row on its more crowded side, against those in its own.

    Writing has space between its lines, which pictures and ornaments lack.
    """
    depth: float
    """The darkness of its strokes."""
    sharpness: float
    """How steep their sides are, against their depth."""
    haze: float
    """The darkness between its strokes, against their depth."""
    ground: float
    unevenness: float
    """How far the ground around it varies, against the depth of its strokes."""
    tall: float
    """The share of its ink that is in blots as tall as several lines."""
    slivers: float
    """The share that is in tall, thin ones, as at the edge of a leaf."""
    spots: float
    """The share that is in round ones."""
    colour: float
    """The share that is coloured."""
    staves: float
    """How many level rules run along it."""


def look_of(ridge: Ridge, page: LevelPage, mask: Array) -> Look:
    """`mask` has the ink that the ridge was found in."""
    pitch, blots = ridge.pitch, page.blots
    # The capitals of a heading need more room than the text.
    reach = int(np.clip(0.9 * ridge.letter_height(blots), 0.7 * pitch, 1.1 * pitch))
    core = np.s_[reach - int(0.2 * pitch) : reach + int(0.2 * pitch) + 1]
    at = ridge.around(reach, mask.shape)
    own, inked, darkness = mask.take(at), page.mask.take(at), page.darkness.take(at)
    in_core = at[core][own[core]]
    labels = blots.labels.take(in_core)
    heights, widths = blots.height[labels], blots.width[labels]
    flanks = flanks_of(own)
    rows = smoothed(flanks.sum(axis=1), 0.04 * pitch)
    peak = core.start + int(rows[core].argmax())
    depth = max(1.0, quantile(darkness[core][own[core]], 0.8))
    slopes = np.abs(cv2.Sobel(darkness[core], cv2.CV_16S, 1, 0, ksize=1))
    between = darkness[cv2.dilate(inked.astype(np.uint8), rectangle(3, 3)) == 0]
    grounds = page.ground.take(at)
    ground = max(1.0, quantile(grounds, 0.5))
    # Light may fade along a long line, so only change within a short stretch counts.
    extremes = np.vstack((grounds.min(axis=0), grounds.max(axis=0)))
    spread = cv2.morphologyEx(extremes, cv2.MORPH_GRADIENT, rectangle(2 * pitch, 3))[0]
    ruled = ridge.band(page.ruling, 0.45 * pitch) > FAINT_RULE
    return Look(
        length=len(ridge) / pitch,
        strokes=float(rows[peak]),
        body=_width_at_half(rows, peak) / pitch,
        crowding=float(max(rows[1 : peak + 1].min(), rows[peak:-1].min()) / rows[peak]),
        depth=depth,
        sharpness=max(1.0, quantile(slopes[flanks[core]], 0.75)) / depth,
        haze=quantile(between, 0.75) / depth if between.size else 1.0,
        ground=ground,
        unevenness=quantile(spread, 0.5) / ground * 255 / depth,
        tall=float((heights > 2.5 * page.pitch).mean()),
        slivers=float((heights > 4.5 * widths).mean()),
        spots=float((blots.slenderness[labels] < 9).mean()),
        colour=float(page.coloured.take(in_core).mean()),
        staves=quantile((ruled[1:] & ~ruled[:-1]).sum(axis=0), 0.5),
    )


def _width_at_half(rows: Array, peak: int) -> int:
    low = np.concatenate(([-1], np.flatnonzero(rows < 0.5 * rows[peak]), [len(rows)]))
    after = np.searchsorted(low, peak)
    return int(low[after] - low[after - 1] - 1)
