"""The middle of each line of writing: a ridge in the ink once it is blurred along the line."""

from dataclasses import dataclass

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, rectangle, runs, smoothed, weighted_median

MAX_SKEW_DEGREES = 15
# Lengths in pitches.
WIDEST_SPACE = 2.2
NARROWEST_GUTTER = 0.55
# Darkness, of 255.
FAINT_RULE, INKED_RULE = 10, 80


@dataclass(frozen=True)
class Ridge:
    left: int
    ys: Array
    """Its height at each column from `left` on."""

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

    def band(self, image: Array, reach: float) -> Array:
        """The image along the ridge, straightened, `reach` pixels to either side."""
        rows = np.rint(self.ys).astype(int) + np.arange(-int(reach), int(reach) + 1)[:, None]
        band: Array = image[np.clip(rows, 0, len(image) - 1), self.xs]
        return band

    def joined(self, other: "Ridge") -> "Ridge":
        xs = np.arange(self.left, max(self.right, other.right))
        new = other.xs >= self.right
        known = np.concatenate((self.xs, other.xs[new])), np.concatenate((self.ys, other.ys[new]))
        return Ridge(self.left, np.interp(xs, *known))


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


def find_ridges(mask: Array, rules: Array, pitch: float) -> list[Ridge]:
    """One ridge for each line of a page that is roughly level. None crosses a gutter."""
    blots = Blots(mask)
    pieces = [piece for crest in _crests(mask, pitch) for piece in _inked(crest, mask, pitch)]
    pieces = _strongest(pieces, blots, pitch)
    pairs = [
        (a, b)
        for a, b in _continuations(pieces, blots, pitch)
        if not _parted(pieces[a], pieces[b], mask, rules, pitch)
    ]
    return _chained(pieces, pairs, pitch)


