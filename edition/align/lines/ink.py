"""Telling ink from paper, and measuring the writing.

Every later length is a multiple of the pitch, the distance from one line to the next, so nothing
depends on the resolution of the scan or the size of the script.
"""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from edition.align.arrays import (
    Array,
    Blots,
    rectangle,
    resized,
    smoothed,
    weighted_median,
    weighted_quantile,
)
from edition.align.lines.ridges import flanks_of

SURVEY_PIXELS = 3e6
MAX_PIXELS = 16e6
# How much darker than the paper around it the faintest writing is. Stains and grain stay below.
FAINTEST = 0.13
# How much darker than the pixels next to it the sharpest grain of paper or parchment is.
SHARPEST_GRAIN = 0.06
# To what share both are lowered on a page that has nothing darker, such as one in pencil.
MOST_FADED = 0.5


@dataclass(frozen=True)
class Ink:
    mask: Array
    darkness: Array
    """From 0 on paper, however stained, to 255."""
    ground: Array
    """The brightness of the paper, or of whatever else lies around each pixel."""
    scale: float
    """Pixels of the mask for each pixel of the image."""
    pitch: float
    """In pixels of the mask."""


def as_positive(grey: Array) -> Array:
    """Microfilm often has light writing on a dark ground."""
    small = resized(grey, min(1.0, 1000 / max(grey.shape)))
    ground = cv2.medianBlur(small, 21)
    lighter, darker = (
        float((cv2.subtract(*pair).astype(np.float32) ** 2).sum())
        for pair in ((small, ground), (ground, small))
    )
    return 255 - grey if lighter > 3 * darker else grey


def measure_pitch(grey: Array) -> float | None:
    """The distance between lines in pixels, or None if nothing looks like writing."""
    scale = min(1.0, math.sqrt(SURVEY_PIXELS / grey.size))
    small = resized(grey, scale)
    reach = max(9.0, math.sqrt(small.size) / 60)
    found = _pitch_of(_threshold(*_darkness(small, reach), reach))
    return found and found / scale


def _pitch_of(mask: Array) -> float | None:
    blots = Blots(mask)
    letters = (
        (blots.height >= 5)
        & (blots.height < max(mask.shape) / 4)
        & (blots.height < 5 * blots.width)
        & (blots.width < 12 * blots.height)
    )
    letters[0] = False
    if letters.sum() < 3:
        return None
    # A fine pen's letters fall into crumbs, so the tall blots tell more of its size than the usual.
    small, usual, tall = (
        weighted_quantile(blots.height[letters], np.sqrt(blots.area[letters]), share)
        for share in (0.25, 0.5, 0.85)
    )
    mask = blots.select(letters & (blots.height < 4 * usual))
    if tall > 2.8 * usual:
        # Those are a picture's. Its ink outweighs a few lines of writing, but has fewer strokes.
        period = _period(flanks_of(mask), small, tall) or _period(flanks_of(mask), usual, tall)
    else:
        period = _period(mask, usual, tall)
    # Double spacing says nothing of the size of the letters.
    return min(period, max(3.5 * usual, 3 * tall)) if period else 2.5 * usual


def _period(mask: Array, height: float, tall: float) -> float | None:
    """The first strong repeat down the page, in strips too narrow for a slope to blur."""
    strips = max(1, round(mask.shape[1] / (5 * height)))
    rows = cv2.resize(
        mask.astype(np.float32), (strips, mask.shape[0]), interpolation=cv2.INTER_AREA
    )
    rows = rows - cv2.GaussianBlur(rows, (1, 0), 0, sigmaY=2 * height)
    power = (np.abs(np.fft.rfft(rows, 2 * len(rows), axis=0)) ** 2).sum(axis=1)
    echo = np.fft.irfft(power)[: len(rows)]
    echo = smoothed(echo / max(echo[0], 1e-9), max(1.0, height / 8))
    lags = range(int(height), min(int(max(6 * height, 3.5 * tall)), len(echo) - 1))
    peaks = [lag for lag in lags if echo[lag - 1] < echo[lag] >= echo[lag + 1] and echo[lag] > 0.06]
    return next((lag for lag in peaks if echo[lag] > 0.5 * echo[peaks].max()), None)


