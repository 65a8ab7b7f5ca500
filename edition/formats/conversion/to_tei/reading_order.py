"""The order in which a page's blocks are read, where its file does not say."""

import unicodedata
from collections import defaultdict
from itertools import permutations

from edition.formats.conversion.page_description import Sheet
from edition.formats.conversion.to_tei.blocks import Block
from edition.source.geometry import Box
from edition.source.labels import Label
from edition.source.roles import Role, default_role

# A page with more is a newspaper's, whose file knows its articles better than geometry does.
_MAX_SORTED_BLOCKS = 60
# Regions drawn by hand run into their neighbours, by up to this share of the smaller.
_TOLERATED_OVERLAP = 0.4


def runs_leftwards(sheet: Sheet) -> bool:
    """Whether columns follow from right to left: in Arabic or Hebrew, or in vertical Chinese."""
    lines = list(sheet.all_lines())
    letters = [letter for line in lines for letter in line.text[:8] if letter.isalpha()]
    leftward = sum(unicodedata.bidirectional(letter) in ("R", "AL") for letter in letters)
    wide = sum(unicodedata.east_asian_width(letter) == "W" for letter in letters)
    upright = sum(line.box.h > line.box.w for line in lines if line.box)
    is_vertical = 2 * wide > len(letters) and 2 * upright > len(lines)
    return sheet.right_to_left or 2 * leftward > len(letters) or is_vertical


def facing(box: Box, leftwards: bool) -> Box:
    """A box as if the page were read from left to right."""
    return box._replace(x=-box.x - box.w) if leftwards else box


def share_width(a: Box, b: Box) -> bool:
    return min(a.x + a.w, b.x + b.w) - max(a.x, b.x) > _TOLERATED_OVERLAP * min(a.w, b.w)


def share_height(a: Box, b: Box) -> bool:
    return min(a.y + a.h, b.y + b.h) - max(a.y, b.y) > _TOLERATED_OVERLAP * min(a.h, b.h)


def _middle(box: Box) -> float:
    return box.y + box.h / 2


def in_reading_order(blocks: list[Block], leftwards: bool) -> list[Block]:
    """What stands above the text, the text, then its notes and what stands below it."""
    text = [block for block in blocks if block.rank is not None or _is_in_flow(block)]
    ranked = sorted((b for b in text if b.rank is not None), key=lambda block: block.rank or 0)
    flow = _merged(ranked, _by_geometry([b for b in text if b.rank is None], leftwards))
    top = min((b.box.y + min(b.box.h, b.box.w) / 4 for b in flow if b.box and b.lines), default=0)
    around = [block for block in blocks if block.rank is None and not _is_in_flow(block)]
    around = _by_geometry(around, leftwards)
    above = [b for b in around if b.box and _middle(b.box) < top and b.kind != "MarginTextZone"]
    return above + flow + [block for block in around if block not in above]


def _merged(ranked: list[Block], others: list[Block]) -> list[Block]:
    """A block that a stated order leaves out goes before the first one that is below it."""
    before: dict[Block | None, list[Block]] = defaultdict(list)
    for block in others:
        before[next((other for other in ranked if _is_above(block, other)), None)].append(block)
    return [block for other in ranked for block in (*before[other], other)] + before[None]


def _is_above(a: Block, b: Block) -> bool:
    return bool(a.box and b.box and share_width(a.box, b.box) and _middle(a.box) < _middle(b.box))


def _is_in_flow(block: Block) -> bool:
    return block.kind == "GraphicZone" or default_role(Label(block.kind)) is Role.MAIN


def _by_geometry(blocks: list[Block], leftwards: bool) -> list[Block]:
    """The file's order, but no block comes before one that must precede it."""
    if len(blocks) > _MAX_SORTED_BLOCKS:
        return blocks
    boxes = {block: facing(block.box, leftwards) for block in blocks if block.box}
    waiting: dict[Block, set[Block]] = {block: set() for block in blocks}
    for a, b in permutations(boxes, 2):
        numbered = _by_number(a, b) if not share_width(boxes[a], boxes[b]) else None
        if _precedes(boxes[a], boxes[b], list(boxes.values())) if numbered is None else numbered:
            waiting[b].add(a)
    ordered = []
    while waiting:
        # Overlapping regions can make a cycle, which the block that waits for the fewest breaks.
        ordered.append(min(waiting, key=lambda block: len(waiting[block] & waiting.keys())))
        del waiting[ordered[-1]]
    return ordered


def _by_number(a: Block, b: Block) -> bool | None:
    """Whether one column precedes another by their labels, as `MainZone#1` does `MainZone#2`."""
    if not (a.label and b.label and a.label.type == b.label.type and a.box and b.box):
        return None
    numbers = [label.number.zfill(9) for label in (a.label, b.label) if label.number.isdecimal()]
    if len(set(numbers)) < 2 or not share_height(a.box, b.box):
        return None
    return numbers[0] < numbers[1]


def _precedes(a: Box, b: Box, boxes: list[Box]) -> bool:
    """After Breuel (2003): down a column, then on to the next, unless a block spans both."""
    if share_width(a, b):
        return _middle(a) < _middle(b)
    if a.x >= b.x:
        return False
    if share_height(a, b):
        return True
    low, high = sorted((_middle(a), _middle(b)))
    column = [c for c in boxes if share_width(a, c)]
    if any(share_width(b, c) and low < _middle(c) < high for c in column):
        return False
    # A date at the top right is not a second column, as nothing stands beside it.
    return any(share_height(b, c) and not share_width(b, c) for c in column)
