"""Cutting blocks, and even lines, where one division ends and another begins."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from edition.formats.conversion.locating import located
from edition.formats.conversion.page_description import Area
from edition.formats.conversion.stated_order import lines_of
from edition.formats.conversion.to_tei.blocks import MAIN, TABLE, Block, blocks_of
from edition.formats.conversion.to_tei.divisions.claims import Claim, smallest
from edition.source.geometry import Box

Item = TypeVar("Item")
Claimed = tuple[Area, Claim | None]


def parted_by_claims(blocks: Iterable[Block], claims: Mapping[Area, Claim]) -> Iterator[Block]:
    for block in blocks:
        if block.lines and block.kind != TABLE:
            yield from parted(block, [part for line in block.lines for part in _cut(line, claims)])
        elif block.region:
            held = [claims[area] for area in smallest(block.region) if area in claims]
            if len({claim.division for claim in held}) < 2:
                yield replace(block, claim=next(iter(held), None))
            else:
                # What holds several articles was only taken for a table.
                own = [replace(block, kind=MAIN, label=None)] if lines_of(block.region) else []
                yield from parted_by_claims([*own, *blocks_of(block.region.regions)], claims)


def parted(block: Block, lines: list[Claimed]) -> Iterator[Block]:
    runs = _runs(lines)
    for run, claim in runs:
        boxes = [line.box for line in run if line.box] if len(runs) > 1 else []
        yield replace(block, lines=run, claim=claim, box=Box.union(boxes) if boxes else block.box)


def _cut(line: Area, claims: Mapping[Area, Claim]) -> list[Claimed]:
    if len(held := {claims.get(area) for area in smallest(line)}) == 1:
        return [(line, held.pop())]
    runs = _runs([((word, start), claims.get(word)) for word, start, _ in located(line)])
    if len(runs) < 2:
        return [(line, runs[0][1] if runs else claims.get(line.children[0]))]
    cuts = [0, *(words[0][1] for words, _ in runs[1:]), len(line.text)]
    return [
        (_part(line, [word for word, _ in words], start, end), claim)
        for (words, claim), (start, end) in zip(runs, pairwise(cuts), strict=True)
    ]


def _part(line: Area, words: list[Area], start: int, end: int) -> Area:
    """It keeps the line's id, and so points to the same zone."""
    text, is_last = line.text[start:end].rstrip(), end == len(line.text)
    marks = [
        mark._replace(start=max(mark.start - start, 0), end=min(mark.end - start, len(text)))
        for mark in line.marks
        if (mark.start < end or is_last) and (start < mark.end or start == mark.start)
    ]
    splits_word = is_last and line.splits_word
    return replace(line, text=text, children=words, marks=marks, splits_word=splits_word)


def _runs(items: list[tuple[Item, Claim | None]]) -> list[tuple[list[Item], Claim | None]]:
    """A division that points to one line or word after another has them as one stretch."""
    runs: list[tuple[list[Item], Claim | None]] = []
    last = None
    for item, claim in items:
        following = last and last._replace(order=(last.order or 0) + 1)
        if not runs or claim not in (last, following):
            runs.append(([], claim))
        runs[-1][0].append(item)
        last = claim
    return runs
