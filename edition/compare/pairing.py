"""Two texts paired by the best evidence that there is for each part of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from edition.compare.columns import Column
from edition.compare.evidence.links import by_links
from edition.compare.evidence.order import by_order, headings_before
from edition.compare.evidence.places import by_place
from edition.compare.evidence.references import by_references
from edition.compare.evidence.words import by_words
from edition.compare.matches import Evidence, Match, between, in_order, with_words
from edition.compare.outlines import DIVISION, descend
from edition.compare.stretches import Stretch, trimmed


class Pairing:
    def __init__(self, first: Column, second: Column) -> None:
        self._first, self._second = first, second
        self._is_same_text = first.is_same_text(second)

    @property
    def is_stated(self) -> bool:
        """Whether the markup pairs any of their stretches."""
        return self._is_same_text or bool(self._stated)

    def matches(self, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
        """Those inside these stretches, in order. Words are compared only as far as is asked."""
        first, second = self._first, self._second
        found = (
            by_place(first, second, ours, theirs)
            if self._is_same_text
            else self._with_gaps_filled(ours, theirs)
        )
        for match in with_words(found, first, second):
            own = trimmed(first.text, match.first.within(ours))
            other = trimmed(second.text, match.second.within(theirs))
            if own and other:
                yield Match(own, other, *match[2:])
                ours, theirs = Stretch(own.end, ours.end), Stretch(other.end, theirs.end)

    def row_start(self, offset: int) -> int:
        """A row may begin before that place in the first text, if the second is coarser."""
        stated = [] if self._is_same_text else self._stated
        index = bisect_right(stated, offset, key=lambda match: match.first.end)
        for match in stated[index : index + 1]:
            if not self._needs_words(match):
                return min(match.first.start, offset)
        return offset

    def _with_gaps_filled(self, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
        stated = self._stated
        index = bisect_right(stated, ours.start, key=lambda match: match.first.end)
        ends = (stated[index - 1].first.end, stated[index - 1].second.end) if index else (0, 0)
        for match in islice(stated, index, None):
            gaps = Stretch(ends[0], match.first.start), Stretch(ends[1], match.second.start)
            yield from self._in_gaps(gaps[0].within(ours), gaps[1].within(theirs))
            if match.first.start >= ours.end or match.second.start >= theirs.end:
                return
            yield from self._divided(match, match.first.within(ours), match.second.within(theirs))
            ends = match.first.end, match.second.end
        rests = Stretch(ends[0], ours.end), Stretch(ends[1], theirs.end)
        yield from self._in_gaps(rests[0].within(ours), rests[1].within(theirs))

    def _in_gaps(self, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
        first, second = self._first, self._second
        if not (trimmed(first.text, ours) and trimmed(second.text, theirs)):
            return
        headings = headings_before(first, second, ours, theirs) if self._stated else []
        if headings:
            ours = Stretch(ours.start, headings[0].first.start)
            theirs = Stretch(theirs.start, headings[0].second.start)
        if first.may_share_words(second):
            yield from by_words(first, second, ours, theirs)
        yield from headings

    def _divided(self, match: Match, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
        is_divided = False
        if self._needs_words(match):
            for part in by_words(self._first, self._second, ours, theirs):
                is_divided = True
                yield part._replace(ref=match.ref)
        yield from [match] * (not is_divided)

    def _needs_words(self, match: Match) -> bool:
        # That each text is one paragraph says little.
        is_all = match.evidence is Evidence.ORDER and len(self._stated) == 1
        return (match.is_long or is_all) and self._first.may_share_words(self._second)

    @cached_property
    def _stated(self) -> list[Match]:
        first, second = self._first, self._second
        links = by_links(first, second, self._may_divide)
        # A quotation or two must not keep all the rest from being paired.
        ours, theirs = sum(m.first.length for m in links), sum(m.second.length for m in links)
        are_few = 5 * ours < len(first.text) and 5 * theirs < len(second.text)
        found = self._refined([] if are_few else links, by_references(first, second))
        for_order = [match[:2] for match in found if self._may_divide(match)]
        is_all_read = not any(column.first or column.goes_on for column in (first, second))
        if not found and is_all_read:
            for_order = [(first.whole, second.whole)]
        ordered = [match for pair in for_order for match in by_order(first, second, *pair)]
        return self._refined(self._refined(found, in_order(ordered)), links * are_few)

    def _refined(self, matches: list[Match], finer: Iterable[Match]) -> list[Match]:
        """With those of `finer` that lie between them, or that divide one of them."""
        added, divided, others = [], set(), []
        for each in finer:
            index = bisect_left(matches, each.first.start + 1, key=lambda match: match.first.end)
            after = matches[index : index + 1]
            if after and after[0].holds(each):
                if each[:2] != after[0][:2] and self._may_divide(after[0]):
                    added.append(each._replace(ref=each.ref or after[0].ref))
                    divided.add(after[0])
            else:
                others.append(each)
        added += between(matches, others)
        return sorted((*added, *(m for m in matches if m not in divided)), key=lambda m: m.first)

    def _may_divide(self, match: Match) -> bool:
        """A short unit is one row. A link between divisions says nothing of what is in them."""
        if match.is_long or match.evidence is not Evidence.LINKS:
            return match.is_long
        return match.first in self._divisions[0] and match.second in self._divisions[1]

    @cached_property
    def _divisions(self) -> list[set[Stretch | None]]:
        return [_divisions(self._first), _divisions(self._second)]


def _divisions(column: Column) -> set[Stretch | None]:
    """With the whole text, but without any that is a single paragraph or sentence."""
    parts = [(p.rank, trimmed(column.text, p.stretch)) for p in descend(column.outline.parts)]
    found = {trimmed(column.text, column.whole), *(own for _, own in parts)}
    return found - {own for rank, own in parts if rank != DIVISION}
