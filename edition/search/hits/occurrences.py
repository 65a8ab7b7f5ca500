"""Exactly where a query matches in a passage, in every layer, with each place counted once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from edition.search.contents import Content, Place
from edition.search.excerpts import LAYERS, Excerpt, Flow, version_excerpts
from edition.search.hits import fetching
from edition.search.hits.candidates import Candidate
from edition.search.lemmas.excerpts import TokenExcerpt
from edition.search.query.criteria import LEMMA, Criteria
from edition.search.query.forms import Match
from edition.search.query.matching import Matcher, distinct, sought
from edition.search.query.syntax import Term
from edition.search.strands.places import place_of, taken_up
from edition.source.documents import Extent
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.source.units import Section

# In folded characters. A match further from its passage's ends has all its context there.
_NEAR_AN_END = 200


@dataclass
class Occurrence:
    role: Role
    content: Content
    excerpt: Excerpt | TokenExcerpt
    match: Match
    passages: Mapping[int, Passage]
    """Those from which the excerpt is cut, by number."""
    _extents: list[Extent] = field(init=False, default_factory=list)

    @property
    def extents(self) -> list[Extent]:
        self._extents = self._extents or self.excerpt.extents(*self.match)
        return self._extents

    @property
    def ref(self) -> str:
        """Of the smallest unit in which it begins, or ""."""
        first = self.extents[0]
        return self.passages[first.passage].ref_at(first.start)

    @property
    def section(self) -> Section:
        """That of its place, for less."""
        sections = self.content.strands[self.role].sections
        return sections[0] if len(sections) == 1 else self.place.section

    @property
    def place(self) -> Place:
        strand = self.content.strands[self.role]
        return strand.only_place or place_of(
            self.extents, strand, self.content.zoning, self.passages
        )

    def taken_up(self) -> set[tuple[int, ...]]:
        """With the whole of each token in it."""
        tokens = self.excerpt.whole(*self.match) if isinstance(self.excerpt, TokenExcerpt) else None
        return taken_up(tokens or self.extents, self.passages)


def occurrences(
    criteria: Criteria, matchers: Mapping[str, Matcher], candidates: list[Candidate]
) -> list[list[Occurrence]]:
    """For each candidate, the hits that begin in its passage, in order."""
    of_lemmas = criteria.match == LEMMA
    readings = [
        _Reading(matchers.get(each.language) or matchers[""], each, of_lemmas)
        for each in candidates
    ]
    keys = {key for reading in readings for key in reading.sources}
    texts = fetching.texts(keys, of_lemmas, bool(criteria.version))
    found = [reading.occurrences(texts) if reading.sources else [] for reading in readings]
    if criteria.zone or criteria.section:
        return [[each for each in own if criteria.admits(each.place)] for own in found]
    return found


class _Reading:
    """The folded text of a strand is stored. Its passages are needed only to place the matches."""

    def __init__(self, matcher: Matcher, candidate: Candidate, of_lemmas: bool) -> None:
        self._matcher, self._candidate, self._of_lemmas = matcher, candidate, of_lemmas
        strands = candidate.content.strands
        self._varying = {role for role, strand in strands.items() if matcher.may_vary(strand)}
        self._stored = {
            role: matcher.matches(strand)
            for role, strand in strands.items()
            if not matcher.is_exact
        }
        self._needed = {role: own for role in strands if (own := self._sources_of(role))}
        self.sources = {(candidate.document, n) for own in self._needed.values() for n in own}

    def occurrences(self, texts: fetching.Texts) -> list[Occurrence]:
        numbered = {key[1]: texts.passages[key] for key in self.sources}
        found = [each for role in self._needed for each in self._matches(role, numbered, texts)]
        present = {t: any(matches[t] for *_, matches in found) for t in self._matcher.patterns}
        wanted = [t for t, holds in sought(self._matcher.query, present, present).items() if holds]
        kept: list[Occurrence] = []
        for role, excerpt, matches in found:
            new = [
                Occurrence(role, self._candidate.content, excerpt, match, numbered)
                for match in distinct(matches, wanted)
            ]
            if new and (earlier := [other for other in kept if other.role is role]):
                taken = set().union(*(other.taken_up() for other in earlier))
                new = [occurrence for occurrence in new if taken.isdisjoint(occurrence.taken_up())]
            kept += new
        return sorted(kept, key=lambda o: o.extents[0].start) if len(found) > 1 else kept

    def _sources_of(self, role: Role) -> list[int]:
        """The numbers of the passages. Most hits have no use for the margins."""
        strand = self._candidate.content.strands[role]
        if role in self._varying or role not in self._stored:
            return strand.sources
        edges = [edge for own in self._stored[role].values() for match in own for edge in match]
        if not edges or self._of_lemmas:
            return strand.sources if edges else []
        own = self._candidate.passage
        looks_back = strand.is_continued or min(edges) < _NEAR_AN_END
        looks_on = max(edges) > strand.own - _NEAR_AN_END
        return [n for n in strand.sources if n == own or (looks_back if n < own else looks_on)]

    def _matches(
        self, role: Role, passages: Mapping[int, Passage], texts: fetching.Texts
    ) -> Iterator[tuple[Role, Excerpt | TokenExcerpt, dict[Term, list[Match]]]]:
        excerpts = self._excerpts(role, [passages[n] for n in self._needed[role]], texts)
        if role in self._stored:
            if isinstance(preferred := next(excerpts), Excerpt):
                preferred.take_anchors(self._candidate.content.strands[role].anchors)
            yield role, preferred, self._stored[role]
        yield from ((role, each, self._matcher.matches(each.words)) for each in excerpts)

    def _excerpts(
        self, role: Role, passages: list[Passage], texts: fetching.Texts
    ) -> Iterator[Excerpt | TokenExcerpt]:
        """The preferred layer's first."""
        number, version = self._candidate.passage, self._candidate.layer
        count = len(LAYERS) if role in self._varying else 1
        for layer in [version] if version else LAYERS[:count]:
            flow = Flow(passages, role, layer)
            if self._of_lemmas:
                keys = ((self._candidate.document, passage.number) for passage in passages)
                rows = (texts.tokens.get(key, {}).get(role, ()) for key in keys)
                yield TokenExcerpt(flow, number, [token for row in rows for token in row])
            elif version:
                yield from version_excerpts(flow, number, self._matcher.folding)[:count]
            else:
                yield Excerpt(flow, number, self._matcher.folding)
