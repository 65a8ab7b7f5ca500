"""Joining pieces of writing into lines: across spaces, but not across gutters or rules."""

import numpy as np

from edition.align.arrays import Array, runs, smoothed
from edition.align.lines.levelling import FAINT_RULE, INKED_RULE, LevelPage
from edition.align.lines.ridges import NARROWEST_GUTTER, Ridge

# Lengths in pitches.
WIDEST_SPACE = 2.2
WIDEST_SPACE_IN_BLOCK = 4.0
"""Where the lines above and below run on past it."""
FIRST_LETTER = 1.2
"""In verse it often stands apart, with a white channel behind it."""
GUTTER_LINES = 4
"""So many lines must begin or end at a white channel for it to be a gutter."""
MORE_IF_CLOSED = 2
"""For each end of the channel that text runs across, since spaces too line up by chance."""


class Layout:
    """Where the pieces of writing are, for telling a space from a gutter."""

    def __init__(self, pieces: list[Ridge]) -> None:
        self.lefts, self.rights, self.heads, self.tails = (
            np.array([(p.left, p.right, _head(p), _tail(p)) for p in pieces]).reshape(-1, 4).T
        )

    def heights_at(self, x: float) -> Array:
        share = np.clip((x - self.lefts) / (self.rights - self.lefts), 0, 1)
        heights: Array = self.heads + share * (self.tails - self.heads)
        return heights

    def channel(self, left: float, right: float, y: float, pitch: float) -> tuple[float, float]:
        """How far up and down from `y` no piece crosses between two x."""
        drops = self.heights_at(left)[(self.lefts < right) & (self.rights > left)] - y
        return (
            drops[drops < -0.4 * pitch].max(initial=-np.inf),
            drops[drops > 0.4 * pitch].min(initial=np.inf),
        )

    def is_margin(self, x: int, y: float, pitch: float) -> bool:
        """Whether most of the lines around a point begin right at it, instead of crossing it."""
        near = np.abs(self.heights_at(x) - y) < 6.5 * pitch
        begin = near & (np.abs(self.lefts - x) < 0.3 * pitch)
        cross = near & (self.lefts < x - pitch) & (self.rights > x)
        return bool(begin.sum() >= max(GUTTER_LINES, 1.5 * cross.sum()))

    def is_gutter(self, left: int, right: int, y: float, pitch: float) -> bool:
        width, side = 0.4 * pitch, 1.5 * pitch
        for x in np.arange(left, right - width + 1, width / 2):
            top, bottom = self.channel(x, x + width, y, pitch)
            drops = self.heights_at(x) - y
            beside = (drops > max(top, -8 * pitch)) & (drops < min(bottom, 8 * pitch))
            before = drops[beside & (self.rights > x - side) & (self.rights <= x)]
            after = drops[beside & (self.lefts >= x + width) & (self.lefts < x + width + side)]
            wall = max(before, after, key=len)
            if len(wall) >= GUTTER_LINES:
                closed = sum(end < 2.5 * pitch for end in (wall.min() - top, bottom - wall.max()))
                if len(wall) >= GUTTER_LINES + MORE_IF_CLOSED * closed:
                    return True
        return False

    def parts(self, before: Ridge, after: Ridge, page: LevelPage) -> bool:
        """Whether the gap between two pieces ends a line."""
        pitch, y = max(before.pitch, after.pitch), float(after.ys[0])
        gap = (after.left - before.right) / pitch
        if gap < 0.4:
            return False
        if gap > WIDEST_SPACE:
            middle = (before.right + after.left) / 2
            top, bottom = self.channel(middle, middle, y, pitch)
            if max(-top, bottom) > 2.5 * pitch:
                return True
        if self._is_first_letter(before):
            return gap > FIRST_LETTER and _is_ruled(before, after, page)
        return (
            self.is_margin(after.left, y, pitch)
            or self.is_gutter(before.right, after.left, y, pitch)
            or (gap > NARROWEST_GUTTER and _is_ruled(before, after, page))
        )

    def _is_first_letter(self, piece: Ridge) -> bool:
        level = np.abs(self.tails - piece.ys[0]) < 0.4 * piece.pitch
        follows = level & (self.lefts < piece.left) & (self.rights > piece.left - piece.pitch)
        return len(piece) < FIRST_LETTER * piece.pitch and not follows.any()

    def cut_at_margins(self, piece: Ridge, mask: Array) -> list[Ridge]:
        """Part a piece that runs up to the next column, or on from a border."""
        pitch, cuts = piece.pitch, [0]
        for start, end in runs(~piece.band(mask, 0.2 * pitch).any(axis=0)):
            x, y = piece.left + end, piece.ys[end - 1]
            if end - start > 0.25 * pitch and self.is_margin(x, y, pitch):
                cuts += [start, end]
        cuts.append(len(piece))
        return [
            piece.part(start, end)
            for start, end in zip(cuts[::2], cuts[1::2], strict=True)
            if end > start
        ]


