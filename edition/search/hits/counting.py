"""A search: counting the hits in the candidates, then working out only those that are shown."""

import math
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from django.conf import settings
from django.utils.translation import gettext

from edition.search.hits import fetching
from edition.search.hits.candidates import Candidate, candidates
from edition.search.hits.coverage import searched_languages
from edition.search.hits.locating import Hit, describe
from edition.search.hits.occurrences import Occurrence, occurrences
from edition.search.hits.versions import check_version
from edition.search.index.indexing import current_index
from edition.search.query.criteria import LEMMA, STEM, Criteria
from edition.search.query.matchers import matchers_for
from edition.search.query.matching import Matcher
from edition.search.query.required_words import in_versions, need_of
from edition.search.query.syntax import QueryError, parse
from edition.text.folding import folding_for

# So many hits are always counted. Counting goes on past them only when asked to.
ALWAYS_COUNTED = 1_000
SECONDS = 10
_DESCRIBED_AT_ONCE = 100


class Found(NamedTuple):
    """A passage with hits."""

    candidate: Candidate
    hits: int
    zone_types: Mapping[str, int]
    sections: Mapping[str, int]
    """Like `zone_types`, it holds only if the hits were counted for facets."""


@dataclass
class Tally:
    passages: list[Found] = field(default_factory=list)
    total: int = 0
    is_exact: bool = True


class Search:
    """Making one and counting raise QueryError."""

    def __init__(self, criteria: Criteria) -> None:
        self.criteria = criteria
        if criteria.version:
            check_version(criteria)
        languages = searched_languages(criteria) if criteria.match == STEM else ()
        self._matchers = matchers_for(criteria, languages)
        self._deadline = time.monotonic() + SECONDS
        need = need_of(self._matchers.values())
        self._need = in_versions(need) if criteria.version else need

    def in_scope(self, scope: str) -> Self:
        """The same search elsewhere, only to be counted, and in what is left of the time."""
        other = copy(self)
        other.criteria = replace(self.criteria, scope=scope, order="relevance")
        return other

    def count(self, needed: float = 0, passages: int = 0, for_facets: bool = False) -> Tally:
        """Count past `needed` hits or refuse, and then on to so many `passages` with hits."""
        needed = math.inf if self.criteria.exact_count else max(needed, ALWAYS_COUNTED)
        tally = Tally()
        for found in self._found(for_facets):
            is_late = time.monotonic() > self._deadline
            has_enough = found and len(tally.passages) >= passages
            if tally.total > needed and (is_late or has_enough):
                tally.is_exact = False
                break
            if is_late:
                message = gettext(
                    "This search would take more than %(most)s seconds."
                    " Add a rarer word, or keep to one document."
                )
                raise QueryError(message % {"most": SECONDS})
            if found:
                tally.passages.append(found)
                tally.total += found.hits
        return tally

    def hits(self, tally: Tally, start: int, stop: int) -> Iterator[Hit]:
        shown = list(_windows(tally, start, stop))
        for first in range(0, len(shown), _DESCRIBED_AT_ONCE):
            batch = shown[first : first + _DESCRIBED_AT_ONCE]
            texts = self._texts(candidate for candidate, _ in batch)
            found = [
                (candidate.document, occurrence)
                for candidate, window in batch
                for occurrence in self._occurrences(candidate, texts)[window]
            ]
            yield from describe(found, self.criteria.version)

    def _found(self, for_facets: bool) -> Iterator[Found | None]:
        """One answer for each candidate, so that the caller can watch the time."""
        for batch in candidates(self.criteria, self._need):
            quick = [self._at_a_glance(candidate, for_facets) for candidate in batch]
            texts = self._texts(c for c, found in zip(batch, quick, strict=True) if found is None)
            for candidate, glance in zip(batch, quick, strict=True):
                found = glance or self._in_full(candidate, texts)
                candidate.drop_text()
                yield found if found.hits else None

    def _at_a_glance(self, candidate: Candidate, for_facets: bool) -> Found | None:
        """From the folded text alone, where that can tell."""
        strands = list(candidate.content.strands.values())
        counts = None if candidate.layer else self._matcher(candidate).count(strands)
        if counts is None:
            return None
        by_zone, by_section = for_facets or self.criteria.zone, for_facets or self.criteria.section
        types: dict[str, int] = {}
        sections: dict[str, int] = {}
        for strand, count in zip(strands, counts, strict=True):
            if not (count and self.criteria.admits(strand.zone_types, strand.sections)):
                continue
            if (by_zone and strand.zone_types[1:]) or (by_section and strand.sections[1:]):
                return None
            kind, section = "".join(strand.zone_types), strand.sections[0]
            types[kind] = types.get(kind, 0) + count
            sections[section] = sections.get(section, 0) + count
        return Found(candidate, sum(types.values()), types, sections)

    def _in_full(self, candidate: Candidate, texts: fetching.Texts) -> Found:
        found = self._occurrences(candidate, texts)
        types = Counter(kind for each in found for kind in each.zone_types)
        return Found(candidate, len(found), types, Counter(each.section for each in found))

    def _occurrences(self, candidate: Candidate, texts: fetching.Texts) -> list[Occurrence]:
        found = occurrences(self._matcher(candidate), candidate, texts)
        return [each for each in found if self.criteria.admits(each.zone_types, [each.section])]

    def _matcher(self, candidate: Candidate) -> Matcher:
        return self._matchers.get(candidate.language) or self._matchers[""]

    def _texts(self, wanted: Iterable[Candidate]) -> fetching.Texts:
        keys = {key for candidate in wanted for key in candidate.sources}
        return fetching.texts(keys, self.criteria.match == LEMMA, bool(self.criteria.version))


def warm_up() -> None:
    """For a new server process, so that its first reader does not wait for imports."""
    folding = folding_for(settings.SITE.equivalences)
    parse(folding.fold("word"), folding)
    current_index()


def _windows(tally: Tally, start: int, stop: int) -> Iterator[tuple[Candidate, slice]]:
    """The passages that hold the hits from `start` to `stop`, and which of its own each gives."""
    before = 0
    for found in tally.passages:
        if before >= stop:
            return
        if before + found.hits > start:
            yield found.candidate, slice(max(start - before, 0), stop - before)
        before += found.hits
