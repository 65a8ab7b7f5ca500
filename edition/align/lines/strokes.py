"""Giving each stroke to its line."""

import cv2
import numpy as np

from edition.align.arrays import Array, Blots

# Distances from a line's middle, in pitches.
CORE = 0.16
FARTHEST_MARK = 0.6
FARTHEST_STROKE = 1.1


def share_out(
    mask: Array, courses: list[Array], pitches: float | list[float]
) -> list[tuple[Array, Array]]:
    """The x and y of each line's pixels, given the points along each line's middle.

    A blot that stands on one line is that line's, however far it reaches. One that stands on two
    is cut halfway between them, and a dot or an accent goes to the nearest line.
    """
    if not courses:
        return []
    ys, xs = np.nonzero(mask)
    nearest, distance = _nearest(mask.shape, courses, xs, ys)
    pitch = np.broadcast_to(pitches, len(courses))[nearest]
    blots = Blots(mask)
    blot = blots.labels[ys, xs]
    on_line = distance < CORE * pitch
    # The pixels near a line's middle decide; all of them do for a blot that has none there.
    votes = on_line | (np.bincount(blot[on_line], minlength=blots.count) == 0)[blot]
    pairs, counts = np.unique(
        blot[votes] * np.int64(len(courses)) + nearest[votes], return_counts=True
    )
    order = np.argsort(counts, kind="stable")
    voters, lines = np.divmod(pairs[order], len(courses))
    winner, most = np.zeros(blots.count, int), np.zeros(blots.count)
    winner[voters], most[voters] = lines, counts[order]
    shared = np.bincount(blot[on_line], minlength=blots.count) - most > 0.015 * np.max(pitches) ** 2
    owner = np.where(shared[blot], nearest, winner[blot])

    close = (
        np.bincount(blot[distance < FARTHEST_MARK * pitch], minlength=blots.count)
        > 0.3 * blots.area
    )
    standing = np.bincount(blot[on_line], minlength=blots.count) > 0
    owner[~(close | standing)[blot] | (distance > FARTHEST_STROKE * pitch)] = len(courses)
    order = np.argsort(owner, kind="stable")
    parts = np.split(order, np.searchsorted(owner[order], np.arange(1, len(courses) + 1)))
    return [(xs[part], ys[part]) for part in parts[:-1]]


def _nearest(
    shape: tuple[int, ...], courses: list[Array], xs: Array, ys: Array
) -> tuple[Array, Array]:
    """For each pixel, the index of the closest course and the distance to it."""
    # Half the resolution is exact enough, and four times as quick.
    drawn = np.zeros((shape[0] // 2 + 1, shape[1] // 2 + 1), np.int32)
    for number, course in enumerate(courses, 1):
        cv2.polylines(drawn, [np.rint((course - 0.5) / 2).astype(np.int32)], False, number)
    if not drawn.any():
        return np.zeros(len(xs), int), np.full(len(xs), np.inf)
    distance, seed = cv2.distanceTransformWithLabels(
        (drawn == 0).astype(np.uint8), cv2.DIST_L2, 3, labelType=cv2.DIST_LABEL_PIXEL
    )
    # OpenCV numbers the drawn pixels from 1, row by row.
    at = ys // 2, xs // 2
    return drawn[drawn > 0][seed[at] - 1] - 1, 2 * distance[at]
