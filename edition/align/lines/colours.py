"""Telling red, blue and gold from the ink in which most of a page is written."""

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, rectangle, resized
from edition.align.lines.ink import Ink

# How far from the usual ink a colour is, towards red or green and towards yellow or blue. The
# second is wider, since brown ink turns yellow where it is thin.
LEAST_DIFFERENCES = 0.09, 0.14
# Where the ink itself varies, a colour must lie this many times as far off as the usual stroke.
SPREADS = 5
# The paper's colour changes slowly, so it is measured on a copy this many times smaller.
COARSENESS = 4


def coloured(image: Array, ink: Ink) -> Array:
    """The pixels of the ink that have another hue than most of it."""
    if image.ndim == 2 or not ink.mask.any():
        return np.zeros_like(ink.mask)
    hues = _hues(resized(image, ink.scale), ink)
    blots = Blots(ink.mask)
    # On a painted page most of the ink may be paint, but most of the small blots are letters.
    small = blots.select(blots.height < 1.3 * ink.pitch)[ink.mask]
    letters = hues[small] if small.any() else hues
    usual = np.median(letters, axis=0)
    limits = np.maximum(LEAST_DIFFERENCES, SPREADS * np.median(np.abs(letters - usual), axis=0))
    votes = np.zeros(ink.mask.shape, np.float32)
    votes[ink.mask] = np.where(np.linalg.norm((hues - usual) / limits, axis=1) > 1, 1, -1)
    agreed: Array = cv2.blur(votes, rectangle(ink.pitch / 5, ink.pitch / 5).shape) > 0
    agreed &= ink.mask
    return agreed


def _hues(image: Array, ink: Ink) -> Array:
    """For each pixel of ink, how red and how yellow it is, by the light that it absorbs.

    That is the same for a thin stroke as for a thick one, and on any colour of paper.
    """
    reach = rectangle(2 * ink.pitch / COARSENESS, 2 * ink.pitch / COARSENESS)
    small = resized(image, 1 / COARSENESS)
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, reach)
    paper = cv2.blur(paper, reach.shape)
    ys, xs = np.nonzero(ink.mask)
    beneath = paper[ys * len(paper) // len(image), xs * paper.shape[1] // image.shape[1]]
    # JPEG keeps colour at half the resolution, and lenses give strokes coloured fringes.
    stroke = cv2.blur(image, (3, 3))[ys, xs]
    red, green, blue = np.log((beneath + 8.0) / (stroke + 8.0)).T
    total = np.maximum(red + green + blue, 0.5)
    hues: Array = np.column_stack((green - red, blue - (red + green) / 2)) / total[:, None]
    return hues
