"""Following an order that a file states, by numbers or by links, and keeping what it omits."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from edition.formats.conversion.page_description import Area

Item = TypeVar("Item")


def lines_of(region: Area) -> list[Area]:
    """Its own lines, in the order in which they are read."""
    lines = in_stated_order(region.lines)
    unnumbered = {line for line in lines if line.index is None and line.rank is None}
    links = {line: [each for each in line.followed_by if each in unnumbered] for line in lines}
    return chained(lines, links)[0]


def in_stated_order(siblings: list[Area]) -> list[Area]:
    """By the page's reading order, or failing that by their own numbers."""
    return by_number(by_number(siblings, lambda area: area.index), first_rank)


def first_rank(area: Area) -> int | None:
    """Its place in the reading order, which may name only its parts."""
    if area.rank is not None or not area.children:
        return area.rank
    return min((rank for rank in map(first_rank, area.children) if rank is not None), default=None)


def by_number(items: list[Item], number_of: Callable[[Item], int | None]) -> list[Item]:
    """One that has no number stays behind the one before it."""
    keys, last = [], float("-inf")
    for item in items:
        number = number_of(item)
        keys.append(last := last if number is None else number)
    return [items[index] for index in sorted(range(len(items)), key=keys.__getitem__)]


def chained(
    items: list[Item], links: Mapping[Item, Sequence[Item]]
) -> tuple[list[Item], list[tuple[Item, Item]]]:
    """The items, each right after the last that links to it; and the links that close a loop."""
    if not any(links.values()):
        return items, []
    kept, loops = _without_loops(items, links)
    waiting = Counter(target for targets in kept.values() for target in targets)
    ordered, ready = [], [item for item in reversed(items) if not waiting[item]]
    while ready:
        ordered.append(item := ready.pop())
        waiting.subtract(kept[item])
        ready += [target for target in reversed(kept[item]) if not waiting[target]]
    return ordered, loops


def _without_loops(
    items: list[Item], links: Mapping[Item, Sequence[Item]]
) -> tuple[dict[Item, list[Item]], list[tuple[Item, Item]]]:
    """A loop is entered where a chain leads into it, or else at its first item."""
    kept: dict[Item, list[Item]] = {}
    loops = []
    linked = {target for targets in links.values() for target in targets}
    pending = sorted(items, key=linked.__contains__)[::-1]
    while pending:
        if (item := pending.pop()) in kept:
            continue
        targets = dict.fromkeys(links.get(item, ()))
        closing = [target for target in targets if _leads_to(target, item, kept)]
        loops += [(item, target) for target in closing]
        kept[item] = [target for target in targets if target not in closing]
        pending += kept[item]
    return kept, loops


def _leads_to(start: Item, goal: Item, links: Mapping[Item, list[Item]]) -> bool:
    reached, pending = {start}, [start]
    while pending:
        further = set(links.get(pending.pop(), ())) - reached
        reached |= further
        pending += further
    return goal in reached
