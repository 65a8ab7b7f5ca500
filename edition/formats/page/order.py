"""The ways in which a PAGE file says what is read after what."""

from collections.abc import Iterator
from itertools import pairwise

from edition.formats.conversion.numbers import position
from edition.formats.conversion.page_description import Area, paths
from edition.formats.conversion.stated_order import first_rank, lines_of
from edition.formats.xml import Element
from edition.source.labels import region_type, squeezed
from edition.source.pages import Level

# The axis along which lines follow one another, and which way.
_LINE_ORDERS = {
    "top-to-bottom": (1, 1), "bottom-to-top": (1, -1),
    "left-to-right": (0, 1), "right-to-left": (0, -1),
}  # fmt: skip
# Before 2018 a relation's ends had one name.
_ENDS = ("{*}SourceRegionRef", "{*}RegionRef", "{*}TargetRegionRef")


def ranks_of(page: Element) -> dict[str, int]:
    ids = (name for order in page.findall("{*}ReadingOrder") for name in _in_order(order))
    return {name: rank for rank, name in enumerate(dict.fromkeys(ids))}


def _in_order(group: Element) -> Iterator[str]:
    """The regions of a reading order. Members without an index keep their order in the file."""
    for member in sorted(group.iterchildren("*"), key=lambda m: position(m.get("index")) or 0):
        if region := member.get("regionRef"):
            yield region
        yield from _in_order(member)


def order_regions(regions: list[Area]) -> None:
    """Indexes order the page if no `ReadingOrder` does, and otherwise what that leaves out."""
    if all(first_rank(region) is None for region in regions):
        for region in regions:
            region.rank = region.index
    _chain_by_index(regions)


def _chain_by_index(regions: list[Area]) -> None:
    indexed = sorted((r for r in regions if r.index is not None), key=lambda r: r.index or 0)
    for region, following in pairwise(indexed):
        region.followed_by += (following,)
    for region in regions:
        _chain_by_index(region.regions)


def follow_line_order(lines: list[Area], stated: str) -> None:
    """Number the lines by `textLineOrder`, unless the file knows better than their places do."""
    if stated not in _LINE_ORDERS or any(a.index is not None or a.is_upside_down for a in lines):
        return
    axis, sign = _LINE_ORDERS[stated]
    boxes = {line: line.box for line in lines if line.box}
    if len(boxes) < len(lines):
        return
    middles = {line: sign * (box[axis] + box[axis + 2] / 2) for line, box in boxes.items()}
    ordered = sorted(lines, key=middles.__getitem__)
    are_apart = all(
        2 * (middles[b] - middles[a]) > boxes[a][axis + 2] for a, b in pairwise(ordered)
    )
    backwards = sum(middles[b] < middles[a] for a, b in pairwise(lines))
    if are_apart or 2 * backwards >= len(lines):
        for index, line in enumerate(ordered):
            line.index = index


def follow_relations(page: Element, regions: list[Area]) -> None:
    relations = page.findall("{*}Relations/{*}Relation")
    named = {path[-1].id: path for path in paths(regions)} if relations else {}
    for relation in relations:
        ids = [end.get("regionRef") for tag in _ENDS for end in relation.findall(tag)]
        for source, target in pairwise(named[name] for name in ids if name and name in named):
            _relate(source, target, is_join=relation.get("type") == "join")


def _relate(source: tuple[Area, ...], target: tuple[Area, ...], *, is_join: bool) -> None:
    """A join of regions or words says that a word goes on, and a link that it does not."""
    if _is_capital(_region(target)) or _name(_region(source)) == "caption":
        source, target = target, source
    first, second = _region(source), _region(target)
    if first is not second and (is_join or _reads_on(first, second)):
        first.followed_by += (second,)
    before, after = _lines(source)[-1:], _lines(target)[:1]
    if not (before and after) or before == after:
        return
    if first is second:
        before[0].followed_by += (after[0],)
    if _is_capital(first) or (is_join and source[-1].level is not Level.LINE):
        before[0].next_line = after[0], is_join


def _reads_on(first: Area, second: Area) -> bool:
    """A link may also tie a gloss or a box to a paragraph, which says nothing of their order."""
    names = {_name(first), _name(second)}
    if "caption" in names:
        return region_type(first.label) == "GraphicZone"
    kinds = [region_type(region.label) or "MainZone" for region in (first, second)]
    return _is_capital(first) or (kinds[0] == kinds[1] and "floating" not in names)


def _region(path: tuple[Area, ...]) -> Area:
    return next(area for area in reversed(path) if area.level is Level.REGION)


def _lines(path: tuple[Area, ...]) -> list[Area]:
    """The line that an area is or stands in, or a region's lines."""
    own = [area for area in path if area.level is Level.LINE]
    return own or [line for line in lines_of(path[-1]) if line.text.strip()]


def _name(region: Area) -> str:
    return squeezed(region.label.type) if region.label else ""


def _is_capital(region: Area) -> bool:
    return region_type(region.label) == "DropCapitalZone"
