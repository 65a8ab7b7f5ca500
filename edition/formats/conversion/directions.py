"""From the order in which the parts of a line stand, left to right, to that in which they are read.

The patterns here work on a string that has one letter for each part, its `kind`.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from unicodedata import bidirectional

from edition.formats.conversion.page_description import Area

# The first class that a part has decides.
_KINDS = {"R": "R", "AL": "R", "L": "L", "AN": "A", "EN": "E"}
# These run from the left in any line: Latin words with the figures beside them, and a number.
_FROM_THE_LEFT = re.compile(r"(?:E[E. ]*)?L(?:[LE. ]*[LE])?|[EA](?:\.?[EA])*|.")
_FROM_THE_RIGHT = re.compile(r"R(?:[REA. ]*R)?|.")


def kind(text: str) -> str:
    """R or L for letters, A or E for Arabic or European figures, a space, or "." for the rest."""
    classes = set(map(bidirectional, text))
    return next((_KINDS[name] for name in _KINDS if name in classes), "." if text.strip() else " ")


def reading_order(kinds: str, is_right_to_left: bool) -> list[int]:
    """The indexes of the parts. In a left-to-right line only a quotation is turned round."""
    if is_right_to_left:
        stretches = [(0, len(kinds))]
    else:
        stretches = [match.span() for match in _FROM_THE_RIGHT.finditer(kinds)]
    return [
        index
        for start, end in stretches
        for run in reversed(list(_FROM_THE_LEFT.finditer(kinds, start, end)))
        for index in range(*run.span())
    ]


def steps(parts: Sequence[Area]) -> set[int]:
    """1 if a part stands clearly to the right of the one before it, and -1 if one stands left."""
    boxes = [part.box for part in parts if part.box and part.box.w]
    found = set()
    for a, b in pairwise(boxes):
        distance = b.x + b.w / 2 - a.x - a.w / 2
        if 2 * abs(distance) > max(a.w, b.w):
            found.add(1 if distance > 0 else -1)
    return found


def steps_of_script(parts: Sequence[Area]) -> set[int]:
    """The steps between neighbours that are both in a right-to-left script."""
    lettered = [(part, letter) for part in parts if (letter := kind(part.text)) in "RL"]
    pairs = ((a, b) for (a, first), (b, second) in pairwise(lettered) if first == second == "R")
    return {step for pair in pairs for step in steps(pair)}
