"""A page's regions as the blocks of a text: what kind each is, and which lines it has."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from edition.formats.conversion.page_description import Area, Cell
from edition.formats.conversion.stated_order import first_rank, lines_of
from edition.formats.conversion.to_tei.divisions.claims import Claim
from edition.source.geometry import Box
from edition.source.labels import Label, region_type, squeezed
from edition.source.roles import is_ambiguous

MAIN = "MainZone"
TABLE = "TableZone"
FURNITURE = ("RunningTitleZone", "NumberingZone", "QuireMarksZone")

_TEXT = (MAIN, TABLE, "DropCapitalZone", "TitlePageZone", "CustomZone", "DamageZone")
_MAX_FURNITURE_LINES = 3
_LEAF_NUMBER = re.compile(r"\d|\b(?:[IVX]+|[ivxj]+)\b")
_WORD = re.compile(r"[^\W\d_]{4}")


@dataclass(eq=False)
class TableCell:
    place: Cell
    lines: list[Area]
    region: Area | None = None
    is_heading: bool = False


@dataclass(eq=False)
class Block:
    region: Area | None
    """None for a table that was put together from several."""
    kind: str
    """A SegmOnto region type."""
    label: Label | None
    box: Box | None
    rank: int | None
    lines: list[Area]
    cells: list[TableCell] = field(default_factory=list)
    claim: Claim | None = None
    """Of the article or chapter that it is in."""

    @property
    def is_text(self) -> bool:
        """It is no note, picture or furniture."""
        return self.kind in _TEXT


def blocks_of(regions: list[Area], outer: Block | None = None) -> Iterator[Block]:
    """Nested regions come out flat, but for the cells of a table."""
    for region in regions:
        block = Block(
            region, _kind(region), region.label, region.box, region.rank, lines_of(region)
        )
        if outer and outer.kind != MAIN and block.kind == MAIN:
            block.kind, block.label = outer.kind, outer.label
        if outer and block.rank is None:
            block.rank = outer.rank
        if block.kind == TABLE or block.lines or _is_picture(block):
            yield block
        if block.kind != TABLE:
            yield from blocks_of(region.regions, block)


def parted_by_rank(blocks: list[Block]) -> Iterator[Block]:
    """A reading order may name lines in place of their block, and go to and fro between blocks."""
    ranks = {
        line: rank
        for block in blocks
        if block.region and block.region.rank is None
        for line in block.region.all_lines()
        if (rank := first_rank(line)) is not None
    }
    taken = sorted({*ranks.values(), *(b.rank for b in blocks if b.rank is not None)})
    following = dict(pairwise(taken))
    for block in blocks:
        if block.kind == TABLE and block.region and block.rank is None:
            block.rank = first_rank(block.region)
        if block.kind == TABLE or ranks.keys().isdisjoint(block.lines):
            yield block
            continue
        part, last = replace(block, lines=[]), None
        for line in block.lines:
            if line in ranks:
                if last is None:
                    part.rank = ranks[line]
                elif following.get(last) != ranks[line]:
                    yield part
                    part = replace(block, lines=[], rank=ranks[line])
                last = ranks[line]
            part.lines.append(line)
        yield part


def _kind(region: Area) -> str:
    if region.is_table or any(child.cell for child in region.children):
        return TABLE
    if is_ambiguous(region.label) and _is_content(region):
        return MAIN
    return region_type(region.label) or MAIN


def _is_content(region: Area) -> bool:
    """Whether what is under a doubtful label looks unlike page furniture."""
    texts = [line.text for line in region.all_lines() if line.text.strip()]
    name = squeezed(region.label.type if region.label else "")
    if name == "signaturemark":
        # A printer's signature counts leaves. A person's is a name.
        text = " ".join(texts)
        return bool(_WORD.search(text)) and not _LEAF_NUMBER.search(re.sub(r"\b\w\. ", "", text))
    return name != "caption" and len(texts) > _MAX_FURNITURE_LINES


def _is_picture(block: Block) -> bool:
    """Something to show in the text although nothing is written in it. A rule is not."""
    if block.region is None or block.region.regions or block.label is None:
        return False
    is_rule = squeezed(block.label.type) in ("separator", "noise")
    return not is_rule and block.kind in ("GraphicZone", "MusicZone", "SealZone", "StampZone")
