"""Exactly where a query matches in a passage, in every layer, with each place counted once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from edition.search.entries import Content
from edition.search.excerpts import LAYERS, Excerpt, Flow
from edition.search.query.matching import Match, Matcher, distinct
from edition.source.documents import Extent
from edition.source.passages import Passage
from edition.source.roles import Role


@dataclass
class Occurrence:
    role: Role
    excerpt: Excerpt
    match: Match

    @cached_property
    def extents(self) -> list[Extent]:
        return self.excerpt.extents(*self.match)

    def zone_types(self, content: Content) -> set[str]:
        """Of the regions that it touches on the page where it begins."""
        types = content.strands[self.role].zone_types
        if len(types) < 2:
            return set(types)
        own = [extent for extent in self.extents if extent.passage == self.extents[0].passage]
        return {z.type for z in content.zoning for e in own if e.start < z.end and z.start < e.end}


def occurrences(
    matcher: Matcher, number: int, content: Content, passages: Sequence[Passage]
) -> list[Occurrence]:
    """Those that begin in passage `number`, in order. `passages` are the content's sources."""
    found = [
        (role, excerpt, matcher.matches(excerpt.words))
        for role, excerpt in _excerpts(matcher, number, content, passages)
    ]
    sought = matcher.sought({term for _, _, matches in found for term in matches if matches[term]})
    kept: list[Occurrence] = []
    for role, excerpt, matches in found:
        new = [Occurrence(role, excerpt, match) for match in distinct(matches, sought)]
        if new and (earlier := [other for other in kept if other.role is role]):
            places = _Places(passages)
            taken = {spot for other in earlier for spot in places.of(other)}
            new = [occurrence for occurrence in new if taken.isdisjoint(places.of(occurrence))]
        kept += new
    return sorted(kept, key=lambda o: o.extents[0].start) if len(found) > 1 else kept


def _excerpts(
    matcher: Matcher, number: int, content: Content, passages: Sequence[Passage]
) -> Iterator[tuple[Role, Excerpt]]:
    for role, strand in content.strands.items():
        for layer in LAYERS if matcher.may_vary(strand) else LAYERS[:1]:
            yield role, Excerpt(Flow(passages, role, layer), number, matcher.folding)


class _Places:
    """What an occurrence takes up: its characters, and the whole of each choice that it touches."""

    def __init__(self, passages: Sequence[Passage]) -> None:
        self._choices = {passage.number: passage.choices for passage in passages}

    def of(self, occurrence: Occurrence) -> Iterator[tuple[int, int]]:
        for extent in occurrence.extents:
            choices = self._choices[extent.passage]
            touched = [(a, b) for a, b in choices if a < extent.end and extent.start < b]
            for start, end in ((extent.start, extent.end), *touched):
                yield from ((extent.passage, offset) for offset in range(start, end))