def _crests(mask: Array, pitch: float) -> list[Ridge]:
    height, width = mask.shape
    step = max(1, int(pitch / 8))
    narrow = cv2.resize(
        mask.astype(np.float32), (max(1, width // step), height), interpolation=cv2.INTER_AREA
    )
    density = cv2.GaussianBlur(narrow, (0, 0), 0.9 * pitch / step, sigmaY=0.17 * pitch)
    crest = (density >= cv2.dilate(density, rectangle(1, 0.6 * pitch))) & (density > 0.004)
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
        crests.append(Ridge(int(xs[0]), np.interp(xs, centres, ys)))
    return crests


def _inked(ridge: Ridge, mask: Array, pitch: float) -> list[Ridge]:
    """The stretches of a ridge that have ink on them, parted wherever a gutter might be."""
    stretches: list[list[int]] = []
    for start, end in runs(ridge.band(mask, 0.2 * pitch).any(axis=0)):
        if stretches and start - stretches[-1][1] < NARROWEST_GUTTER * pitch:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    return [Ridge(ridge.left + start, ridge.ys[start:end]) for start, end in stretches]


def _strongest(pieces: list[Ridge], blots: Blots, pitch: float) -> list[Ridge]:
    """Drop the ridges of ascenders, descenders and serifs, whose strokes belong to another."""
    bands = [piece.band(blots.labels, 0.12 * pitch) for piece in pieces]
    claimed = np.zeros(blots.count, bool)
    shadow = np.zeros(blots.labels.shape, np.uint8)
    # Foxing and the specks of a crude threshold are rounder than any letter of the page.
    roundest = min(8, 0.4 * weighted_median(blots.slenderness, np.append(0, blots.area[1:])))
    kept = []
    for index in np.argsort([-np.count_nonzero(band) for band in bands]):
        piece, labels = pieces[index], bands[index][bands[index] > 0]
        if len(labels) < 0.012 * pitch**2 or blots.height[labels].max() < 0.2 * pitch:
            continue
        if (blots.slenderness[labels] < roundest).mean() > 0.8:
            continue
        shared, near = claimed[labels].mean(), piece.band(shadow, 0).mean()
        if near > 0.6 or (shared > 0.7 and blots.height[labels].mean() < 1.6 * pitch):
            continue
        claimed[labels] = True
        points = np.column_stack((piece.xs, piece.ys))[:: int(pitch / 4) + 1].astype(np.int32)
        cv2.polylines(shadow, [points], False, 1, max(1, int(1.05 * pitch)))
        kept.append(piece)
    return kept


def _continuations(pieces: list[Ridge], blots: Blots, pitch: float) -> list[tuple[int, int]]:
    """The pairs of pieces of which the second might continue the first, the closest first."""
    if not pieces:
        return []
    lefts, rights = np.array([(piece.left, piece.right) for piece in pieces]).T
    reach = int(1.5 * pitch)
    heads, tails = np.array([(p.ys[:reach].mean(), p.ys[-reach:].mean()) for p in pieces]).T
    # In a heading the ridge may jump from the tops of the capitals to their feet.
    sizes = np.array([letter_height(piece, blots, pitch) for piece in pieces])
    leeway = np.clip(0.8 * np.minimum(sizes, sizes[:, None]), 0.48 * pitch, 1.2 * pitch)
    gaps, steps = lefts - rights[:, None], np.abs(heads - tails[:, None])
    possible = (gaps > -pitch) & (gaps < WIDEST_SPACE * pitch) & (steps < leeway)
    possible &= (lefts > lefts[:, None]) & (rights > rights[:, None])
    order = np.argsort((gaps + 4 * steps)[possible], kind="stable")
    return [(a, b) for a, b in np.argwhere(possible)[order].tolist()]


def letter_height(ridge: Ridge, blots: Blots, pitch: float) -> float:
    """The height of the smaller letters along a ridge."""
    labels = ridge.band(blots.labels, 0.12 * pitch)
    return float(np.percentile(blots.height[labels[labels > 0]], 30)) if labels.any() else 0.0


def _chained(pieces: list[Ridge], pairs: list[tuple[int, int]], pitch: float) -> list[Ridge]:
    following: dict[int, int] = {}
    followed = set()
    for a, b in pairs:
        if a not in following and b not in followed:
            following[a] = b
            followed.add(b)
    chains = []
    for index in sorted(set(range(len(pieces))) - followed):
        chain = pieces[index]
        while index in following:
            index = following[index]
            chain = chain.joined(pieces[index])
        weights = smoothed(np.ones(len(chain.ys)), pitch)
        chains.append(Ridge(chain.left, smoothed(chain.ys, pitch) / weights))
    return chains


def _parted(before: Ridge, after: Ridge, mask: Array, rules: Array, pitch: float) -> bool:
    """Whether a gap holds a rule, or is part of a white channel beside a block of text."""
    gap = after.left - before.right
    if gap < NARROWEST_GUTTER * pitch:
        return False
    if _set_apart(before, mask, pitch):
        return gap > 1.2 * pitch and _is_ruled(before, after, mask, rules, pitch)
    y, width, side = int(after.ys[0]), int(0.4 * pitch) + 1, int(1.5 * pitch)
    top = max(0, y - int(8 * pitch))
    rows = mask[top : y + int(8 * pitch)]
    for x in range(before.right, after.left - width + 1, max(1, width // 2)):
        for start, end in runs(~rows[:, x : x + width].any(axis=1)):
            if start <= y - top < end and end - start > 5 * pitch:
                walls = rows[start:end, max(0, x - side) : x], rows[start:end, x : x + side]
                if any(_is_wall(wall, pitch) for wall in walls):
                    return True
    return _is_ruled(before, after, mask, rules, pitch)


def _is_ruled(before: Ridge, after: Ridge, mask: Array, rules: Array, pitch: float) -> bool:
    """Whether a gap holds a rule. A faint one that is written across is only a fold."""
    y, near, far = int(after.ys[0]), int(1.5 * pitch), int(6 * pitch)
    ruled = rules[max(0, y - near) : y + near, before.right : after.left]
    darkness = np.median(ruled.max(axis=1, initial=0))
    if not FAINT_RULE < darkness < INKED_RULE:
        return bool(darkness >= INKED_RULE)
    x, side = before.right + int(ruled.sum(axis=0).argmax()), int(0.3 * pitch)
    rows = mask[max(0, y - far) : y + far]
    crossed = rows[:, max(0, x - side) : x].any(axis=1) & rows[:, x + 3 : x + 3 + side].any(axis=1)
    return bool(crossed.mean() < 0.05)


def _is_wall(mask: Array, pitch: float) -> bool:
    """Whether several lines begin or end in a narrow upright band."""
    heights = [end - start for start, end in runs(mask.any(axis=1))]
    return sum(heights) > 2.8 * pitch or sum(height > 0.3 * pitch for height in heights) >= 4


def _set_apart(piece: Ridge, mask: Array, pitch: float) -> bool:
    """Whether a piece is a line's first letter, which in verse often has a channel behind it."""
    y, half = int(piece.ys[0]), int(0.2 * pitch)
    before = mask[max(0, y - half) : y + half + 1, max(0, piece.left - int(pitch)) : piece.left]
    return bool(len(piece.ys) < 1.2 * pitch and before.any(axis=0).sum() < 0.3 * pitch)
