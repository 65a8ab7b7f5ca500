"""Blocks that name the block which is read next, as ALTO's `IDNEXT` and PAGE's relations do."""

from collections import defaultdict
from collections.abc import Iterator

from edition.formats.conversion.ids import original
from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.stated_order import chained, first_rank
from edition.formats.conversion.to_tei.blocks import Block
from edition.source.problems import Concern, Notice

BROKEN_ORDER = Concern(
    "broken-order",
    "All the text is published. Check its order on this page, and correct the file if it is wrong.",
)


def follow_chains(blocks: list[Block], sheet: Sheet, notices: list[Notice]) -> list[Block]:
    """A chain is read where its first block stands. It moves nothing that a reading order names."""
    regions = list(_within(sheet.regions))
    if not any(region.followed_by for region in regions):
        return blocks
    held = _blocks_in(regions, blocks)
    links: dict[Block, list[Block]] = defaultdict(list)
    named: dict[tuple[Block, Block], tuple[Area, Area]] = {}
    for region in regions:
        for following in _following(region, held):
            if first_rank(following) is None and set(held[region]).isdisjoint(held[following]):
                for block in held[region]:
                    links[block] += held[following]
                    named |= {(block, other): (region, following) for other in held[following]}
    ordered, loops = chained(blocks, links)
    for region, following in dict.fromkeys(named[loop] for loop in loops):
        last, first = (original(sheet.id, area.id) for area in (region, following))
        detail = f"{last} leads back to {first}"
        notices.append(Notice(BROKEN_ORDER, sheet.file, region.line or None, detail))
    return ordered


def warn_of_missing_blocks(sheets: list[Sheet], notices: list[Notice]) -> None:
    """An article that goes on in a block of another page is no fault."""
    ids = {region.id for sheet in sheets for region in _within(sheet.regions)}
    notices += (
        Notice(BROKEN_ORDER, sheet.file, region.line or None, f"no block has the id {name}")
        for sheet in sheets
        for region, name in sheet.leads_to
        if name not in ids
    )


def _within(regions: list[Area]) -> Iterator[Area]:
    for region in regions:
        yield region
        yield from _within(region.regions)


def _blocks_in(regions: list[Area], blocks: list[Block]) -> dict[Area, list[Block]]:
    """For each region, the blocks that have it or a region in it, in the order given."""
    own: dict[Area | None, set[int]] = defaultdict(set)
    for position, block in enumerate(blocks):
        for region in (block.region, *(cell.region for cell in block.cells)):
            own[region].add(position)
    return {
        region: [blocks[n] for n in sorted({n for inner in _within([region]) for n in own[inner]})]
        for region in regions
    }


def _following(region: Area, held: dict[Area, list[Block]]) -> Iterator[Area]:
    """A chain goes on through a rule or an empty region, for which the text has no block."""
    seen, pending = {region}, list(region.followed_by)
    while pending:
        if (following := pending.pop(0)) not in seen:
            seen.add(following)
            if held[following]:
                yield following
            else:
                pending += following.followed_by
