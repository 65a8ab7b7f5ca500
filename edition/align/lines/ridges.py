"""The middle of each line of writing: a ridge in the ink once it is blurred along the line."""

from dataclasses import dataclass

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, quantile, rectangle, runs

MAX_SKEW_DEGREES = 15
NARROWEST_GUTTER = 0.55
"""In pitches."""


@dataclass(frozen=True, eq=False)
class Ridge:
    left: int
    ys: Array
    """Its height at each column from `left` on."""
    pitch: float
    """That of its script, which in a gloss is less than the page's."""

    def __len__(self) -> int:
        return len(self.ys)

    @property
    def right(self) -> int:
        return self.left + len(self.ys)

    @property
    def xs(self) -> Array:
        return np.arange(self.left, self.right)

    def course(self, overrun: float) -> Array:
        """Its points, running on beyond both ends to reach a full stop or a quotation mark."""
        xs = np.arange(self.left - int(overrun), self.right + int(overrun))
        return np.column_stack((xs, self.at(xs)))

    def at(self, xs: Array) -> Array:
        ys: Array = self.ys[np.clip(xs - self.left, 0, len(self.ys) - 1)]
        return ys

    def part(self, start: int, end: int) -> "Ridge":
        """Between two of its own columns."""
        return Ridge(self.left + start, self.ys[start:end], self.pitch)

    def band(self, image: Array, reach: float) -> Array:
        """The image along the ridge, straightened, `reach` pixels to either side."""
        return image.take(self.around(reach, image.shape))

    def around(self, reach: float, shape: tuple[int, ...]) -> Array:
        """The pixels of such a band, counted row by row through an image."""
        rows = np.rint(self.ys).astype(int) + np.arange(-int(reach), int(reach) + 1)[:, None]
        pixels: Array = np.minimum(np.maximum(rows, 0), shape[0] - 1) * shape[1] + self.xs
        return pixels

    def letter_height(self, blots: Blots) -> float:
        """The height of the smaller letters along it."""
        labels = self.band(blots.labels, 0.12 * self.pitch)
        return quantile(blots.height[labels[labels > 0]], 0.3) if labels.any() else 0.0

    def joined(self, other: "Ridge") -> "Ridge":
        xs = np.arange(self.left, max(self.right, other.right))
        new = other.xs >= self.right
        known = np.concatenate((self.xs, other.xs[new])), np.concatenate((self.ys, other.ys[new]))
        return Ridge(self.left, np.interp(xs, *known), max(self, other, key=len).pitch)


def measure_skew(mask: Array, pitch: float) -> float:
    """The angle in degrees at which the rows of ink are sharpest."""
    ys, xs = (axis[::5] for axis in np.nonzero(mask))
    if not len(ys):
        return 0.0
    # Columns need not share their rows, so each strip is judged alone.
    strips = (xs / (10 * pitch)).astype(int) * 2 * sum(mask.shape)

    def sharpness(degrees: float) -> float:
        rows = ys - xs * np.tan(np.radians(degrees)) + mask.shape[1]
        return float((np.bincount((rows + strips).astype(int) // 3).astype(float) ** 2).sum())

    angles = sorted(np.arange(-MAX_SKEW_DEGREES, MAX_SKEW_DEGREES, 0.5).tolist(), key=abs)
    return float(max(angles, key=sharpness))


def flanks_of(mask: Array) -> Array:
    """The left edges of the strokes. Letters have many, and rules, fillers and paint have few."""
    flanks = mask.copy()
    flanks[:, 1:] &= ~mask[:, :-1]
    return flanks


def find_pieces(mask: Array, pitch: float) -> list[Ridge]:
    """The ridges of a page that is roughly level, parted wherever a line might end."""
    crests = _crests(flanks_of(mask), pitch)
    return _strongest([piece for crest in crests for piece in _inked(crest, mask)], Blots(mask))


def _crests(mask: Array, pitch: float) -> list[Ridge]:
    height, width = mask.shape
    step = max(1, int(pitch / 8))
    narrow = cv2.resize(
        mask.astype(np.float32), (max(1, width // step), height), interpolation=cv2.INTER_AREA
    )
    density = cv2.GaussianBlur(narrow, (0, 0), 0.9 * pitch / step, sigmaY=0.17 * pitch)
    crest = (density >= cv2.dilate(density, rectangle(1, 0.6 * pitch))) & (density > 0.05 / pitch)
    if not crest.any():
        return []
    crest &= density > 0.16 * np.percentile(density[crest], 80)
    blots = Blots(cv2.dilate(crest.astype(np.uint8), rectangle(1, 3)))
    crests = []
    for label in range(1, blots.count):
        left, top = blots.left[label], blots.top[label]
        own = (
            blots.labels[top : top + blots.height[label], left : left + blots.width[label]] == label
        )
        ys = top + np.arange(len(own)) @ own / own.sum(axis=0)
        centres = (left + 0.5 + np.arange(len(ys))) * width / narrow.shape[1]
        xs = np.arange(max(0, int(centres[0] - step)), min(width, int(centres[-1] + step)))
        crests.append(Ridge(int(xs[0]), np.interp(xs, centres, ys), pitch))
    return crests


def _inked(ridge: Ridge, mask: Array) -> list[Ridge]:
    """The stretches of a ridge that have ink on them, parted wherever a gutter might be."""
    stretches: list[list[int]] = []
    for start, end in runs(ridge.band(mask, 0.2 * ridge.pitch).any(axis=0)):
        if stretches and start - stretches[-1][1] < NARROWEST_GUTTER * ridge.pitch:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    return [ridge.part(start, end) for start, end in stretches]


def _strongest(pieces: list[Ridge], blots: Blots) -> list[Ridge]:
    """Drop the ridges of ascenders, descenders and serifs, whose strokes belong to another."""
    bands = [piece.band(blots.labels, 0.12 * piece.pitch) for piece in pieces]
    claimed = np.zeros(blots.count, bool)
    shadow = np.zeros(blots.labels.shape, np.uint8)
    kept = []
    for index in np.argsort([-np.count_nonzero(band) for band in bands]):
        piece, labels = pieces[index], bands[index][bands[index] > 0]
        pitch = piece.pitch
        if len(labels) < 0.012 * pitch**2 or blots.height[labels].max() < 0.13 * pitch:
            continue
        shared, near = claimed[labels].mean(), piece.band(shadow, 0).mean()
        if near > 0.6 or (shared > 0.7 and blots.height[labels].mean() < 1.6 * pitch):
            continue
        claimed[labels] = True
        points = np.column_stack((piece.xs, piece.ys))[:: int(pitch / 4) + 1].astype(np.int32)
        cv2.polylines(shadow, [points], False, 1, max(1, int(1.05 * pitch)))
        kept.append(piece)
    return kept