def find_ink(grey: Array, pitch: float, wanted_pitch: float) -> Ink:
    """The writing on a page, resampled so that its lines are `wanted_pitch` pixels apart."""
    scale = min(wanted_pitch / pitch, math.sqrt(MAX_PIXELS / grey.size))
    pitch *= scale
    darkness, ground = _darkness(resized(grey, scale), 0.7 * pitch)
    mask = _threshold(darkness, ground, pitch)
    return Ink(mask & ~_rules(mask, pitch), darkness, ground, scale, pitch)


def _darkness(grey: Array, reach: float) -> tuple[Array, Array]:
    """Each pixel against the ground around it, and that ground."""
    ground = cv2.morphologyEx(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, rectangle(reach, reach))
    return 255 - cv2.divide(grey, np.maximum(ground, 1), scale=255), ground


def _threshold(darkness: Array, ground: Array, reach: float) -> Array:
    """A stroke's edge is at about half its own depth, so pale ink and black ink both come whole."""
    paper = ground > 0.5 * _ground_of_writing(darkness[::4, ::4], ground[::4, ::4])
    sample = darkness[::2, ::2][paper[::2, ::2]]
    if not sample.size:
        return np.zeros(darkness.shape, bool)
    grain = float(np.median(sample))
    otsu, _ = cv2.threshold(sample[None], 0, 255, cv2.THRESH_OTSU)
    fading = np.clip((otsu - grain) / (255 * FAINTEST), MOST_FADED, 1)
    faintest = max(255 * FAINTEST * fading + grain, 3.5 * grain)
    sure = max(otsu, faintest)
    deepest = cv2.dilate(darkness, rectangle(reach / 2, reach / 2))
    within = paper & (darkness > deepest * np.float32(0.42))
    # Pale ink and hairlines are sharp, as stains and writing from the other side are not.
    # Only sharpness along the line counts, or the ruling would come with them.
    relief = cv2.subtract(darkness, cv2.GaussianBlur(darkness, (0, 1), 0.06 * reach))
    sharp = relief > max(255 * SHARPEST_GRAIN * fading, 1.5 * grain)
    hairlines = sharp & paper & (darkness > deepest * np.float32(0.3))
    dark = _proved(hairlines | (within & (darkness > 0.65 * sure)), darkness > 1.1 * sure)
    pale = hairlines | (within & (darkness > 0.65 * faintest) & (deepest < sure))
    return dark | _proved(pale & ~dark, sharp & (darkness > faintest))


def _ground_of_writing(darkness: Array, ground: Array) -> float:
    """Its brightness. The leaf may be darker than what it lies on, or little of the image."""
    contrast = darkness.astype(float) * ground
    weights = np.bincount(ground.ravel(), contrast.ravel() ** 2)
    return weighted_median(np.arange(len(weights)), weights)


def _proved(mask: Array, evident: Array) -> Array:
    """The blots of a mask of which a fair part is evidently ink."""
    blots = Blots(mask)
    return blots.select(blots.total(evident) > 0.08 * blots.area)


def _rules(mask: Array, pitch: float) -> Array:
    """Level and upright rules, frames and edges of the leaf, less the letters that touch them."""
    rules = _straight(mask, (1, 3), (4 * pitch, 1)) | _straight(mask, (3, 1), (1, 3 * pitch))
    blots = Blots(mask)
    # Scripts that hang from a bar or stand on one have long level strokes of their own.
    large = (blots.height > 2.5 * pitch) | (blots.width > 8 * pitch)
    rules &= blots.select(large | (blots.total(rules) > 0.75 * blots.area))
    return rules


def _straight(mask: Array, slack: tuple[int, int], length: tuple[float, float]) -> Array:
    thick = cv2.dilate(mask.astype(np.uint8), rectangle(*slack))
    opened: Array = cv2.morphologyEx(
        thick, cv2.MORPH_OPEN, rectangle(*length), borderType=cv2.BORDER_CONSTANT, borderValue=0
    )
    return opened > 0
