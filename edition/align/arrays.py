"""The array operations that several steps share."""

from functools import cached_property
from typing import Any

import cv2
import numpy as np
from numpy.typing import ArrayLike, NDArray

# OpenCV's annotations do not keep an array's element type.
Array = NDArray[Any]


def runs(flags: ArrayLike) -> list[tuple[int, int]]:
    """The start and end of each stretch of true values."""
    edges = np.flatnonzero(np.diff(np.asarray(flags, np.int8), prepend=0, append=0)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def smoothed(values: Array, sigma: float) -> Array:
    """A series under a Gaussian blur, with nothing beyond its ends."""
    row = values.astype(np.float32)[None]
    return cv2.GaussianBlur(row, (0, 1), sigma, borderType=cv2.BORDER_CONSTANT).ravel()


def weighted_quantile(values: Array, weights: Array, share: float) -> float:
    order = np.argsort(values)
    totals = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(totals, share * totals[-1])])


def weighted_median(values: Array, weights: Array) -> float:
    return weighted_quantile(values, weights, 0.5)


def rectangle(width: float, height: float) -> Array:
    """A structuring element. Its sides are odd, so that opening and closing shift nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def resized(image: Array, scale: float) -> Array:
    size = max(1, round(image.shape[1] * scale)), max(1, round(image.shape[0] * scale))
    return cv2.resize(image, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)


class Blots:
    """The connected parts of a mask. Each measure is an array by label, and label 0 is paper."""

    def __init__(self, mask: Array) -> None:
        self.count, labels, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8))
        self.labels: Array = labels
        self.left, self.top, self.width, self.height, self.area = np.asarray(stats).T

    @cached_property
    def depths(self) -> Array:
        """How far each pixel is from the paper."""
        return cv2.distanceTransform((self.labels > 0).astype(np.uint8), cv2.DIST_L2, 3)

    @cached_property
    def slenderness(self) -> Array:
        """About 4 for a round spot of any size, and 20 or more for most letters."""
        inked = self.labels > 0
        radius = np.ones(self.count, np.float32)
        np.maximum.at(radius, self.labels[inked], self.depths[inked])
        slenderness: Array = self.area / radius**2
        return slenderness

    def total(self, mask: Array) -> Array:
        """How many pixels of each blot a mask covers."""
        return np.bincount(self.labels[mask], minlength=self.count)

    def select(self, chosen: Array) -> Array:
        """The mask of the blots for which `chosen` is true."""
        mask: Array = np.concatenate(([False], chosen[1:]))[self.labels]
        return mask
