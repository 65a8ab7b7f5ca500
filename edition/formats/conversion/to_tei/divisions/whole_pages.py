"""Sharing out a page among the divisions that point to it as a whole, as a book's chapters do."""

from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from edition.formats.conversion.page_description import Area
from edition.formats.conversion.to_tei.blocks import Block
from edition.formats.conversion.to_tei.divisions.claims import Claim
from edition.formats.conversion.to_tei.divisions.parting import parted
from edition.formats.conversion.to_tei.divisions.titles import find_heading
from edition.formats.conversion.to_tei.reading_order import share_height
from edition.formats.mets.divisions import Division
from edition.source.labels import line_type


class _Beginning(NamedTuple):
    division: Division
    heading: range
    """Its first lines, among those of the page. It is empty where no heading is known."""


class SharedPage:
    def __init__(
        self, blocks: list[Block], divisions: list[Division], new: Container[Division]
    ) -> None:
        """`new` are those that begin on this page. Blocks that are claimed already stay so."""
        self._blocks = blocks
        self._free = dict.fromkeys(b for b in blocks if not b.claim and b.is_text and b.lines)
        self._lines = [(line, block) for block in self._free for line in block.lines]
        # The page of an illustration is that of the text around it.
        divisions = [d for d in divisions if not d.is_inset] or divisions
        older = [division for division in divisions if division not in new]
        self.uncertain = [d for d in older[:-1] if d not in older[-1].outer and self._lines]
        """Those of which nothing tells where they begin on it."""
        self._beginnings = [_Beginning(division, range(0)) for division in older[-1:]]
        self._begin([division for division in divisions if division in new])

    def _begin(self, divisions: list[Division]) -> None:
        headings = self._headings(divisions)
        for index, (division, heading) in enumerate(zip(divisions, headings, strict=True)):
            before = self._beginnings[-1] if self._beginnings else None
            if before is None:
                heading = heading if heading and not heading.start else range(0)
            elif heading is None:
                start = before.heading.stop
                if before.division not in division.outer and self._lines:
                    self.uncertain.append(division)
                    # It does not take all the text of one that has only just begun.
                    later = (each.start for each in headings[index:] if each is not None)
                    start = next(later, len(self._lines)) if index else start
                heading = range(start, start)
            self._beginnings.append(_Beginning(division, heading))

    def _headings(self, divisions: list[Division]) -> list[range | None]:
        """By their titles, or else by the page's own labels if those are just as many."""
        texts, labelled = [line.text for line, _ in self._lines], list(self._labelled())
        before = [beginning.division for beginning in self._beginnings]
        headings: list[range | None] = []
        first = 0
        for index, division in enumerate(divisions):
            has_rival = any(each not in division.outer for each in (*before, *divisions[:index]))
            heading = find_heading(division, texts, first, has_rival)
            left = [each for each in labelled if each.start >= first]
            if heading is None and len(left) == len(divisions) - index:
                heading = left[0]
            first = first if heading is None else heading.stop
            headings.append(heading)
        return headings

    def _labelled(self) -> Iterator[range]:
        start = 0
        for is_heading, run in groupby(self._lines, lambda pair: _is_heading(*pair)):
            end = start + len(list(run))
            if is_heading:
                yield range(start, end)
            start = end

    def blocks(self) -> list[Block]:
        """What has no lines of the text goes with the line before it, and a note with its side."""
        shared: list[Block] = []
        count = 0
        for block in self._blocks:
            if block in self._free:
                lines = enumerate(block.lines, count)
                shared += parted(block, [(line, self._claim(number)) for number, line in lines])
                count += len(block.lines)
            elif block.claim:
                shared.append(block)
            else:
                beside = (b.claim for b in shared if b.claim and _is_beside(block, b))
                claim = next(beside, self._claim(max(count - 1, 0)))
                shared.append(replace(block, claim=Claim(claim.division)))
        return shared

    def _claim(self, line: int) -> Claim:
        division, heading = [each for each in self._beginnings if each.heading.start <= line][-1]
        return Claim(division, None, line in heading)


def _is_heading(line: Area, block: Block) -> bool:
    labels = (str(label).lower() for label in (line.label, block.label))
    return line_type(line.label) == "HeadingLine" or "heading" in labels


def _is_beside(note: Block, text: Block) -> bool:
    if note.kind != "MarginTextZone" or not (text.is_text and note.box and text.box):
        return False
    return share_height(note.box, text.box)
