"""Pairing two texts that have the same sequence of divisions or segments, and their headings."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import takewhile

from django.conf import settings

from edition.compare.columns import Column
from edition.compare.matches import Evidence, Match, with_words
from edition.compare.outlines import DIVISION, HEADING, SEGMENT, Part, descend
from edition.compare.stretches import Stretch, trimmed
from edition.text.folding import folding_for, spaced
from edition.text.references import reference_key

# How much of a part's beginning is compared, in characters, and with how many neighbours.
_SAMPLE, _NEIGHBOURS = 300, 3


def by_order(first: Column, second: Column, ours: Stretch, theirs: Stretch) -> list[Match]:
    """Inside these stretches. Where the sequences differ in any way, nothing is paired."""
    parts = _inside(first, first.outline.parts, ours), _inside(second, second.outline.parts, theirs)
    return list(with_words(_paired(first, second, *parts), first, second))


def _inside(column: Column, parts: list[Part], stretch: Stretch) -> list[Part]:
    found = []
    for index in range(bisect_left(parts, stretch.start, key=lambda p: p.stretch.end), len(parts)):
        if (part := parts[index]).stretch.start > stretch.end:
            break
        if stretch.holds(trimmed(column.text, part.stretch) or part.stretch):
            found.append(part)
        else:
            found += _inside(column, part.parts, stretch)
    return found


def _paired(first: Column, second: Column, ours: list[Part], theirs: list[Part]) -> list[Match]:
    for select in (_outermost, _segments):
        own, other = select(ours), select(theirs)
        if _is_same_sequence(own, other) and not _is_shifted(first, second, own, other):
            return [
                match
                for a, b in zip(own, other, strict=True)
                for match in _paired(first, second, a.parts, b.parts)
                or [Match(a.stretch, b.stretch, Evidence.ORDER)]
            ]
    return []


def _outermost(parts: list[Part]) -> list[Part]:
    """One that holds all the others says nothing."""
    parts = [part for part in parts if part.rank != HEADING]
    if len(parts) != 1:
        return parts
    return _outermost(parts[0].parts) or parts * (parts[0].rank != DIVISION)


def _segments(parts: list[Part]) -> list[Part]:
    """The sentences or verses, however they are grouped, if all the text is in them."""
    smallest = [part for part in descend(parts) if not part.parts and part.rank != HEADING]
    return smallest * all(part.rank == SEGMENT for part in smallest)


def _is_same_sequence(ours: list[Part], theirs: list[Part]) -> bool:
    return 0 < len(ours) == len(theirs) and all(
        a.rank == b.rank
        and not (a.label and b.label and reference_key(a.label) != reference_key(b.label))
        for a, b in zip(ours, theirs, strict=True)
    )


def _is_shifted(first: Column, second: Column, ours: list[Part], theirs: list[Part]) -> bool:
    """A paragraph lost here and one added there leave the count the same, but the words tell."""
    if len(ours) < 2 or not first.may_share_words(second):
        return False
    own, other = _beginnings(first, ours), _beginnings(second, theirs)
    for index, words in enumerate(own):
        if (likeness := _likeness(words, other[index])) < 0.4:
            near = other[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS + 1]
            if max(_likeness(words, each) for each in near) > likeness + 0.4:
                return True
    return False


def _beginnings(column: Column, parts: list[Part]) -> list[set[str]]:
    fold = folding_for(settings.SITE.equivalences).fold
    texts = (
        column.text[start : min(end, start + _SAMPLE)] for start, end in (p.stretch for p in parts)
    )
    return [set(fold(spaced(text)).split()) for text in texts]


def _likeness(ours: set[str], theirs: set[str]) -> float:
    return len(ours & theirs) / max(len(ours | theirs), 1)


def headings_before(first: Column, second: Column, ours: Stretch, theirs: Stretch) -> list[Match]:
    """The headings, speakers and the like with which two gaps end, as far as they are alike."""
    pairs = zip(_last_headings(first, ours), _last_headings(second, theirs), strict=False)
    alike = takewhile(lambda pair: _are_alike(*pair), pairs)
    found = [Match(a.stretch, b.stretch, Evidence.ORDER) for a, b in alike]
    return list(with_words(reversed(found), first, second))


def _are_alike(*headings: Part) -> bool:
    names = {heading.tag.name for heading in headings}
    return len(names) == 1 or names <= {"head", "label", "speaker"}


def _last_headings(column: Column, gap: Stretch) -> Iterator[Part]:
    end = gap.end
    for part in reversed(_inside(column, column.outline.parts, gap)):
        if part.rank != HEADING or trimmed(column.text, Stretch(part.stretch.end, end)):
            return
        yield part
        end = part.stretch.start
