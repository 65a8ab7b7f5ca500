"""What a transcription says of where its lines are on the image."""

import re

from edition.align.files.transcription import Leaf, Line
from edition.align.placing.letters import TextLine
from edition.source.geometry import Box
from edition.source.pages import Level, Page, descend

# "b", "2" and "12rb" all name the second column.
_COLUMN = re.compile(r"(?:\d+\s*[rv]\s*)?([a-d])|([1-4])", re.IGNORECASE)


def hinted_lines(page: Page, leaf: Leaf, size: tuple[int, int]) -> list[TextLine]:
    """The lines of a page whose image has this size."""
    boxes = _boxes(page, size)
    return [
        TextLine(line.letters, bool(line.cb), _column(line), line.aside, boxes.get(line.zone))
        for line in leaf.lines
    ]


def _column(line: Line) -> int | None:
    named = None if line.aside else _COLUMN.fullmatch(line.column.strip())
    if not named:
        return None
    return "abcd".index(named[1].lower()) if named[1] else int(named[2]) - 1


def _boxes(page: Page, size: tuple[int, int]) -> dict[str, Box]:
    """For each zone, its own box or that of the nearest zone around it. "" stands for the page."""
    zones = list(descend(page.zones))
    # Zones for words are those of an earlier alignment, whose mistakes must not bind this one.
    if any(zone.level is Level.WORD for zone, _ in zones):
        return {}
    boxes = {"": page.focus}
    for zone, ancestors in zones:
        boxes[zone.id] = zone.box or boxes[ancestors[-1].id if ancestors else ""]
    stated = size if page.size_is_estimated else page.size or size
    scales = (size[0] / stated[0], size[1] / stated[1]) * 2
    return {
        name: Box(*(round(length * scale) for length, scale in zip(box, scales, strict=True)))
        for name, box in boxes.items()
        if box
    }
