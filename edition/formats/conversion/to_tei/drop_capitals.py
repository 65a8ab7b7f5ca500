"""Putting each drop capital before the line that has the rest of its word."""

from edition.formats.conversion.page_description import Area
from edition.formats.conversion.to_tei.blocks import MAIN, Block
from edition.formats.conversion.to_tei.reading_order import facing
from edition.source.labels import line_type

_CAPITAL_ZONE = "DropCapitalZone"
_HOSTS = (MAIN, "TitlePageZone", "CustomZone", "DamageZone")
_MAX_LETTERS = 3


def place_capitals(blocks: list[Block], leftwards: bool) -> set[Area]:
    """Move the capitals among the blocks' lines, and give those lines that are capitals."""
    homes = {line: block for block in blocks for line in block.lines if _is_capital(line, block)}
    hosts = {
        line: block
        for block in blocks
        for line in block.lines
        if block.kind in _HOSTS and line not in homes and line.text.strip()
    }
    for capital, home in homes.items():
        stated = capital.next_line[0] if capital.next_line else None
        if stated not in hosts:
            stated = None
        if line := stated or _first_line_beside(capital, home, list(hosts), leftwards):
            home.lines.remove(capital)
            hosts[line].lines.insert(hosts[line].lines.index(line), capital)
    blocks[:] = [block for block in blocks if block.lines or block.kind != _CAPITAL_ZONE]
    return set(homes)


def _is_capital(line: Area, block: Block) -> bool:
    is_labelled = block.kind == _CAPITAL_ZONE or line_type(line.label) == "DropCapitalLine"
    return is_labelled and 0 < sum(map(str.isalpha, line.text)) <= _MAX_LETTERS


def _first_line_beside(
    capital: Area, home: Block, lines: list[Area], leftwards: bool
) -> Area | None:
    # A capital's line is often a thin strip at its foot, while its region is all of it.
    is_alone = home.kind == _CAPITAL_ZONE and home.region and len(home.region.lines) == 1
    box = home.box if is_alone else capital.box
    if box is None:
        return None
    letter = facing(box, leftwards)
    beside = {}
    for line in lines:
        if line.box and line.foot:
            start, height = facing(line.box, leftwards).x, line.foot[1] - letter.y
            begins_there = -letter.w / 2 <= start - letter.x <= letter.w + max(letter.w, letter.h)
            if begins_there and 0.1 * letter.h < height < 1.25 * letter.h:
                beside[line] = (start < letter.x + letter.w / 3, height)
    return min(beside, key=lambda line: beside[line], default=None)
