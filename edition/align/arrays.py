"""The array operations that several steps share."""

from functools import cached_property, lru_cache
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
    bell = _bell(sigma)
    return np.convolve(values.astype(np.float32), bell)[len(bell) // 2 :][: len(values)]


@lru_cache(maxsize=64)
def _bell(sigma: float) -> Array:
    return cv2.getGaussianKernel(round(8 * sigma + 1) | 1, sigma, cv2.CV_32F).ravel()


def quantile(values: Array, share: float) -> float:
    """As NumPy's, which takes ten times as long for the few values of one word."""
    ordered = np.sort(values.astype(np.float32), axis=None)
    index, rest = divmod(share * (len(ordered) - 1), 1)
    low, high = ordered[int(index)], ordered[int(index) + (rest > 0)]
    return float(low + rest * (high - low))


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
    """The connected parts of a mask. Each measure is an array by label, and label 0 is paper.

    Most of a page is paper, so only the pixels of the ink are looked at.
    """

    def __init__(self, mask: Array) -> None:
        inked = mask.astype(bool)
        self.count, labels = cv2.connectedComponents(inked.view(np.uint8))
        self.labels: Array = labels
        self._pixels = np.flatnonzero(inked)
        self._owners = self.labels.take(self._pixels).astype(int)
        self.area = np.bincount(self._owners, minlength=self.count)

    @cached_property
    def _rows(self) -> Array:
        rows: Array = self._pixels // self.labels.shape[1]
        return rows

    @cached_property
    def _columns(self) -> Array:
        columns: Array = self._pixels - self._rows * self.labels.shape[1]
        return columns

    @cached_property
    def left(self) -> Array:
        return -self._greatest(-self._columns)

    @cached_property
    def top(self) -> Array:
        return -self._greatest(-self._rows)

    @cached_property
    def width(self) -> Array:
        width: Array = self._greatest(self._columns + 1) - self.left
        return width

    @cached_property
    def height(self) -> Array:
        height: Array = self._greatest(self._rows + 1) - self.top
        return height

    @cached_property
    def _depths(self) -> Array:
        """How far each pixel is from the paper."""
        inked = (self.labels > 0).view(np.uint8)
        return cv2.distanceTransform(inked, cv2.DIST_L2, 3).take(self._pixels)

    @cached_property
    def weight(self) -> Array:
        """How far its pixels are from the paper, on average."""
        weight: Array = np.bincount(self._owners, self._depths, self.count) / self.area.clip(1)
        return weight

    @cached_property
    def slenderness(self) -> Array:
        """About 4 for a round spot of any size, and 20 or more for most letters."""
        slenderness: Array = self.area / self._greatest(self._depths).clip(1) ** 2
        return slenderness

    def _greatest(self, values: Array) -> Array:
        """Of a value that each pixel has."""
        greatest = np.full(self.count, values.min(initial=0))
        np.maximum.at(greatest, self._owners, values)
        greatest[0] = 0
        return greatest

    def total(self, mask: Array) -> Array:
        """How many pixels of each blot a mask covers."""
        return np.bincount(self._owners[mask.take(self._pixels)], minlength=self.count)

    def select(self, chosen: Array) -> Array:
        """The mask of the blots for which `chosen` is true."""
        mask = np.zeros(self.labels.shape, bool)
        mask.put(self._pixels[chosen[self._owners]], True)
        return mask
