"""What the editor says of where a line is."""

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.letters import TextLine
from edition.align.placing.matching.fitting import Fits
from edition.align.placing.matching.rows import Rows
from edition.source.geometry import Box

IN_NAMED_COLUMN = 5.0
"""How many times likelier a line is there. Editors count columns in several ways."""


def weights(rows: Rows, line: TextLine, fits: Fits, scale: float) -> Array:
    """How many times likelier each fit is for it, and 0 where it cannot be."""
    lines = rows.line_at[fits.ends]
    found = np.where(rows.columns[lines] == line.column, IN_NAMED_COLUMN, 1.0)
    if line.within:
        inside = _are_inside(
            rows.points[fits.starts] / scale, rows.points[fits.ends] / scale, line.within
        )
        # The fewer lines a box leaves to choose from, the more it says for them.
        found *= inside * len(rows.lines) / max(1, len(set(lines[inside])))
    return found


def _are_inside(firsts: Array, lasts: Array, box: Box) -> Array:
    """A box may hold a whole column, or be drawn roughly around the first word."""
    lefts, rights = np.sort((firsts[:, 0], lasts[:, 0]), axis=0)
    starts, ends = np.maximum(lefts, box.x), np.minimum(rights, box.x + box.w)
    along = ((starts + ends) / 2 - firsts[:, 0]) / (lasts[:, 0] - firsts[:, 0] + 1e-6)
    heights = firsts[:, 1] + np.clip(along, 0, 1) * (lasts[:, 1] - firsts[:, 1])
    across = ends - starts >= np.minimum(rights - lefts, box.w) / 2
    inside: Array = across & (heights >= box.y) & (heights <= box.y + box.h)
    return inside
