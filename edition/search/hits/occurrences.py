"""Exactly where a query matches in a passage, in every layer, with each place counted once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from edition.search.contents import Content
from edition.search.excerpts import LAYERS, Excerpt, Flow, version_excerpts
from edition.search.hits.candidates import Candidate
from edition.search.hits.fetching import Texts
from edition.search.lemmas.excerpts import TokenExcerpt
from edition.search.query.forms import Match
from edition.search.query.matching import Matcher, distinct
from edition.source.documents import Extent
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.source.units import Section


@dataclass
class Occurrence:
    role: Role
    content: Content
    excerpt: Excerpt | TokenExcerpt
    match: Match
    passages: Mapping[int, Passage]
    """Those from which the excerpt is cut, by number."""

    @cached_property
    def extents(self) -> list[Extent]:
        return self.excerpt.extents(*self.match)

    @property
    def ref(self) -> str:
        """Of the smallest unit in which it begins, or ""."""
        first = self.extents[0]
        return self.passages[first.passage].ref_at(first.start)

    @property
    def section(self) -> Section:
        """In which it begins."""
        if len(sections := self.content.strands[self.role].sections) == 1:
            return sections[0]
        first = self.extents[0]
        return self.passages[first.passage].section_at(first.start)

    @property
    def zone_types(self) -> set[str]:
        """Of the regions that it touches on the page where it begins."""
        types, zoning = self.content.strands[self.role].zone_types, self.content.zoning
        if len(types) < 2:
            return set(types)
        own = [extent for extent in self.extents if extent.passage == self.extents[0].passage]
        return {z.type for z in zoning for e in own if e.start < z.end and z.start < e.end}

    def places(self) -> Iterator[tuple[int, int]]:
        """What it takes up: its characters, and the whole of each token or choice in it."""
        tokens = self.excerpt.whole(*self.match) if isinstance(self.excerpt, TokenExcerpt) else None
        for extent in tokens or self.extents:
            choices = self.passages[extent.passage].choices
            touched = [(a, b) for a, b in choices if a < extent.end and extent.start < b]
            for start, end in ((extent.start, extent.end), *touched):
                yield from ((extent.passage, offset) for offset in range(start, end))


def occurrences(matcher: Matcher, candidate: Candidate, texts: Texts) -> list[Occurrence]:
    """Those that begin in the candidate's passage, in order. `texts` has its sources."""
    found = [
        (role, excerpt, matcher.matches(excerpt.words))
        for role, excerpt in _excerpts(matcher, candidate, texts)
    ]
    sought = matcher.sought({term for _, _, matches in found for term in matches if matches[term]})
    numbered = {key[1]: texts.passages[key] for key in candidate.sources}
    kept: list[Occurrence] = []
    for role, excerpt, matches in found:
        new = [
            Occurrence(role, candidate.content, excerpt, m, numbered)
            for m in distinct(matches, sought)
        ]
        if new and (earlier := [other for other in kept if other.role is role]):
            taken = {spot for other in earlier for spot in other.places()}
            new = [occurrence for occurrence in new if taken.isdisjoint(occurrence.places())]
        kept += new
    return sorted(kept, key=lambda o: o.extents[0].start) if len(found) > 1 else kept


def _excerpts(
    matcher: Matcher, candidate: Candidate, texts: Texts
) -> Iterator[tuple[Role, Excerpt | TokenExcerpt]]:
    sources, number = candidate.sources, candidate.passage
    passages = [texts.passages[key] for key in sources]
    for role, strand in candidate.content.strands.items():
        tokens = [token for key in sources for token in texts.tokens.get(key, {}).get(role, ())]
        edited = LAYERS if matcher.may_vary(strand) else LAYERS[:1]
        for layer in [candidate.layer] if candidate.layer else edited:
            flow = Flow(passages, role, layer)
            if tokens:
                yield role, TokenExcerpt(flow, number, tokens)
            elif candidate.layer:
                yield from ((role, e) for e in version_excerpts(flow, number, matcher.folding))
            else:
                yield role, Excerpt(flow, number, matcher.folding)
