"""Leaving out what is dark but is not this page's writing.

Most long ridges of a page are writing. Every other is judged by how far it is from those.
"""

import math
from itertools import pairwise

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, runs, weighted_median
from edition.align.lines.ink import FAINTEST
from edition.align.lines.joining import Layout
from edition.align.lines.levelling import LevelPage
from edition.align.lines.looks import Look
from edition.align.lines.ridges import Ridge, flanks_of

# The strangeness up to which a piece is writing by itself, in line with such, and if a text fits.
PLAIN, POSSIBLE, UNLIKELY = 1.0, 1.9, 2.6
WORD = 5
"""The strokes of a short word. With fewer, a blemish may look like writing by chance."""


def are_minims(blots: Blots, pitch: float) -> Array:
    """A run of small letters in a joined hand is one long, low stroke, but goes up and down."""
    strokes = blots.total(flanks_of(blots.labels > 0)) / np.maximum(blots.height, 1)
    minims: Array = strokes > np.maximum(3, 1.5 * blots.width / pitch)
    return minims


def might_be_letters(blots: Blots, pitch: float) -> Array:
    speck = blots.area < 0.003 * pitch**2
    edge = (blots.height > 1.8 * pitch) & (blots.height > 5 * blots.width)
    solid = blots.area / np.maximum(blots.width * blots.height, 1)
    flat = (blots.height < 0.2 * pitch + 0.02 * blots.width) | (
        (solid > 0.6) & (blots.height < 0.4 * pitch)
    )
    rule = (blots.width > 2.5 * pitch) & flat & ~are_minims(blots, pitch)
    letters: Array = ~(speck | edge | rule)
    return letters


def usual_look(looks: list[Look]) -> Look | None:
    """That of the page's writing. A page with no piece beyond doubt is blank, stains and all."""
    sure = [
        look
        for look in looks
        if look.length > 1.5
        and look.strokes >= WORD
        and (look.haze < 0.2 or (look.length > 6 and look.haze < 0.4))
        and look.unevenness < 0.35
        and look.crowding < 0.4
    ]
    if not sure:
        return None
    weights = np.array([look.strokes * look.depth for look in sure])
    usual = Look(*(weighted_median(values, weights) for values in np.array(sure).T))
    # Faded writing is still sharp, as that on the other side of the leaf is not.
    return usual if usual.depth > 255 * FAINTEST or usual.sharpness > 0.75 else None


def strangeness(look: Look, usual: Look) -> float:
    """How unlike the page's writing a piece is. Few true lines exceed 1 in any measure."""
    if look.ground > 253 and usual.ground < 230:
        return POSSIBLE  # Pure white beside the leaf is mostly a caption that the library added.
    paleness = usual.depth / look.depth
    density = look.strokes / max(look.length, 0.5) / (usual.strokes / usual.length)
    size = look.body / usual.body
    excesses = (
        (look.crowding - usual.crowding) / 0.3,
        # Pale ink stands on the same grain and in the same light as dark ink.
        (look.haze - usual.haze * paleness) / 0.1,
        (look.unevenness - usual.unevenness * paleness) / 0.35,
        # Red is paler than black, which says nothing against it.
        math.log(paleness) / (0.9 + 0.6 * look.colour),
        math.log(usual.sharpness / look.sharpness) / 0.45,
        # Capitals and figures are taller than small letters.
        math.log(size / 1.3),
        -math.log(size) / 0.8,
        # Larger letters, such as capitals, have fewer strokes to a length.
        -math.log(density * np.clip(size, 1, 1.6)) / 0.7,
        (look.staves - usual.staves - 1) / 1.2,
        (look.tall - usual.tall) / 0.5,
        look.slivers / 0.5,
        # Faded letters fall into crumbs.
        (look.spots - usual.spots) / (0.6 * max(1, paleness)),
    )
    distance = math.hypot(*(max(0, excess) for excess in excesses))
    # The many strokes of a long line are no accident.
    return distance / math.pow(max(1, look.strokes / (3 * WORD)), 0.4)


def between_lines(looks: dict[Ridge, Look], usual: Look) -> list[Ridge]:
    """What is pale and soft, and has no room of its own: music, or writing from the other side."""
    faint = [
        piece
        for piece, look in looks.items()
        if look.depth < 0.75 * usual.depth and look.sharpness < 0.85 * usual.sharpness
    ]
    text = Layout([p for p, look in looks.items() if p not in faint and look.strokes > 3 * WORD])

    def room(piece: Ridge) -> float:
        x, y = piece.left + len(piece) // 2, piece.ys[len(piece) // 2]
        return min(map(abs, text.channel(x - piece.pitch, x + piece.pitch, y, piece.pitch)))

    return [piece for piece in faint if room(piece) < 0.8 * piece.pitch]


def cut_at_ornament(piece: Ridge, page: LevelPage) -> list[Ridge]:
    """Part a piece where it runs into something that has no clear row above or below it."""
    pitch, reach = piece.pitch, int(0.7 * piece.pitch)
    band = cv2.blur(piece.band(page.mask, reach).astype(np.float32), (int(pitch) | 1, 3))
    above, below = band[: reach - int(0.2 * pitch)], band[reach + int(0.2 * pitch) :]
    filled = np.minimum(above.min(axis=0), below.min(axis=0)) > 0.3 * band[reach].clip(0.2)
    cuts = [x for start, end in runs(filled) if end - start > 0.7 * pitch for x in (start, end)]
    if filled.mean() > 0.7:
        return [piece]
    return [
        piece.part(start, end) for start, end in pairwise([0, *cuts, len(piece)]) if end > start
    ]


def on_facing_page(pieces: list[Ridge], page: LevelPage) -> set[Ridge]:
    """The ends of lines that a side of the image cuts off, and all that stands among them."""
    ends = np.array([page.to_image(piece.course(0)[[0, -1]]) for piece in pieces])[..., 0]
    lengths, width = np.ptp(ends, axis=1), page.size[0]
    usual, pitch = weighted_median(lengths, lengths), page.pitch / page.scale
    facing = np.zeros(len(pieces), bool)
    for near, far in (ends.T, width - ends.T[::-1]):
        cut = (near < 0.5 * pitch) & (far < usual)
        reach = np.percentile(far[cut], 90) if cut.any() else 0
        # On an image that is cropped closely, the page's own lines begin there too.
        if ((near < reach) & (lengths > 0.8 * usual)).sum() <= 2:
            facing |= cut | (far < reach + 0.5 * pitch)
    return {piece for piece, is_facing in zip(pieces, facing, strict=True) if is_facing}