def chains(pieces: list[Ridge], layout: Layout, page: LevelPage) -> list[list[Ridge]]:
    """The pieces of each line, from the left."""
    following: dict[int, int] = {}
    ended, begun = set(), set()
    for a, b in _continuations(pieces, page):
        if a not in ended and b not in begun:
            ended.add(a)
            begun.add(b)
            if not layout.parts(pieces[a], pieces[b], page):
                following[a] = b
    found = []
    for index in sorted(set(range(len(pieces))) - set(following.values())):
        found.append([pieces[index]])
        while index in following:
            index = following[index]
            found[-1].append(pieces[index])
    return found


def joined(chain: list[Ridge]) -> Ridge:
    ridge = chain[0]
    for piece in chain[1:]:
        ridge = ridge.joined(piece)
    weights = smoothed(np.ones(len(ridge)), ridge.pitch)
    return Ridge(ridge.left, smoothed(ridge.ys, ridge.pitch) / weights, ridge.pitch)


def _head(piece: Ridge) -> float:
    return float(piece.ys[: int(1.5 * piece.pitch)].mean())


def _tail(piece: Ridge) -> float:
    return float(piece.ys[-int(1.5 * piece.pitch) :].mean())


def _continuations(pieces: list[Ridge], page: LevelPage) -> list[tuple[int, int]]:
    """The pairs of pieces of which the second might continue the first, the closest first."""
    if not pieces:
        return []
    at = Layout(pieces)
    sizes, pitches = np.array([(p.letter_height(page.blots), p.pitch) for p in pieces]).T
    pitch = np.minimum(pitches, pitches[:, None])
    # In a heading the ridge may jump from the tops of the capitals to their feet.
    leeway = np.clip(0.8 * np.minimum(sizes, sizes[:, None]), 0.48 * pitch, 1.2 * pitch)
    gaps, steps = at.lefts - at.rights[:, None], np.abs(at.heads - at.tails[:, None])
    possible = (gaps > -pitch) & (gaps < WIDEST_SPACE_IN_BLOCK * pitch) & (steps < leeway)
    possible &= (at.lefts > at.lefts[:, None]) & (at.rights > at.rights[:, None])
    order = np.argsort((gaps + 4 * steps)[possible], kind="stable")
    return [(a, b) for a, b in np.argwhere(possible)[order].tolist()]


def _is_ruled(before: Ridge, after: Ridge, page: LevelPage) -> bool:
    """Whether a gap holds a rule. A faint one that is written across is only a fold."""
    y, near, far = int(after.ys[0]), int(1.5 * page.pitch), int(6 * page.pitch)
    ruled = page.rules[max(0, y - near) : y + near, before.right : after.left]
    darkness = np.median(ruled.max(axis=1, initial=0))
    if not FAINT_RULE < darkness < INKED_RULE:
        return bool(darkness >= INKED_RULE)
    x, side = before.right + int(ruled.sum(axis=0).argmax()), int(0.3 * page.pitch)
    rows = page.mask[max(0, y - far) : y + far]
    crossed = rows[:, max(0, x - side) : x].any(axis=1) & rows[:, x + 3 : x + 3 + side].any(axis=1)
    return bool(crossed.mean() < 0.05)
